package pelorus.cli.analyze;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import pelorus.api.report.TrackEvent;
import pelorus.cli.text.Text;
import pelorus.finder.FrameListener;
import pelorus.pipeline.chain.Chain;
import pelorus.protocol.messages.TrackJson;
import pelorus.protocol.messages.Zones;

/** Prints track events as a table, as CSV or as JSON. Warnings, which no event carries, go to standard error. */
final class TrackPrinter implements FrameListener {
    private static final String HEAD = "  offset_s  track  event  %s  std_deg  rate_deg_per_s  power_db    age_s%s";

    private final PrintWriter out;
    private final PrintWriter err;
    private final Optional<Consumer<byte[]>> messages;
    private final Zones zones;
    private List<String> standingWarnings = List.of();
    private long frames;
    private long events;

    /** Without {@code messages}, it prints the table. */
    TrackPrinter(PrintWriter out, PrintWriter err, Optional<Consumer<byte[]>> messages, Zones zones) {
        this.out = out;
        this.err = err;
        this.messages = messages;
        this.zones = zones;
    }

    @Override
    public void onFrame(Chain.Result frame) {
        frames++;
        Text.newWarnings(standingWarnings, frame.detection().warnings()).forEach(err::println);
        standingWarnings = frame.detection().warnings();
    }

    @Override
    public void onEnd() {
        if (events == 0 && frames == 1) {
            err.println("No track: one frame starts none. Give a shorter --frame, such as 0.25s.");
        } else if (events == 0) {
            err.println("No track: no source lasted in " + frames
                    + " frames. For a single clap, set tracker.confirm=false.");
        }
    }

    void print(TrackEvent event) {
        events++;
        messages.ifPresentOrElse(sink -> sink.accept(TrackJson.bytes(event, zones)), () -> printRow(event));
        out.flush();
    }

    private void printRow(TrackEvent event) {
        boolean zoned = !zones.byName().isEmpty();
        if (events == 1) {
            String bearing = event.direction().isPresent() ? " azimuth_deg elevation_deg" : " angle_deg";
            out.println(HEAD.formatted(bearing, zoned ? "  zone" : ""));
        }
        out.println(Text.format(
                "%10.3f %6d  %-6s %s %8.2f %15.1f %9.1f %8.2f%s",
                event.stamp().offsetS(),
                event.track(),
                event.kind().name().toLowerCase(Locale.ROOT),
                event.direction()
                        .map(own -> Text.format("%12.1f %13.1f", own.azimuthDeg(), own.elevationDeg()))
                        .orElse(Text.format("%10.1f", event.angleDeg())),
                event.bearingStdDeg(),
                Math.round(event.bearingRateDegPerS() * 10) / 10.0,
                event.powerDb(),
                event.ageS(),
                zoned ? "  " + zones.at(event.bearingDeg()).orElse("-") : ""));
    }
}
