package pelorus.finder.separation;

import java.util.BitSet;
import java.util.List;
import pelorus.numerics.Steering;

/**
 * What to listen for during one frame.
 *
 * @param sensors those of the layout that work
 */
record BeamTargets(double offsetS, double durationS, BitSet sensors, List<Aim> aims) {
    /** A track, and where it is in the middle of the frame. */
    record Aim(long track, double angleDeg, double rateDegPerS) {}

    double endS() {
        return offsetS + durationS;
    }

    double[] cosinesAt(double timeS) {
        double sinceMiddleS = timeS - offsetS - durationS / 2;
        return aims.stream()
                .mapToDouble(aim -> Math.max(0, Math.min(180, aim.angleDeg + aim.rateDegPerS * sinceMiddleS)))
                .map(angleDeg -> Steering.cosine(angleDeg))
                .toArray();
    }
}
