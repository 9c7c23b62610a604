package pelorus.cli.text;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;

/** Detections for people: a row for each source. A warning is printed when it appears, not for every frame. */
public final class DetectionTable {
    private static final String FRAME_COLUMNS = "%10s %5s %6s";
    private static final String SOURCE_COLUMNS = " %7s %8s %6s %10s";

    private final PrintWriter out;
    private final String gatewayColumn;
    private String head = "";
    private boolean directions;
    private List<String> standingWarnings = List.of();

    /** The columns turn to those of an array that is no line as soon as a source has a direction. */
    public DetectionTable(PrintWriter out, boolean namesGateway, boolean directions) {
        this.directions = directions;
        this.out = out;
        this.gatewayColumn = namesGateway ? "%-16s " : "%.0s";
    }

    /** {@code zones} gives the zone of each source, by its place in the detection. */
    public void print(Detection detection, IntFunction<Optional<String>> zones) {
        Estimate estimate = detection.estimate();
        directions = estimate.sources().stream()
                .map(source -> source.direction().isPresent())
                .findAny()
                .orElse(directions);
        String columns = frameCells("gateway", "offset_s", "count", "chance")
                + (directions ? " azimuth_deg elevation_deg" : " angle_deg")
                + format(SOURCE_COLUMNS, "std_deg", "power_db", "snr_db", "peak_hz");
        if (!columns.equals(head)) {
            head = columns;
            out.println(head);
        }
        String frame = frameCells(
                printable(detection.stamp().gateway()),
                format("%.3f", detection.stamp().offsetS()),
                Integer.toString(estimate.count()),
                chance(estimate));
        if (estimate.sources().isEmpty()) {
            out.println(frame);
        }
        for (int index = 0; index < estimate.count(); index++) {
            String zone = zones.apply(index).map(name -> "  " + printable(name)).orElse("");
            out.println(frame
                    + sourceCells(estimate.sources().get(index))
                    + zone
                    + (estimate.credible() ? "" : "  not credible"));
            frame = " ".repeat(frame.length());
        }
        detection.warnings().stream()
                .filter(warning -> !standingWarnings.contains(warning))
                .forEach(warning -> out.println("  warning: " + printable(warning)));
        standingWarnings = detection.warnings();
        out.flush();
    }

    /** Text from a broker must not steer the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    private String frameCells(String gateway, String offset, String count, String chance) {
        return format(gatewayColumn + FRAME_COLUMNS, gateway, offset, count, chance);
    }

    private static String chance(Estimate estimate) {
        List<Double> posterior = estimate.posterior();
        return estimate.count() < posterior.size() ? format("%.0f%%", 100 * posterior.get(estimate.count())) : "-";
    }

    private static String sourceCells(Bearing source) {
        String aliases = source.aliasesDeg().stream()
                .map(angleDeg -> format("  or %.1f", angleDeg))
                .collect(Collectors.joining());
        return source.direction()
                        .map(own -> format(" %11.1f %13.1f", own.azimuthDeg(), own.elevationDeg()))
                        .orElse(format(" %9.1f", source.angleDeg()))
                + format(
                        SOURCE_COLUMNS,
                        source.bearingStdDeg() < 0.005 ? "<0.01" : format("%.2f", source.bearingStdDeg()),
                        format("%.1f", source.powerDb()),
                        format("%.1f", source.snrDb()),
                        format("%.0f", source.peakHz()))
                + aliases;
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
