package pelorus.finder.separation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import pelorus.api.estimate.Estimate;
import pelorus.audio.beam.Aim;
import pelorus.audio.beam.Separator;
import pelorus.audio.beam.TrackRecordings;
import pelorus.finder.FrameListener;
import pelorus.frontend.plan.Plan;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.protocol.keys.SharedKeys;
import pelorus.tracker.Tracker;

/** Writes each track's own signal as a recording, while the frames pass. It reads its input once, so a pipe will do. */
public final class Separation implements FrameListener {
    /** A scratch file is cheap, so it reaches back further than a gateway's memory. */
    private static final int RING_FACTOR = 3;

    private static final double MAX_RING_SAMPLES = 1e14;

    private final Consumer<String> notes;
    private final Tracker tracker;
    private final FileRing ring;
    private final Separator separator;
    private final TrackFiles files;
    private final TrackRecordings recordings;
    private long frameStart;
    /** One frame has no tracks, so while there is no other, each source stands for one. */
    private final List<Aim> standIns = new ArrayList<>();

    /** Writes into a folder that holds no earlier tracks, and says in {@code notes} what it wrote. */
    public Separation(ChainPlan chain, Path folder, Consumer<String> notes) throws IOException {
        TrackFiles.prepare(folder);
        this.notes = notes;
        tracker = new Tracker(chain.settings());
        double ringSamples = RING_FACTOR
                * TrackRecordings.ringSamples(
                        chain.format().rateHz(), (double) chain.layout().frameSamples());
        ring = new FileRing(folder, chain.format(), (long) Math.min(ringSamples, MAX_RING_SAMPLES));
        separator = new Separator(
                chain.format(),
                chain.layout(),
                SharedKeys.BAND.find(chain.settings()),
                Plan.of(chain.settings(), chain.format()).calibration()::corrections,
                ring);
        files = new TrackFiles(folder, chain, notes);
        recordings = new TrackRecordings(separator, files, Double.POSITIVE_INFINITY);
    }

    @Override
    public void onSamples(float[] block, int samples) {
        ring.add(block, samples);
    }

    @Override
    public void onFrame(Chain.Result frame) throws IOException {
        tracker.accept(frame.detection());
        List<Aim> aims = tracker.living().stream().map(Aim::of).toList();
        separator.add(frameStart, frame.detection().stamp(), frame.sensors(), aims);
        recordings.follow(frameStart, ring.end(), aims);
        standIns.clear();
        Estimate estimate = frame.detection().estimate();
        if (frameStart == 0 && aims.isEmpty() && estimate.credible()) {
            double lengthS = frame.detection().stamp().durationS();
            estimate.sources().forEach(source -> standIns.add(Aim.of(standIns.size() + 1L, source, lengthS)));
        }
        frameStart = ring.end();
    }

    @Override
    public void onEnd() throws IOException {
        try (ring;
                files;
                recordings) {
            if (!standIns.isEmpty()) {
                recordings.follow(0, frameStart, standIns);
            }
        }
        if (files.count() == 0) {
            notes.accept("No source lasted long enough for a track, so there is nothing to separate.");
        }
    }
}
