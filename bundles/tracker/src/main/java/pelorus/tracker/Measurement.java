package pelorus.tracker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;

/**
 * A bearing, and how far to trust it.
 *
 * @param variance of its angle or its azimuth, with the floor applied
 * @param chance that there is a source behind it
 */
record Measurement(Bearing bearing, double variance, double chance) {
    /** The n-th strongest source exists if the count is n or more. A frame that is not credible has no measurements. */
    static List<Measurement> in(Estimate estimate, double stdFloorDeg) {
        if (!estimate.credible()) {
            return List.of();
        }
        List<Bearing> strongestFirst = new ArrayList<>(estimate.sources());
        strongestFirst.sort(Comparator.comparingDouble(Bearing::snrDb).reversed());
        List<Measurement> measurements = new ArrayList<>();
        for (Bearing bearing : strongestFirst) {
            double stdDeg = Math.max(bearing.bearingStdDeg(), stdFloorDeg);
            double chance = chanceOfAtLeast(measurements.size() + 1, estimate.posterior());
            measurements.add(new Measurement(bearing, stdDeg * stdDeg, chance));
        }
        return measurements;
    }

    /** Its angle, or the alias or the whole turn of it that lies nearest to where a source is expected. */
    double angleNear(double expectedDeg) {
        if (bearing.direction().isPresent()) {
            return expectedDeg + Math.IEEEremainder(bearing.bearingDeg() - expectedDeg, 360);
        }
        double nearestDeg = bearing.angleDeg();
        for (double aliasDeg : bearing.aliasesDeg()) {
            if (Math.abs(aliasDeg - expectedDeg) < Math.abs(nearestDeg - expectedDeg)) {
                nearestDeg = aliasDeg;
            }
        }
        return nearestDeg;
    }

    private static double chanceOfAtLeast(int count, List<Double> posterior) {
        if (posterior.size() <= count) {
            return 1;
        }
        return Math.max(posterior.stream().skip(count).reduce(0.0, Double::sum), Double.MIN_NORMAL);
    }
}
