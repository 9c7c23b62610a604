package pelorus.finder.separation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Consumer;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.finder.DirectionFinder;
import pelorus.finder.FrameListener;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Plan;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.tracker.Tracker;
import pelorus.tracker.TrackerSettings;

/** Finds the tracks while the frames pass, then reads the input again and steers a beam along each. */
public final class Separation implements FrameListener {
    private final ChainPlan chain;
    private final Path folder;
    private final Consumer<String> notes;
    private final TargetFile targetFile;
    private final TargetPass firstPass;

    /** Writes into a folder that holds no earlier tracks, and says in {@code notes} what it wrote. */
    public Separation(ChainPlan chain, Path folder, Consumer<String> notes) throws IOException {
        if (chain.format().delivery() != Delivery.RECORDED) {
            throw new BadInputException("--separate reads its input twice, which a pipe or a device does not allow."
                    + " Record it to a file first.");
        }
        TrackFiles.prepare(folder);
        this.chain = chain;
        this.folder = folder;
        this.notes = notes;
        targetFile = new TargetFile(folder);
        firstPass = new TargetPass(new Tracker(TrackerSettings.from(chain.settings())), targetFile);
    }

    @Override
    public void onFrame(Chain.Result frame) throws IOException {
        BitSet sensors = new BitSet();
        for (int sensor = 0; sensor < frame.spectra().sensors(); sensor++) {
            sensors.set(frame.spectra().layoutIndex(sensor));
        }
        firstPass.accept(frame.detection(), sensors);
    }

    @Override
    public void onEnd() throws IOException {
        try (targetFile;
                SampleSource source = DirectionFinder.of(chain.settings()).open();
                TrackFiles files = new TrackFiles(folder, chain, notes)) {
            firstPass.finish();
            Plan plan = Plan.of(chain.settings(), chain.format());
            new Separator(plan, ArrayKeys.BAND.find(chain.settings()), files).run(source, targetFile);
            if (files.count() == 0) {
                notes.accept("No source lasted long enough for a track, so there is nothing to separate.");
            }
        }
    }
}
