package pelorus.lab.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import pelorus.lab.chart.Section;
import pelorus.lab.study.Sweep.Kind;
import pelorus.lab.study.SweepResult.Part;

/** The results as CSV, and as the few tables that sum them up. */
public record Tables(List<SweepResult> results, List<ComparedMethod> methods) {
    private static final MathContext DIGITS = new MathContext(5);

    /** A row for each scene, point and method. A measure that has no meaning there is empty. */
    public String csv() {
        StringBuilder csv = new StringBuilder("scene,snr_db,separation_deg,sources,method,runs");
        Arrays.stream(Measure.values()).forEach(measure -> csv.append(',').append(measure.column()));
        csv.append(",right_pct_low,right_pct_high");
        for (SweepResult found : results) {
            Sweep sweep = found.sweep();
            for (int index = 0; index < sweep.points().size(); index++) {
                SweepPoint point = sweep.points().get(index);
                for (ComparedMethod method : methods) {
                    csv.append('\n')
                            .append(String.join(
                                    ",",
                                    sweep.name(),
                                    sweep.kind() == Kind.NOISE ? "" : number(point.snrDb()),
                                    number(point.separationDeg()),
                                    number(point.anglesDeg().size()),
                                    method.label(),
                                    String.valueOf(sweep.runs())));
                    for (Measure measure : Measure.values()) {
                        csv.append(',').append(number(found.value(index, method, measure)));
                    }
                    for (Part end : List.of(Part.LOW, Part.HIGH)) {
                        csv.append(',')
                                .append(number(
                                        Math.rint(100 * found.curve(method, Measure.RIGHT_COUNT, end)[index]) / 100));
                    }
                }
            }
        }
        return csv.append('\n').toString();
    }

    /** The summaries for a terminal. */
    public List<String> summaryTexts() {
        return summaries().stream().map(Tables::asText).toList();
    }

    /** The tables that this study has rows for. */
    List<Section> summaries() {
        String reliably =
                " in " + number(SweepResult.RELIABLE_PCT) + "% of runs. A dash: not at the highest that was tried.";
        return Stream.of(
                        summary(
                                Kind.SNR,
                                "Counting",
                                "The SNR, in dB, from which the count is right" + reliably,
                                (found, method) -> threshold(found, method, Measure.RIGHT_COUNT)),
                        summary(
                                Kind.SEPARATION,
                                "Resolution",
                                "The separation, in degrees, from which both sources are found" + reliably,
                                (found, method) -> threshold(found, method, Measure.RESOLVED)),
                        summary(
                                Kind.NOISE,
                                "False alarms",
                                "The percentage of runs of noise alone in which a source is reported.",
                                (found, method) -> rounded(100 - found.value(0, method, Measure.RIGHT_COUNT))))
                .filter(section ->
                        section.table().size() > 1 && section.table().get(0).size() > 1)
                .toList();
    }

    private static String asText(Section summary) {
        StringBuilder text = new StringBuilder(summary.title() + ". " + summary.note() + "\n");
        for (List<String> row : summary.table()) {
            text.append(String.format("%-14s" + "%11s".repeat(row.size() - 1) + "\n", row.toArray()));
        }
        return text.toString();
    }

    static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
                : "";
    }

    /** To three digits, for people. */
    static String rounded(double value) {
        return number(new BigDecimal(value, new MathContext(3)).doubleValue());
    }

    private Section summary(
            Kind kind, String title, String note, BiFunction<SweepResult, ComparedMethod, String> cell) {
        List<ComparedMethod> counting =
                methods.stream().filter(ComparedMethod::counts).toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("scene", counting.stream().map(ComparedMethod::label)));
        for (SweepResult found : results) {
            if (found.sweep().kind() == kind) {
                rows.add(row(found.sweep().name(), counting.stream().map(method -> cell.apply(found, method))));
            }
        }
        return new Section(title, note, rows, List.of());
    }

    private static String threshold(SweepResult found, ComparedMethod method, Measure measure) {
        double place = found.threshold(method, measure);
        return Double.isNaN(place) ? "-" : number(place);
    }

    private static List<String> row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }
}
