package pelorus.estimator.array;

import java.util.ArrayList;
import java.util.List;

/** Directions that cover what an {@link Aperture} can tell apart: a half circle, a disc or the sphere. */
public final class DirectionGrid {
    private final List<double[]> directions = new ArrayList<>();

    /**
     * Lays the points out, and widens the steps if they would be too many.
     *
     * @param step between neighbours along a line's half circle, or in azimuth
     * @param ringStep between rings of equal elevation
     */
    public DirectionGrid(Aperture aperture, double step, double ringStep, int mostPoints) {
        if (aperture.dimensions() == 1) {
            addHalfCircle(Math.max(step, 2.5 * aperture.reach() / mostPoints), aperture.reach());
        } else {
            double area = aperture.dimensions() == 2 ? Math.PI : 4 * Math.PI / 1.5;
            double widening = Math.max(1, Math.sqrt(1.1 * area / (step * ringStep * mostPoints)));
            if (aperture.dimensions() == 2) {
                addDisc(widening * step, widening * ringStep);
            } else {
                addSphere(widening * step, 1.5 * widening * ringStep);
            }
        }
    }

    /** Even in {@link Aperture#distance}, and so nearly even in cosine, with more points near the axis. */
    private void addHalfCircle(double step, double reach) {
        double endRad = Math.asin(reach);
        double rad = 0;
        directions.add(new double[] {0, 1, 0});
        while (rad < endRad) {
            rad = Math.min(endRad, rad + step / Math.hypot(Math.cos(rad), Aperture.HIDDEN_WEIGHT * Math.sin(rad)));
            directions.add(new double[] {Math.sin(rad), Math.cos(rad), 0});
            directions.add(new double[] {-Math.sin(rad), Math.cos(rad), 0});
        }
    }

    /** The rim holds the directions in the array's plane, where most sources are. */
    private void addDisc(double step, double ringStep) {
        int rings = (int) Math.ceil(1 / ringStep);
        for (int ring = 0; ring <= rings; ring++) {
            double radius = (double) ring / rings;
            addRing(radius, Math.sqrt(1 - radius * radius), ring == rings ? step : Math.sqrt(step * ringStep));
        }
    }

    private void addSphere(double step, double ringStep) {
        int rings = (int) Math.ceil(Math.PI / 2 / ringStep);
        for (int ring = -rings; ring <= rings; ring++) {
            double rad = Math.PI / 2 * ring / rings;
            addRing(Math.cos(rad), Math.sin(rad), step);
        }
    }

    private void addRing(double radius, double height, double step) {
        int points = Math.max(1, (int) Math.ceil(2 * Math.PI * radius / step));
        for (int point = 0; point < points; point++) {
            double rad = 2 * Math.PI * point / points;
            directions.add(new double[] {radius * Math.cos(rad), radius * Math.sin(rad), height});
        }
    }

    public int size() {
        return directions.size();
    }

    /** Read it, and do not write to it. */
    public double[] direction(int point) {
        return directions.get(point);
    }

    public long memoryBytes() {
        return 56L * size();
    }
}
