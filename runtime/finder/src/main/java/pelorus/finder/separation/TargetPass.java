package pelorus.finder.separation;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.tracker.Tracker;

/** The first pass. A track is known only some frames after its source, so targets are held back and amended. */
final class TargetPass {
    /** A recording starts this long before its source was first heard, so that a quiet onset is in it. */
    private static final double LEAD_IN_S = 1;

    private static final int MAX_HELD_FRAMES = 4096;

    private final Tracker tracker;
    private final TargetFile targetFile;
    private final Deque<BeamTargets> held = new ArrayDeque<>();
    private List<Bearing> lastSources = List.of();

    TargetPass(Tracker tracker, TargetFile targetFile) {
        this.tracker = tracker;
        this.targetFile = targetFile;
    }

    void accept(Detection detection, BitSet sensors) throws IOException {
        for (TrackEvent event : tracker.accept(detection)) {
            if (event.kind() == TrackEvent.Kind.BEGIN) {
                reachBack(event);
            }
        }
        List<BeamTargets.Aim> aims = new ArrayList<>();
        tracker.living()
                .forEach(track -> aims.add(new BeamTargets.Aim(track.track(), track.angleDeg(), track.rateDegPerS())));
        held.add(new BeamTargets(detection.stamp().offsetS(), detection.stamp().durationS(), sensors, aims));
        lastSources = detection.estimate().credible() ? detection.estimate().sources() : List.of();
        if (held.size() > MAX_HELD_FRAMES) {
            targetFile.add(held.remove());
        }
    }

    /** An input of one frame has no tracks, so there each source stands for one. */
    void finish() throws IOException {
        if (held.size() == 1) {
            List<BeamTargets.Aim> aims = held.element().aims();
            lastSources.forEach(source -> aims.add(new BeamTargets.Aim(aims.size() + 1L, source.angleDeg(), 0)));
        }
        while (!held.isEmpty()) {
            targetFile.add(held.remove());
        }
    }

    /** A young track's rate is too unsure to reach back with. */
    private void reachBack(TrackEvent begin) {
        FrameStamp stamp = begin.stamp();
        double fromS = stamp.offsetS() + stamp.durationS() - begin.ageS() - LEAD_IN_S;
        held.stream()
                .filter(target -> target.endS() > fromS)
                .forEach(target -> target.aims().add(new BeamTargets.Aim(begin.track(), begin.angleDeg(), 0)));
    }
}
