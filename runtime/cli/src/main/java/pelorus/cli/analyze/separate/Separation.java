package pelorus.cli.analyze.separate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.BitSet;
import pelorus.api.source.SampleSource;
import pelorus.cli.Stages;
import pelorus.cli.analyze.Output;
import pelorus.frontend.plan.Plan;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.keys.ArrayKeys;
import pelorus.tracker.Tracker;
import pelorus.tracker.TrackerSettings;

/** Finds the tracks while {@code analyze} runs, then reads the input again and steers a beam along each. */
final class Separation implements Output {
    private final ChainPlan chain;
    private final Path folder;
    private final PrintWriter notes;
    private final CueSheet sheet;
    private final Cueing cueing;

    Separation(ChainPlan chain, Path folder, PrintWriter notes) throws IOException {
        this.chain = chain;
        this.folder = folder;
        this.notes = notes;
        sheet = new CueSheet(folder);
        cueing = new Cueing(new Tracker(TrackerSettings.from(chain.settings())), sheet);
    }

    @Override
    public void accept(Chain.Result frame) throws IOException {
        BitSet sensors = new BitSet();
        for (int sensor = 0; sensor < frame.spectra().sensors(); sensor++) {
            sensors.set(frame.spectra().layoutIndex(sensor));
        }
        cueing.accept(frame.detection(), sensors);
    }

    @Override
    public void finish() throws IOException {
        try (sheet;
                SampleSource source = Stages.open(chain.settings());
                TrackFiles files = new TrackFiles(folder, chain, notes)) {
            cueing.finish();
            Plan plan = Plan.of(chain.settings(), chain.format());
            new Separator(plan, ArrayKeys.BAND.find(chain.settings()), files).run(source, sheet);
            if (files.count() == 0) {
                notes.println("No source lasted long enough for a track, so there is nothing to separate.");
            }
        }
    }
}
