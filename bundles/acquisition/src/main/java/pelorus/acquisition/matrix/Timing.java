package pelorus.acquisition.matrix;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.recording.Span;
import pelorus.api.BadInputException;
import pelorus.support.settings.Parsers;

/** The time columns of a matrix with a row for each sample, and the rate and the gaps that they show. */
final class Timing {
    /** Rates that differ by this share move a bearing of 30° by half a degree. */
    private static final double SAME_RATE = 0.005;

    /** Milliseconds taken for seconds give less than this, and a spreadsheet's days give more. */
    private static final double LOWEST_LIKELY_HZ = 200;

    private static final double HIGHEST_LIKELY_HZ = 1e7;

    private static final String TIME = "time|stamp|elapsed|epoch|zeit|temps|tiempo";

    /** A micro sign from a Latin-1 file arrives as the replacement character. */
    private static final List<Map.Entry<String, Double>> UNITS_S = List.of(
            Map.entry("ms|msecs?|milli\\p{L}*", 1e-3),
            Map.entry("[uµμ\uFFFD]s(ecs?)?|mi[ck]ro\\p{L}*", 1e-6),
            Map.entry("ns|nsecs?|nano\\p{L}*", 1e-9),
            Map.entry("ps|pico\\p{L}*", 1e-12),
            Map.entry("mins?|minute[ns]?", 60.0),
            Map.entry("h|hours?", 3600.0),
            Map.entry("s|secs?|se[ck][ou]nd\\p{L}*", 1.0));

    private record Rate(double hz, boolean unitIsKnown) {}

    private final Matrix samples;
    private final Consumer<String> warnings;
    private final List<Integer> columns = new ArrayList<>();
    private final List<Rate> rates = new ArrayList<>();
    private Map<Long, Long> lostRows = Map.of();

    Timing(Matrix samples, Consumer<String> warnings) throws IOException {
        this.samples = samples;
        this.warnings = warnings;
        int all = (int) samples.columns();
        boolean namesTell =
                samples.headings().stream().filter(Timing::namesTime).count() * 2 <= all;
        for (int column = 0; column < all && columns.size() < all - 1; column++) {
            boolean named = namesTell && namesTime(samples.heading(column));
            Optional<TimeColumn> times = TimeColumn.of(samples, column, named);
            if (named || times.isPresent()) {
                columns.add(column);
            }
            if (times.isPresent()) {
                add(times.get(), samples.heading(column));
            }
        }
    }

    /** Those that hold times or counts. */
    List<Integer> columns() {
        return columns;
    }

    private void add(TimeColumn times, String heading) {
        if (times.step() < 0) {
            throw new BadInputException(samples.name() + " has times or counts that fall, and samples in reverse mirror"
                    + " each bearing. Save it with the earliest sample first, or without that column.");
        }
        if (times.jumps() > 0 && lostRows.isEmpty()) {
            lostRows = times.lostRows();
            warnings.accept(samples.name() + " has "
                    + (times.jumps() == 1 ? "a gap or a step back" : times.jumps() + " gaps or steps back")
                    + " in its times, first after sample "
                    + lostRows.keySet().iterator().next() + "; the rate is that of the rows between");
        }
        if (!times.even()) {
            warnings.accept(samples.name() + " has times that rise unevenly, so samples may be missing, and the rate"
                    + " that they give may be wrong");
        }
        Optional<Double> unitS = unitS(heading)
                .or(() -> unitOfEpochS(times.first()).filter(epoch -> times.step() != 1 || namesTime(heading)));
        double rateHz = 1 / (times.step() * unitS.orElse(1.0));
        if (Double.isFinite(rateHz) && roundest(rateHz) > 1) { // row numbers give 1
            rates.add(new Rate(roundest(rateHz), unitS.isPresent()));
        }
    }

    /** The value with the fewest digits among those that printed times cannot tell apart. */
    private static double roundest(double rateHz) {
        return IntStream.rangeClosed(1, 6)
                .mapToDouble(digits -> BigDecimal.valueOf(rateHz)
                        .round(new MathContext(digits))
                        .doubleValue())
                .filter(hz -> Math.abs(hz - rateHz) <= 1e-4 * rateHz)
                .findFirst()
                .orElse(rateHz);
    }

    /** A rate that the file states or the user gives wins over the times, whose unit may be a guess. */
    double rateHz(Optional<Double> knownHz) {
        Optional<Rate> best = rates.stream()
                .filter(Rate::unitIsKnown)
                .findFirst()
                .or(() -> rates.stream().findFirst());
        double usedHz = knownHz.or(() -> best.map(Rate::hz))
                .orElseThrow(() -> new BadInputException(samples.name() + " does not state its sample rate"
                        + (columns.isEmpty() ? "" : ", and its times show none as seconds") + ". Give it with "
                        + SourceKeys.RATE.label()
                        + ", as in --rate 48k. For narrowband snapshots any rate gives the same bearings."));
        rates.stream()
                .filter(rate -> Math.abs(usedHz / rate.hz - 1) > SAME_RATE)
                .findFirst()
                .ifPresent(rate -> warnings.accept(samples.name() + " has times that give " + Parsers.plain(rate.hz)
                        + " Hz, but " + Parsers.plain(usedHz) + " Hz is used"));
        if (knownHz.isEmpty()
                && !best.orElseThrow().unitIsKnown
                && (usedHz < LOWEST_LIKELY_HZ || usedHz > HIGHEST_LIKELY_HZ)) {
            warnings.accept(samples.name() + " has times with no unit, which as seconds give " + Parsers.plain(usedHz)
                    + " Hz; if that is wrong, head them as in \"time (ms)\", or give " + SourceKeys.RATE.label());
        }
        return usedHz;
    }

    /** The runs of rows between the gaps. */
    List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        long start = 0;
        for (long next : lostRows.keySet()) {
            spans.add(new Span(start, next - start, lostRows.getOrDefault(start, 0L), null, 0, 0));
            start = next;
        }
        spans.add(new Span(start, samples.rows() - start, lostRows.getOrDefault(start, 0L), null, 0, 0));
        return spans;
    }

    private static boolean namesTime(String heading) {
        return hasWord(heading, "(date)?(time)?(" + TIME + ")") || hasWord(heading, "time[mun]?s");
    }

    /** The unit in a heading such as {@code Time (ms)}, {@code t/ms}, {@code timeMs} or {@code TIME_MS}. */
    private static Optional<Double> unitS(String heading) {
        return UNITS_S.stream()
                .filter(unit -> hasWord(heading, unit.getKey())
                        || (unit.getValue() < 1
                                && hasWord(heading, "(t|(time)?(" + TIME + "))(" + unit.getKey() + ")")))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** The unit in which this time lies between the years 2001 and 2096, counted from 1970 as Unix does. */
    private static Optional<Double> unitOfEpochS(double time) {
        return List.of(1.0, 1e-3, 1e-6, 1e-9).stream()
                .filter(unitS -> time * unitS >= 1e9 && time * unitS < 4e9)
                .findFirst();
    }

    private static boolean hasWord(String heading, String word) {
        String pattern = "(?isu)(.*\\P{L})?(" + word + ")(\\P{L}.*)?";
        return heading.matches(pattern)
                || heading.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").matches(pattern);
    }
}
