package pelorus.locator.geometry;

import java.util.List;
import java.util.Optional;

/**
 * The place that fits some rays best, by Gauss-Newton on their angles with Huber's weights.
 *
 * @param cost minus the log likelihood, without its constant
 */
public record PlaceFit(PlanePoint point, Covariance covariance, double cost) {
    /** Beyond so many standard errors, a residual pulls no harder. */
    private static final double HUBER = 2;

    private static final int MAX_STEPS = 12;

    /** A step this small, as a squared share of the fit's own error, ends the search. */
    private static final double SETTLED = 1e-3;

    public static double cost(double standardErrors) {
        double size = Math.abs(standardErrors);
        return size <= HUBER ? size * size / 2 : HUBER * (size - HUBER / 2);
    }

    /** Empty if the rays fix no place. */
    public static Optional<PlaceFit> of(List<Ray> rays, PlanePoint start) {
        PlanePoint point = start;
        for (int step = 1; ; step++) {
            Covariance information = new Covariance(0, 0, 0);
            double pullEast = 0;
            double pullNorth = 0;
            double cost = 0;
            double nearestM = Double.POSITIVE_INFINITY;
            for (Ray ray : rays) {
                double errors = ray.offRad(ray.origin().azimuthRad(point)) / ray.stdRad();
                double weight = Math.min(1, HUBER / Math.abs(errors));
                double rangeM = ray.origin().distanceM(point);
                double pull = weight * errors / (ray.stdRad() * rangeM * rangeM);
                information = information.plus(ray.information(point).times(weight));
                pullEast += pull * (point.northM() - ray.origin().northM());
                pullNorth += pull * (ray.origin().eastM() - point.eastM());
                cost += cost(errors);
                nearestM = Math.min(nearestM, rangeM);
            }
            if (!(information.determinant() > 1e-12 * information.east() * information.north())) {
                return Optional.empty();
            }
            Covariance covariance = information.inverse();
            if (step == MAX_STEPS || covariance.along(pullEast, pullNorth) < SETTLED) {
                return Optional.of(new PlaceFit(point, covariance, cost));
            }
            double eastM = covariance.east() * pullEast + covariance.cross() * pullNorth;
            double northM = covariance.cross() * pullEast + covariance.north() * pullNorth;
            double damping = Math.min(1, nearestM / 2 / Math.hypot(eastM, northM)); // never past a station
            point = new PlanePoint(point.eastM() + damping * eastM, point.northM() + damping * northM);
        }
    }

    /** Of the direction in which a station sees it, in square radians. */
    public double azimuthVariance(PlanePoint station) {
        double eastM = point.eastM() - station.eastM();
        double northM = point.northM() - station.northM();
        double squareM2 = eastM * eastM + northM * northM;
        return covariance.along(northM, -eastM) / (squareM2 * squareM2);
    }

    /** The square of the distance to another, in their joint standard errors. */
    public double separation(PlaceFit other) {
        return covariance
                .plus(other.covariance)
                .inverse()
                .along(point.eastM() - other.point.eastM(), point.northM() - other.point.northM());
    }
}
