package pelorus.audio.beam;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pelorus.api.report.FrameStamp;

/** What there is to hear in one frame. Each links to the next, so that a beam can follow them at its own pace. */
final class BeamTargets {
    final long firstSample;
    final FrameStamp stamp;

    /** Those of the layout that work. */
    final BitSet sensors;

    /** It gains the tracks that begin soon after it. */
    final List<Aim> aims;

    @Nullable
    BeamTargets next;

    BeamTargets(long firstSample, FrameStamp stamp, BitSet sensors, List<Aim> aims) {
        this.firstSample = firstSample;
        this.stamp = stamp;
        this.sensors = sensors;
        this.aims = new ArrayList<>(aims);
    }

    /** The frame that holds a sample, from this one on. The last holds for ever. */
    BeamTargets at(long sample) {
        BeamTargets frame = this;
        while (frame.next != null && frame.next.firstSample <= sample) {
            frame = frame.next;
        }
        return frame;
    }

    /** A track's place among the aims, or −1. */
    int indexOf(long track) {
        int index = aims.size() - 1;
        while (index >= 0 && aims.get(index).track() != track) {
            index--;
        }
        return index;
    }
}
