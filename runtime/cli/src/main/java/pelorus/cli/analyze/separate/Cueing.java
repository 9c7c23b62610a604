package pelorus.cli.analyze.separate;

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

/** The first pass. A track is known only some frames after its source, so cues are held back and amended. */
final class Cueing {
    /** A recording starts this long before its source was first heard, so that a quiet onset is in it. */
    private static final double LEAD_IN_S = 1;

    private static final int MAX_HELD_FRAMES = 4096;

    private final Tracker tracker;
    private final CueSheet sheet;
    private final Deque<Cue> held = new ArrayDeque<>();
    private List<Bearing> lastSources = List.of();

    Cueing(Tracker tracker, CueSheet sheet) {
        this.tracker = tracker;
        this.sheet = sheet;
    }

    void accept(Detection detection, BitSet sensors) throws IOException {
        for (TrackEvent event : tracker.accept(detection)) {
            if (event.kind() == TrackEvent.Kind.BEGIN) {
                reachBack(event);
            }
        }
        List<Cue.Aim> aims = new ArrayList<>();
        tracker.living().forEach(track -> aims.add(new Cue.Aim(track.track(), track.angleDeg(), track.rateDegPerS())));
        held.add(new Cue(detection.stamp().offsetS(), detection.stamp().durationS(), sensors, aims));
        lastSources = detection.estimate().credible() ? detection.estimate().sources() : List.of();
        if (held.size() > MAX_HELD_FRAMES) {
            sheet.add(held.remove());
        }
    }

    /** An input of one frame has no tracks, so there each source stands for one. */
    void finish() throws IOException {
        if (held.size() == 1) {
            List<Cue.Aim> aims = held.element().aims();
            lastSources.forEach(source -> aims.add(new Cue.Aim(aims.size() + 1L, source.angleDeg(), 0)));
        }
        while (!held.isEmpty()) {
            sheet.add(held.remove());
        }
    }

    /** A young track's rate is too unsure to reach back with. */
    private void reachBack(TrackEvent begin) {
        FrameStamp stamp = begin.stamp();
        double fromS = stamp.offsetS() + stamp.durationS() - begin.ageS() - LEAD_IN_S;
        held.stream()
                .filter(cue -> cue.endS() > fromS)
                .forEach(cue -> cue.aims().add(new Cue.Aim(begin.track(), begin.angleDeg(), 0)));
    }
}
