package pelorus.finder.separation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import pelorus.api.BadInputException;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.finder.DirectionFinder;
import pelorus.finder.FrameListener;
import pelorus.finder.separation.BeamTargets.Aim;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Plan;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.tracker.Tracker;

/**
 * Finds the tracks while the frames pass, then reads the input again and steers a beam along each. A track is known only
 * some frames after its source, so the beams' targets are held back and amended.
 */
public final class Separation implements FrameListener {
    /** A recording starts this long before its source was first heard, so that a quiet onset is in it. */
    private static final double LEAD_IN_S = 1;

    private static final int MAX_HELD_FRAMES = 4096;

    private final ChainPlan chain;
    private final Path folder;
    private final Consumer<String> notes;
    private final TargetFile targetFile;
    private final Tracker tracker;
    private final Deque<BeamTargets> held = new ArrayDeque<>();
    private List<Bearing> lastSources = List.of();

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
        tracker = new Tracker(chain.settings());
    }

    @Override
    public void onFrame(Chain.Result frame) throws IOException {
        BitSet sensors = new BitSet();
        for (int sensor = 0; sensor < frame.spectra().sensors(); sensor++) {
            sensors.set(frame.spectra().layoutIndex(sensor));
        }
        Detection detection = frame.detection();
        tracker.accept(detection).stream()
                .filter(event -> event.kind() == TrackEvent.Kind.BEGIN)
                .forEach(this::reachBack);
        List<Aim> aims = new ArrayList<>();
        tracker.living()
                .forEach(track -> aims.add(
                        Aim.of(track.track(), track.bearingDeg(), track.direction(), track.bearingRateDegPerS())));
        held.add(new BeamTargets(detection.stamp().offsetS(), detection.stamp().durationS(), sensors, aims));
        lastSources = detection.estimate().credible() ? detection.estimate().sources() : List.of();
        if (held.size() > MAX_HELD_FRAMES) {
            targetFile.add(held.remove());
        }
    }

    @Override
    public void onEnd() throws IOException {
        try (targetFile;
                SampleSource input = DirectionFinder.of(chain.settings()).open();
                TrackFiles files = new TrackFiles(folder, chain, notes)) {
            if (held.size() == 1) { // one frame has no tracks, so each source stands for one
                List<Aim> aims = held.element().aims();
                lastSources.forEach(
                        source -> aims.add(Aim.of(aims.size() + 1L, source.bearingDeg(), source.direction(), 0)));
            }
            while (!held.isEmpty()) {
                targetFile.add(held.remove());
            }
            Plan plan = Plan.of(chain.settings(), chain.format());
            new Separator(plan, ArrayKeys.BAND.find(chain.settings()), files).run(input, targetFile);
            if (files.count() == 0) {
                notes.accept("No source lasted long enough for a track, so there is nothing to separate.");
            }
        }
    }

    /** A young track's rate is too unsure to reach back with. */
    private void reachBack(TrackEvent begin) {
        FrameStamp stamp = begin.stamp();
        double fromS = stamp.offsetS() + stamp.durationS() - begin.ageS() - LEAD_IN_S;
        held.stream()
                .filter(target -> target.endS() > fromS)
                .forEach(target -> target.aims().add(Aim.of(begin.track(), begin.bearingDeg(), begin.direction(), 0)));
    }
}
