package pelorus.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.DetectionTable;
import pelorus.finder.FrameListener;
import pelorus.pipeline.chain.Chain;
import pelorus.protocol.messages.TrackJson;
import pelorus.protocol.messages.Zones;

/** Prints track events as a table or as JSON. Warnings, which no event carries, go to standard error. */
final class TrackPrinter implements FrameListener {
    private static final String HEAD = "  offset_s  track  event  %s  std_deg  rate_deg_per_s  power_db    age_s";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;
    private final Optional<CsvPrinter> csv;
    private final Zones zones;
    private List<String> standingWarnings = List.of();
    private long frames;
    private long events;

    TrackPrinter(PrintWriter out, PrintWriter err, boolean json, Optional<CsvPrinter> csv, Zones zones) {
        this.csv = csv;
        this.zones = zones;
        this.out = out;
        this.err = err;
        this.json = json;
    }

    @Override
    public void onFrame(Chain.Result frame) {
        frames++;
        frame.detection().warnings().stream()
                .filter(warning -> !standingWarnings.contains(warning))
                .forEach(warning -> err.println("warning: " + DetectionTable.printable(warning)));
        standingWarnings = frame.detection().warnings();
    }

    @Override
    public void onEnd() {
        if (events == 0) {
            err.println(
                    frames == 1
                            ? "No track: one frame starts none. Give a shorter --frame, such as 0.25s."
                            : "No track: no source lasted in " + frames
                                    + " frames. For a single clap, set tracker.confirm=false.");
        }
    }

    void print(TrackEvent event) {
        if (csv.isPresent()) {
            events++;
            csv.get().print(TrackJson.bytes(event, zones));
            return;
        }
        if (events++ == 0 && !json) {
            out.println(HEAD.formatted(event.direction().isPresent() ? " azimuth_deg elevation_deg" : " angle_deg"));
        }
        out.println(
                json
                        ? new String(TrackJson.bytes(event, zones), UTF_8)
                        : row(event)
                                + zones.at(event.bearingDeg())
                                        .map(zone -> "  " + zone)
                                        .orElse(""));
        out.flush();
    }

    private static String row(TrackEvent event) {
        return String.format(
                Locale.ROOT,
                "%10.3f %6d  %-6s %s %8.2f %15.1f %9.1f %8.2f",
                event.stamp().offsetS(),
                event.track(),
                event.kind().name().toLowerCase(Locale.ROOT),
                event.direction()
                        .map(own -> String.format(Locale.ROOT, "%12.1f %13.1f", own.azimuthDeg(), own.elevationDeg()))
                        .orElse(String.format(Locale.ROOT, "%10.1f", event.angleDeg())),
                event.bearingStdDeg(),
                Math.round(event.bearingRateDegPerS() * 10) / 10.0,
                event.powerDb(),
                event.ageS());
    }
}
