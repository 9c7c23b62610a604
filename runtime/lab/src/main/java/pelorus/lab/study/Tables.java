package pelorus.lab.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import pelorus.lab.chart.Section;
import pelorus.lab.study.Measure.Summary;
import pelorus.lab.study.Sweep.Kind;

/** The results as CSV, and as the few tables that sum them up. */
public record Tables(List<SweepResult> results, List<ComparedMethod> methods) {
    private static final MathContext DIGITS = new MathContext(5);

    /** A row for each scene, point and method. A measure that has no meaning there is empty. */
    public String csv() {
        StringBuilder csv = new StringBuilder("scene,snr_db,separation_deg,sources,method,runs");
        Arrays.stream(Measure.values()).forEach(measure -> csv.append(',').append(measure.column));
        csv.append(",right_pct_low,right_pct_high\n");
        for (SweepResult found : results) {
            for (int point = 0; point < found.points().size(); point++) {
                for (ComparedMethod method : methods) {
                    csv.append(csvRow(found, point, method));
                }
            }
        }
        return csv.toString();
    }

    private static String csvRow(SweepResult found, int index, ComparedMethod method) {
        Sweep sweep = found.sweep();
        SweepPoint point = sweep.points().get(index);
        StringJoiner row = new StringJoiner(",", "", "\n")
                .add(sweep.name())
                .add(sweep.kind() == Kind.NOISE ? "" : number(point.snrDb()))
                .add(number(point.separationDeg()))
                .add(number(point.anglesDeg().size()))
                .add(method.label())
                .add(number(sweep.runs()));
        for (Measure measure : Measure.values()) {
            row.add(number(found.at(index, method, measure).value()));
        }
        Summary right = found.at(index, method, Measure.RIGHT_COUNT);
        row.add(number(Math.rint(100 * right.low()) / 100)).add(number(Math.rint(100 * right.high()) / 100));
        return row.toString();
    }

    /** The summaries for a terminal. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Section summary : summaries()) {
            text.append(summary.title() + ". " + summary.note() + "\n");
            for (List<String> row : summary.table()) {
                text.append(String.format("%-14s" + "%11s".repeat(row.size() - 1) + "\n", row.toArray()));
            }
            text.append('\n');
        }
        return text.toString();
    }

    /** The tables that this study has rows and columns for. */
    List<Section> summaries() {
        return Stream.of(Kind.values())
                .map(this::summary)
                .filter(section -> section.table().size() > 1 && !counting().isEmpty())
                .toList();
    }

    /** The methods that are not told the count. */
    List<ComparedMethod> counting() {
        return methods.stream().filter(ComparedMethod::counts).toList();
    }

    private Section summary(Kind kind) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("scene", ComparedMethod::label));
        for (SweepResult found : results) {
            if (found.sweep().kind() == kind) {
                rows.add(row(found.sweep().name(), found::verdict));
            }
        }
        String reliably =
                " in " + number(SweepResult.RELIABLE_PCT) + "% of runs. A dash: not at the highest that was tried.";
        String note = switch (kind) {
            case SNR -> "The SNR, in dB, from which the count is right" + reliably;
            case SEPARATION -> "The separation, in degrees, from which both sources are found" + reliably;
            case NOISE -> "The percentage of runs of noise alone in which a source is reported.";
        };
        return new Section(kind.title, note, rows, List.of());
    }

    private List<String> row(String first, Function<ComparedMethod, String> cell) {
        return Stream.concat(Stream.of(first), counting().stream().map(cell)).toList();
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
}
