package pelorus.acquisition.recording;

import java.util.Comparator;
import java.util.List;

/** A sensor's place in space, in metres. */
public record Point(double x, double y, double z) {
    /** How far a sensor may lie off the line, as a share of the array's length. */
    private static final double STRAIGHT_ENOUGH = 0.02;

    private static final double MAX_LENGTH_M = 1e6;

    /** Every point's place along the line through the used ones, rising towards the last; empty if there is no line. */
    static List<Double> alongLine(List<Point> all, List<Point> used) {
        Point origin = used.get(0);
        Point axis = used.stream()
                .map(point -> point.minus(origin))
                .max(Comparator.comparingDouble(offset -> offset.dot(offset)))
                .orElseThrow();
        double lengthM = Math.sqrt(axis.dot(axis));
        if (lengthM == 0 || lengthM > MAX_LENGTH_M) {
            return List.of();
        }
        for (Point point : used) {
            Point offset = point.minus(origin);
            double alongM = offset.dot(axis) / lengthM;
            if (offset.dot(offset) - alongM * alongM > Math.pow(STRAIGHT_ENOUGH * lengthM, 2)) {
                return List.of();
            }
        }
        double signedLengthM =
                Math.copySign(lengthM, used.get(used.size() - 1).minus(origin).dot(axis));
        return all.stream()
                .map(point -> point.minus(origin).dot(axis) / signedLengthM + 0.0) // which turns -0 into 0
                .toList();
    }

    private Point minus(Point other) {
        return new Point(x - other.x, y - other.y, z - other.z);
    }

    private double dot(Point other) {
        return x * other.x + y * other.y + z * other.z;
    }
}
