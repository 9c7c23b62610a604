package pelorus.acquisition.live;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The faults that {@code arecord} reports only on standard error, and the setup that {@code --verbose} prints there. */
final class ArecordReport {
    private static final Pattern ASKED_RATE = Pattern.compile("^Recording .* Rate (\\d{1,9}) Hz");
    private static final Pattern OTHER_RATE = Pattern.compile("rate is not accurate .*got = (\\d{1,9})Hz");
    private static final Pattern EXACT_RATE = Pattern.compile("^ +exact rate +: .*\\((\\d{1,10})/([1-9]\\d{0,9})\\)");
    private static final Pattern BUFFER = Pattern.compile("^ +buffer_size +: (\\d{1,9})");
    private static final Pattern OVERRUN = Pattern.compile("overrun!!! \\(at least (-?\\d+\\.\\d+) ms long\\)");
    /** Some drivers time an overrun by the wrong clock, and report years. */
    private static final double MAX_OVERRUN_S = 60;
    /** A rate that is off by less moves a bearing at 10 degrees by a third of a degree. arecord warns only beyond 5%. */
    private static final double SAME_RATE = 1e-3;

    private double askedHz;
    private double actualHz;
    private double bufferSamples;
    private double lostS;

    /** Of several setups the first counts. The others are those of the devices behind a converting one. */
    synchronized void note(String line) {
        askedHz = find(ASKED_RATE, line).orElse(askedHz);
        actualHz = find(OTHER_RATE, line).orElse(actualHz);
        Matcher exact = EXACT_RATE.matcher(line);
        if (actualHz == 0 && exact.find()) {
            actualHz = Double.parseDouble(exact.group(1)) / Double.parseDouble(exact.group(2));
        }
        if (bufferSamples == 0) {
            bufferSamples = find(BUFFER, line).orElse(0.0);
        }
        // The time is that for which the buffer was full. arecord then discards the buffer too.
        find(OVERRUN, line).map(ms -> ms / 1e3).ifPresent(statedS -> {
            lostS += statedS > 0 && statedS < MAX_OVERRUN_S ? statedS : Double.MIN_NORMAL;
            lostS += actualHz > 0 ? bufferSamples / actualHz : 0;
        });
    }

    /** Whether an indented line is a part of a setup. */
    synchronized boolean isVerbose() {
        return askedHz > 0;
    }

    synchronized double takeLostS() {
        double takenS = lostS;
        lostS = 0;
        return takenS;
    }

    /** The card's rate, if that is not the one asked for. */
    synchronized Optional<Long> otherRateHz() {
        return Optional.of(Math.round(actualHz))
                .filter(hz -> hz > 0 && Math.abs(actualHz - askedHz) > SAME_RATE * askedHz);
    }

    private static Optional<Double> find(Pattern pattern, String line) {
        return pattern.matcher(line).results().findFirst().map(found -> Double.valueOf(found.group(1)));
    }
}
