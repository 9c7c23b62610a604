package pelorus.estimator.array;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.space.ArrayAxes;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.numerics.Steering;

/**
 * The geometry of some sensors: their places along the array's own axes, from their centre, in wavelengths at the top
 * of the band.
 *
 * <p>A direction is three coordinates along the same axes. A line sees only the first and a flat array the first two.
 * The next one is hidden, and follows from the others. A fit may take the visible ones a little beyond the unit sphere,
 * so that a source on a line's axis or in a flat array's plane is found without bias.
 */
public final class Aperture {
    /** In a room, what an array sees least is worth this much in a distance between directions. */
    static final double HIDDEN_WEIGHT = 0.4;

    private static final double SAME_PLACE = 1e-9;

    private final ArrayAxes axes;
    private final boolean wideband;
    private final double[][] points;
    private final Vector3 up;
    private final double[] spreads = new double[3];
    private final double span;
    private final double pitch;

    private Aperture(ArrayAxes axes, boolean wideband, List<Vector3> places) {
        this.axes = axes;
        this.wideband = wideband;
        up = axes.coordinates(Vector3.Z);
        Vector3 centre = Vector3.mean(places);
        points = places.stream().map(place -> array(place.minus(centre))).toArray(double[][]::new);
        double step = 0;
        for (int i = 0; i < points.length; i++) {
            step = commonStep(Math.abs(points[i][0] - points[0][0]), step);
            for (int axis = 0; axis < 3; axis++) {
                spreads[axis] = Math.hypot(spreads[axis], points[i][axis] / Math.sqrt(points.length));
            }
        }
        span = Vector3.span(places);
        pitch = wideband || axes.dimensions() > 1 || span > step * points.length * points.length ? 0 : step;
    }

    public static Aperture of(Layout layout) {
        return of(layout, IntStream.range(0, layout.sensors()).toArray());
    }

    /** Of at least two of the layout's sensors. */
    public static Aperture of(Layout layout, int[] sensors) {
        double cyclesPerMetre = layout.cyclesPerMetre(layout.bands() - 1);
        List<Vector3> places = Arrays.stream(sensors)
                .mapToObj(sensor -> layout.pointsM().get(sensor).times(cyclesPerMetre))
                .toList();
        ArrayAxes axes = ArrayAxes.of(places);
        return new Aperture(
                axes, layout.wideband(), places.stream().map(axes::coordinates).toList());
    }

    /** Some of these sensors, with the same axes. */
    public Aperture subset(int[] sensors) {
        return new Aperture(
                axes, wideband, Arrays.stream(sensors).mapToObj(this::point).toList());
    }

    /** Euclid's algorithm. */
    private static double commonStep(double length, double step) {
        return step < SAME_PLACE ? length : commonStep(step, Math.abs(Math.IEEEremainder(length, step)));
    }

    private static double[] array(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }

    public int sensors() {
        return points.length;
    }

    public Vector3 point(int sensor) {
        return new Vector3(points[sensor][0], points[sensor][1], points[sensor][2]);
    }

    /** 1 for a line, 2 for a flat array and 3 for a solid. */
    public int dimensions() {
        return axes.dimensions();
    }

    /** The numbers that fix a direction. */
    public int parameters() {
        return Math.min(2, dimensions());
    }

    public double span() {
        return span;
    }

    /** The root mean square of the places along an axis. */
    public double spread(int axis) {
        return spreads[axis];
    }

    /** For a narrowband line, the step of the coarsest lattice that holds every sensor; 0 if it has too many places. */
    public double pitch() {
        return pitch;
    }

    /** From a beam's peak to its first null, as a cosine; for an even line, one over sensors times spacing. */
    public double beamwidth() {
        double spread = Math.max(spreads[0], Math.max(spreads[1], spreads[2]));
        return Math.sqrt((sensors() * (double) sensors() - 1) / 12) / (spread * sensors());
    }

    /** Whether a line's directions close into a circle, as they do from half-wave spacing up. */
    private boolean wraps() {
        return pitch > 0.5 - SAME_PLACE;
    }

    /** Every distinct direction has visible coordinates within this distance of 0. */
    public double reach() {
        return wraps() ? Math.min(1, 0.5 / pitch) : 1; // rounding may put a pitch just under a half
    }

    /** The direction of a unit vector in the user's frame, or its mirror image on the side that is reported. */
    public double[] direction(Vector3 unit) {
        double[] direction = array(axes.coordinates(unit));
        complete(direction);
        return direction;
    }

    /** In the user's frame. It is no unit vector if the direction lies beyond the sphere. */
    public Vector3 vector(double[] direction) {
        return axes.vector(direction[0], direction[1], direction[2]);
    }

    /** The sine of the elevation; 0 for a line. */
    public double height(double[] direction) {
        return dimensions() == 1 ? 0 : direction[0] * up.x() + direction[1] * up.y() + direction[2] * up.z();
    }

    /** The length of the visible part: 0 at broadside, and 1 along the array. */
    public double radius(double[] direction) {
        double sum = 0;
        for (int axis = 0; axis < dimensions(); axis++) {
            sum += direction[axis] * direction[axis];
        }
        return Math.sqrt(sum);
    }

    /** Writes by how many wavelengths a plane wave leads at each sensor. It is linear, so a tangent gives its slope. */
    public void leads(double[] direction, double[] leads) {
        for (int sensor = 0; sensor < points.length; sensor++) {
            double[] point = points[sensor];
            leads[sensor] = point[0] * direction[0] + point[1] * direction[1] + point[2] * direction[2];
        }
    }

    /** What a source one span away adds to the {@link #leads}: −(|p|² − (p·u)²) / 2r. */
    public void curvature(double[] leads, double[] added) {
        for (int sensor = 0; sensor < points.length; sensor++) {
            double[] p = points[sensor];
            added[sensor] = (leads[sensor] * leads[sensor] - p[0] * p[0] - p[1] * p[1] - p[2] * p[2]) / (2 * span);
        }
    }

    /** Writes the visible unit vector along which a parameter moves a direction. The first turns its azimuth. */
    public void tangent(double[] u, int parameter, double[] tangent) {
        double x = dimensions() == 1 ? 1 : up.y() * u[2] - up.z() * u[1];
        double y = dimensions() == 1 ? 0 : up.z() * u[0] - up.x() * u[2];
        double length = Math.sqrt(x * x + y * y);
        x = length > SAME_PLACE ? x / length : 1;
        y = length > SAME_PLACE ? y / length : 0;
        boolean climbs = parameter == 1 && dimensions() == 3;
        tangent[0] = parameter == 0 ? x : -y * (climbs ? u[2] : 1);
        tangent[1] = parameter == 0 ? y : x * (climbs ? u[2] : 1);
        tangent[2] = climbs ? u[0] * y - u[1] * x : 0;
    }

    /** Adds a multiple of a tangent to a direction. */
    public void move(double[] direction, double[] tangent, double step) {
        for (int axis = 0; axis < 3; axis++) {
            direction[axis] += step * tangent[axis];
        }
        complete(direction);
    }

    /** Keeps the visible coordinates within their bounds, and gives the hidden one its value. */
    public void complete(double[] direction) {
        double radius = radius(direction);
        double wanted = dimensions() == 3 ? 1 : wraps() ? radius : Math.min(radius, 1 + Math.min(beamwidth(), 1) / 2);
        for (int axis = 0; axis < 3; axis++) {
            double hidden = axis == dimensions() ? Math.sqrt(Math.max(0, 1 - wanted * wanted)) : 0;
            direction[axis] = axis >= dimensions() ? hidden : direction[axis] * (radius > 0 ? wanted / radius : 1);
        }
    }

    /** One coordinate of the way from a direction to the nearest alias of another. */
    public double offset(double[] from, double[] to, int axis) {
        double offset = to[axis] - from[axis];
        return axis == 0 && pitch > 0 ? Math.IEEEremainder(offset, 1 / pitch) : offset;
    }

    /** The part of that way that runs along a tangent. */
    public double offset(double[] from, double[] to, double[] tangent) {
        return offset(from, to, 0) * tangent[0] + (to[1] - from[1]) * tangent[1] + (to[2] - from[2]) * tangent[2];
    }

    public double squaredDistance(double[] from, double[] to) {
        double x = offset(from, to, 0);
        double y = (to[1] - from[1]) * weight(1);
        double z = (to[2] - from[2]) * weight(2);
        return x * x + y * y + z * z;
    }

    /** What a coordinate is worth in a {@link #distance}. */
    public double weight(int axis) {
        return wideband && axis == parameters() ? HIDDEN_WEIGHT : axis < dimensions() ? 1 : 0;
    }

    public double distance(double[] from, double[] to) {
        return Math.sqrt(squaredDistance(from, to));
    }

    /** |aᴴ b|² / D² for the steering vectors of two directions, at a share of the top frequency. */
    public double likeness(double[] one, double[] other, double frequency) {
        double re = 0;
        double im = 0;
        for (double[] p : points) {
            double lead = p[0] * (one[0] - other[0]) + p[1] * (one[1] - other[1]) + p[2] * (one[2] - other[2]);
            re += Math.cos(Steering.phaseRad(lead, frequency));
            im += Math.sin(Steering.phaseRad(lead, frequency));
        }
        return (re * re + im * im) / (sensors() * (double) sensors());
    }
}
