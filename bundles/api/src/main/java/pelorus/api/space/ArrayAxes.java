package pelorus.api.space;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Three unit vectors at right angles, of which an array spans the first one, two or three. The array cannot tell the
 * sign of a direction along the next axis, and reports the side to which that axis points: +z for a flat array or, if
 * it stands upright, +y, and then +x. A line's first axis points to +x or, failing that, to +y, and then +z.
 *
 * @param dimensions 1 for a line, 2 for a flat array, and 3 for a solid
 */
public record ArrayAxes(int dimensions, Vector3 first, Vector3 second, Vector3 third) {
    /** Sensors within this share of the array's radius from a line or a plane lie in it. */
    private static final double FLAT = 0.005;

    /** Two of the points must differ. */
    public static ArrayAxes of(List<Vector3> points) {
        Vector3 centre = Vector3.mean(points);
        List<Vector3> offsets =
                points.stream().map(point -> point.minus(centre)).toList();
        Vector3 farthest = longest(offsets.stream());
        Vector3 along = farthest.unit();
        Vector3 aside = longest(offsets.stream().map(offset -> across(offset, along)));
        if (aside.length() < FLAT * farthest.length()) {
            Vector3 axis = signed(along, Vector3.X, Vector3.Y, Vector3.Z);
            Vector3 side = firstAcross(axis, Vector3.Y, Vector3.X);
            return new ArrayAxes(1, axis, side, axis.cross(side));
        }
        Vector3 normal = signed(along.cross(aside).unit(), Vector3.Z, Vector3.Y, Vector3.X);
        if (offsets.stream().anyMatch(offset -> Math.abs(offset.dot(normal)) > FLAT * farthest.length())) {
            return new ArrayAxes(3, Vector3.X, Vector3.Y, Vector3.Z);
        }
        Vector3 first = firstAcross(normal, Vector3.X, Vector3.Y);
        return new ArrayAxes(2, first, normal.cross(first), normal);
    }

    /** A vector's coordinates along these axes. */
    public Vector3 coordinates(Vector3 vector) {
        return new Vector3(vector.dot(first), vector.dot(second), vector.dot(third));
    }

    /** The vector that has these coordinates. */
    public Vector3 vector(double alongFirst, double alongSecond, double alongThird) {
        return first.times(alongFirst).plus(second, alongSecond).plus(third, alongThird);
    }

    private static Vector3 longest(Stream<Vector3> vectors) {
        return vectors.max(Comparator.comparingDouble(Vector3::length)).orElseThrow();
    }

    private static Vector3 across(Vector3 vector, Vector3 axis) {
        return vector.plus(axis, -vector.dot(axis));
    }

    private static Vector3 firstAcross(Vector3 axis, Vector3 wanted, Vector3 otherwise) {
        return across(across(wanted, axis).length() > FLAT ? wanted : otherwise, axis)
                .unit();
    }

    /** Turns an axis towards the first of some directions that is not at right angles to it. */
    private static Vector3 signed(Vector3 axis, Vector3... directions) {
        return axis.times(Stream.of(directions)
                .mapToDouble(axis::dot)
                .filter(cosine -> Math.abs(cosine) > FLAT)
                .map(Math::signum)
                .findFirst()
                .orElseThrow());
    }
}
