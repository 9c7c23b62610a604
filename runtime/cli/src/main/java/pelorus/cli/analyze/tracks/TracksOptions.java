package pelorus.cli.analyze.tracks;

import java.util.Optional;
import pelorus.cli.analyze.Output;
import pelorus.cli.analyze.OutputOptions;
import pelorus.pipeline.chain.Chain;
import pelorus.tracker.Tracker;
import pelorus.tracker.TrackerSettings;
import picocli.CommandLine.Option;

/** The option that prints tracks. */
public final class TracksOptions implements OutputOptions {
    @Option(
            names = "--tracks",
            order = 55,
            description = "Print when each source begins, where it goes and when it ends, in place of the frames.")
    private boolean wanted;

    @Override
    public Optional<Output> open(Chain chain, Terminal terminal) {
        return wanted
                ? Optional.of(new TrackPrinter(
                        new Tracker(TrackerSettings.from(chain.plan().settings())), terminal))
                : Optional.empty();
    }

    @Override
    public boolean replacesDetections() {
        return wanted;
    }
}
