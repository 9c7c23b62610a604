package pelorus.cli.analyze.tracks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import pelorus.api.report.TrackEvent;
import pelorus.cli.DetectionTable;
import pelorus.cli.analyze.Output;
import pelorus.cli.analyze.OutputOptions.Terminal;
import pelorus.pipeline.chain.Chain;
import pelorus.support.messages.TrackJson;
import pelorus.tracker.Tracker;

/** Prints track events as a table or as JSON. Warnings, which no event carries, go to standard error. */
final class TrackPrinter implements Output {
    private static final String HEAD =
            "  offset_s  track  event   angle_deg  std_deg  rate_deg_per_s  power_db    age_s";

    private final Tracker tracker;
    private final Terminal terminal;
    private List<String> standingWarnings = List.of();
    private long frames;
    private long events;

    TrackPrinter(Tracker tracker, Terminal terminal) {
        this.tracker = tracker;
        this.terminal = terminal;
    }

    @Override
    public void accept(Chain.Result frame) {
        frames++;
        frame.detection().warnings().stream()
                .filter(warning -> !standingWarnings.contains(warning))
                .forEach(warning -> terminal.err().println("warning: " + DetectionTable.printable(warning)));
        standingWarnings = frame.detection().warnings();
        tracker.accept(frame.detection()).forEach(this::print);
    }

    @Override
    public void finish() {
        tracker.endAll().forEach(this::print);
        if (events == 0) {
            terminal.err()
                    .println(
                            frames == 1
                                    ? "No track: one frame starts none. Give a shorter --frame, such as 0.25s."
                                    : "No track: no source lasted in " + frames + " frames.");
        }
    }

    private void print(TrackEvent event) {
        if (events++ == 0 && !terminal.json()) {
            terminal.out().println(HEAD);
        }
        terminal.out().println(terminal.json() ? new String(TrackJson.bytes(event), UTF_8) : row(event));
        terminal.out().flush();
    }

    private static String row(TrackEvent event) {
        return String.format(
                Locale.ROOT,
                "%10.3f %6d  %-6s %10.1f %8.2f %15.1f %9.1f %8.2f",
                event.stamp().offsetS(),
                event.track(),
                event.kind().name().toLowerCase(Locale.ROOT),
                event.angleDeg(),
                event.stdDeg(),
                Math.round(event.rateDegPerS() * 10) / 10.0,
                event.powerDb(),
                event.ageS());
    }
}
