package pelorus.finder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.BadInputException;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.ChannelHealth;
import pelorus.frontend.plan.SensorPositions;

/**
 * Where the channels of a ring, or of another level array, stand. One sound comes from where 0 degrees shall be, and
 * another from about 90 degrees, a quarter turn counter-clockwise. Their delays are the sensors' x and y.
 *
 * @param pointsM the place of each channel: those of the given shape, turned and put in order
 * @param states each channel that was listened to, with its level and what is wrong with it
 */
public record RingOrder(List<Integer> channels, List<Vector3> pointsM, List<ChannelHealth> states) {
    /** The second sound only has to tell left from right, so it may be this far from 90 degrees. */
    private static final int LEEWAY_DEG = 40;

    /** Gives the finder for the second sound, once the first has been heard. */
    @FunctionalInterface
    public interface Second {
        DirectionFinder get() throws IOException;
    }

    private record Seating(List<Vector3> pointsM, double squares, double worstM) {}

    /** Each finder listens to all of a recording, or to 5 s of a device.  */
    public static RingOrder find(DirectionFinder front, Second left) throws IOException {
        Clap first = Clap.hear(front);
        List<Vector3> given = first.layout().pointsM();
        ArrayAxes axes = ArrayAxes.of(given);
        if (axes.dimensions() != 2 || axes.third().z() < 0.99) {
            throw new BadInputException(
                    "The order is found only for a line, or for a flat array that lies level with three"
                            + " or more working channels. Give --points in the order of --channels, and add --no-clap.");
        }
        Clap second = Clap.hear(left.get());
        if (!second.live().equals(first.live())) {
            throw new BadInputException(
                    "The two sounds were heard by different channels. Check the cables, and try again.");
        }
        List<Vector3> shape =
                given.stream().map(point -> point.minus(Vector3.mean(given))).toList();
        Seating best = IntStream.range(0, 720)
                .boxed()
                .map(step -> shape.stream()
                        .map(point -> turned(point, step / 2, step % 2 == 0 ? 1 : -1))
                        .toList())
                .flatMap(turned -> IntStream.rangeClosed(-LEEWAY_DEG / 5, LEEWAY_DEG / 5)
                        .mapToObj(step ->
                                seat(turned, first.leadsM(), second.leadsM(), Vector3.towards(90 + 5 * step, 0))))
                .min(Comparator.comparingDouble(Seating::squares))
                .orElseThrow();
        double reach = norm(first.leadsM())
                / norm(best.pointsM.stream().map(Vector3::x).toList());
        double gapM = SensorPositions.distancesM(shape).getMin();
        if (!Clap.REACH.contains(reach) || !(best.worstM < Clap.PLACE_TOLERANCE * gapM)) {
            throw new BadInputException(
                    "The two sounds do not fit the given shape. Check --circle or --points, and that no"
                            + " microphone is dead. Then clap level with the array, the second time a quarter turn counter-clockwise.");
        }
        return new RingOrder(first.live(), best.pointsM, first.states());
    }

    /** A shape may have been given as seen from below, which the sense of −1 mends. */
    private static Vector3 turned(Vector3 point, int deg, int sense) {
        return Vector3.towards(deg, 0).times(point.x()).plus(Vector3.towards(deg + 90, 0), sense * point.y());
    }

    /** Gives each channel the nearest free place. Each sound's leads are scaled to fit, since its elevation shrinks them. */
    private static Seating seat(List<Vector3> places, List<Double> frontM, List<Double> leftM, Vector3 left) {
        double frontScale = norm(places.stream().map(Vector3::x).toList()) / norm(frontM);
        double leftScale = norm(places.stream().map(left::dot).toList()) / norm(leftM);
        List<Vector3> free = new ArrayList<>(places);
        List<Vector3> seated = new ArrayList<>();
        double squares = 0;
        double worstM = 0;
        for (int channel = 0; channel < places.size(); channel++) {
            double x = frontScale * frontM.get(channel);
            Vector3 seeming = new Vector3(x, (leftScale * leftM.get(channel) - x * left.x()) / left.y(), 0);
            Vector3 nearest = Collections.min(free, Comparator.comparingDouble(seeming::distance));
            free.remove(nearest);
            seated.add(nearest);
            // The first sound sets the turn, so it counts most.
            squares += Math.pow(seeming.distance(nearest), 2) + 10 * Math.pow(x - nearest.x(), 2);
            worstM = Math.max(worstM, seeming.distance(nearest));
        }
        return new Seating(seated, squares, worstM);
    }

    private static double norm(List<Double> values) {
        return Math.sqrt(values.stream().mapToDouble(value -> value * value).sum());
    }
}
