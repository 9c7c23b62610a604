package pelorus.finder.separation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import pelorus.api.space.Direction;
import pelorus.api.space.Vector3;

/**
 * What to listen for during one frame.
 *
 * @param sensors those of the layout that work
 */
record BeamTargets(double offsetS, double durationS, BitSet sensors, List<Aim> aims) {
    /** A track, and where it is in the middle of the frame. */
    record Aim(long track, double angleDeg, double elevationDeg, double rateDegPerS) {
        static Aim of(long track, double bearingDeg, Optional<Direction> direction, double rateDegPerS) {
            return new Aim(
                    track, bearingDeg, direction.map(Direction::elevationDeg).orElse(0.0), rateDegPerS);
        }
    }

    double endS() {
        return offsetS + durationS;
    }

    /** On a line, an angle that runs on beyond the axis stays there. */
    List<Vector3> directionsAt(double timeS, boolean line) {
        double sinceMiddleS = timeS - offsetS - durationS / 2;
        return aims.stream()
                .map(aim -> {
                    double deg = aim.angleDeg + aim.rateDegPerS * sinceMiddleS;
                    return Vector3.towards(line ? Math.max(0, Math.min(180, deg)) : deg, aim.elevationDeg);
                })
                .toList();
    }
}
