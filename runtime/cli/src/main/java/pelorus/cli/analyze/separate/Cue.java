package pelorus.cli.analyze.separate;

import java.util.BitSet;
import java.util.List;

/**
 * What to listen for during one frame.
 *
 * @param sensors those of the layout that work
 */
record Cue(double offsetS, double durationS, BitSet sensors, List<Aim> aims) {
    /** A track, and where it is in the middle of the frame. */
    record Aim(long track, double angleDeg, double rateDegPerS) {}

    double endS() {
        return offsetS + durationS;
    }

    double[] cosinesAt(double timeS) {
        double sinceMiddleS = timeS - offsetS - durationS / 2;
        return aims.stream()
                .mapToDouble(aim -> Math.max(0, Math.min(180, aim.angleDeg + aim.rateDegPerS * sinceMiddleS)))
                .map(angleDeg -> Math.cos(Math.toRadians(angleDeg)))
                .toArray();
    }
}
