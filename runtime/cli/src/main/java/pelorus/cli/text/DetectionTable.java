package pelorus.cli.text;

import static pelorus.cli.text.Text.format;
import static pelorus.cli.text.Text.printable;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;

/** Detections for people: a row for each source. A warning is printed when it appears, not for every frame. */
public final class DetectionTable {
    private final PrintWriter out;
    private final String frameColumns;
    private String head = "";
    private boolean directions;
    private boolean zoned;
    private List<String> standingWarnings = List.of();

    /** The columns of a direction and of a zone also appear as soon as a source has one. */
    public DetectionTable(PrintWriter out, boolean namesGateway, boolean directions, boolean zoned) {
        this.out = out;
        this.directions = directions;
        this.zoned = zoned;
        frameColumns = (namesGateway ? "%-16s " : "%.0s") + "%10s %5s %6s";
    }

    /** {@code zones} holds the zone of each source. */
    public void print(Detection detection, List<Optional<String>> zones) {
        Estimate estimate = detection.estimate();
        if (estimate.count() > 0) {
            directions = estimate.sources().get(0).direction().isPresent();
        }
        zoned |= zones.stream().anyMatch(Optional::isPresent);
        String columns = format(frameColumns, "gateway", "offset_s", "count", "chance")
                + (directions ? " azimuth_deg elevation_deg" : " angle_deg")
                + format(" %7s %8s %6s %10s", "std_deg", "power_db", "snr_db", "peak_hz")
                + (zoned ? "  zone" : "");
        if (!columns.equals(head)) {
            head = columns;
            out.println(head);
        }
        String offset = format("%.3f", detection.stamp().offsetS());
        String frame = format(
                frameColumns, printable(detection.stamp().gateway()), offset, estimate.count(), chance(estimate));
        if (estimate.count() == 0) {
            out.println(frame);
        }
        for (int index = 0; index < estimate.count(); index++) {
            String cells = sourceCells(estimate.sources().get(index), zones.get(index));
            out.println(frame + cells + (estimate.credible() ? "" : "  not credible"));
            frame = " ".repeat(frame.length());
        }
        Text.newWarnings(standingWarnings, detection.warnings()).forEach(line -> out.println("  " + line));
        standingWarnings = detection.warnings();
        out.flush();
    }

    private static String chance(Estimate estimate) {
        List<Double> posterior = estimate.posterior();
        return estimate.count() < posterior.size() ? format("%.0f%%", 100 * posterior.get(estimate.count())) : "-";
    }

    private String sourceCells(Bearing source, Optional<String> zone) {
        String bearing = source.direction()
                .map(own -> format(" %11.1f %13.1f", own.azimuthDeg(), own.elevationDeg()))
                .orElse(format(" %9.1f", source.angleDeg()));
        String std = source.bearingStdDeg() < 0.005 ? "<0.01" : format("%.2f", source.bearingStdDeg());
        String measures = format(" %7s %8.1f %6.1f %10.0f", std, source.powerDb(), source.snrDb(), source.peakHz());
        String aliases = source.aliasesDeg().stream()
                .map(angleDeg -> format("  or %.1f", angleDeg))
                .collect(Collectors.joining());
        return bearing + measures + (zoned ? "  " + printable(zone.orElse("-")) : "") + aliases;
    }
}
