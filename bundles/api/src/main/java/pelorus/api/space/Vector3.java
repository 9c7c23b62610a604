package pelorus.api.space;

import java.util.List;

/** A place or a direction in an array's frame. The third coordinate is the height. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);
    public static final Vector3 X = new Vector3(1, 0, 0);
    public static final Vector3 Y = new Vector3(0, 1, 0);
    public static final Vector3 Z = new Vector3(0, 0, 1);

    /** The unit vector with an azimuth, counter-clockwise from +x, and an elevation above the x-y plane. */
    public static Vector3 towards(double azimuthDeg, double elevationDeg) {
        double level = Math.cos(Math.toRadians(elevationDeg));
        return new Vector3(
                level * Math.cos(Math.toRadians(azimuthDeg)),
                level * Math.sin(Math.toRadians(azimuthDeg)),
                Math.sin(Math.toRadians(elevationDeg)));
    }

    /** The points of a line. */
    public static List<Vector3> alongX(List<Double> positions) {
        return positions.stream().map(x -> new Vector3(x, 0, 0)).toList();
    }

    public static Vector3 mean(List<Vector3> points) {
        return points.stream().reduce(ZERO, (sum, point) -> sum.plus(point, 1.0 / points.size()));
    }

    /** The distance between the two points that are farthest apart: an array's aperture. */
    public static double span(List<Vector3> points) {
        double longest = 0;
        for (int i = 1; i < points.size(); i++) {
            for (int j = 0; j < i; j++) {
                longest = Math.max(longest, points.get(i).distance(points.get(j)));
            }
        }
        return longest;
    }

    /** This, and a multiple of another. */
    public Vector3 plus(Vector3 other, double factor) {
        return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vector3 minus(Vector3 other) {
        return plus(other, -1);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vector3 other) {
        return Math.hypot(Math.hypot(x - other.x, y - other.y), z - other.z);
    }

    public Vector3 unit() {
        return times(1 / length());
    }

    /** From 0 up to 360. */
    public double azimuthDeg() {
        return (Math.toDegrees(Math.atan2(y, x)) + 360) % 360;
    }

    public double elevationDeg() {
        return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
    }

    /** The angle to another vector, from 0 to 180. */
    public double angleDeg(Vector3 other) {
        return Math.toDegrees(Math.atan2(cross(other).length(), dot(other)));
    }
}
