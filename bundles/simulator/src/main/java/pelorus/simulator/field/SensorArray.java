package pelorus.simulator.field;

import java.util.List;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.simulator.random.SeededRandom;

/**
 * An array as it is described, and as it really stands.
 *
 * @param statedM the places that the user would give
 * @param turn where the axes of those places point in the room
 * @param places where the sensors are
 */
public record SensorArray(List<Vector3> statedM, Vector3 centre, ArrayAxes turn, List<Vector3> places, double spanM) {
    public static final ArrayAxes UNTURNED = turned(0, 0);

    /** Turned about the vertical, and then tilted about its own x axis. */
    public static ArrayAxes turned(double turnDeg, double tiltDeg) {
        Vector3 first = Vector3.towards(turnDeg, 0);
        Vector3 second = Vector3.towards(turnDeg + 90, tiltDeg);
        return new ArrayAxes(3, first, second, first.cross(second));
    }

    /** The stretch stands for an error of the spacing or of the speed, or for the way round the array's body. */
    public static SensorArray place(
            SeededRandom random, List<Vector3> statedM, Vector3 centre, ArrayAxes turn, double stretch, double errorM) {
        Vector3 middle = Vector3.mean(statedM);
        return new SensorArray(
                statedM,
                centre,
                turn,
                statedM.stream()
                        .map(point -> point.minus(middle))
                        .map(p -> centre.plus(turn.vector(p.x(), p.y(), p.z()), stretch)
                                .plus(random.vector(1), errorM))
                        .toList(),
                Vector3.span(statedM));
    }

    public int sensors() {
        return statedM.size();
    }

    public ArrayAxes axes() {
        return ArrayAxes.of(statedM);
    }

    public boolean isLine() {
        return axes().dimensions() == 1;
    }

    /** In the frame of the stated places. */
    public Vector3 directionOf(Vector3 source) {
        return turn.coordinates(source.minus(centre).unit());
    }

    /** The place at a distance from the centre, in a direction of that frame. */
    public Vector3 at(Vector3 direction, double distanceM) {
        return centre.plus(turn.vector(direction.x(), direction.y(), direction.z()), distanceM);
    }

    /** A place in the near field, such as that of a fan or a loudspeaker on the device itself, but clear of the sensors. */
    public Vector3 near(SeededRandom random, Vector3 direction) {
        double distanceM = spanM * random.logUniform(0.3, 2.5);
        while (nearestM(at(direction, distanceM)) < 0.25 * spanM) {
            distanceM *= 1.3;
        }
        return at(direction, distanceM);
    }

    private double nearestM(Vector3 place) {
        return places.stream().mapToDouble(place::distance).min().orElseThrow();
    }
}
