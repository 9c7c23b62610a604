package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.Locale;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;

/** Scores estimates against the true angles. */
final class Tally {
    /** A bearing this near to a true angle has found it. */
    static final double NEAR_DEG = 12;

    int frames;
    int right;
    int withStrays;
    int sources;
    int found;
    int bearings;
    int covered;
    int rightCounts;
    double posteriorSum;
    double errorSumDeg;
    double squaredScoreSum;
    double squaredErrorSum;

    /** Tells whether the count is right and every bearing near. */
    boolean add(Estimate estimate, double... anglesDeg) {
        double[] truth = Arrays.stream(anglesDeg).sorted().toArray();
        long hits = Arrays.stream(truth)
                .filter(angle -> estimate.sources().stream().anyMatch(source -> isNear(source, angle)))
                .count();
        boolean allNear = estimate.count() == truth.length;
        for (int index = 0; index < truth.length && estimate.count() == truth.length; index++) {
            Bearing source = estimate.sources().get(index);
            double errorDeg = Math.abs(source.angleDeg() - truth[index]);
            allNear &= errorDeg <= NEAR_DEG;
            bearings++;
            covered += errorDeg <= 2 * source.stdDeg() ? 1 : 0;
            errorSumDeg += errorDeg;
            squaredScoreSum += Math.pow(errorDeg / source.stdDeg(), 2);
            squaredErrorSum += errorDeg * errorDeg;
        }
        frames++;
        right += allNear ? 1 : 0;
        sources += truth.length;
        found += (int) Math.min(hits, estimate.count());
        withStrays += estimate.count() > hits ? 1 : 0;
        rightCounts += estimate.count() == truth.length ? 1 : 0;
        posteriorSum +=
                estimate.posterior().isEmpty() ? 0 : estimate.posterior().get(estimate.count());
        return allNear;
    }

    private static boolean isNear(Bearing source, double angleDeg) {
        return Math.abs(source.angleDeg() - angleDeg) <= NEAR_DEG;
    }

    double rightShare() {
        return (double) right / frames;
    }

    double coverage() {
        return (double) covered / bearings;
    }

    double meanErrorDeg() {
        return errorSumDeg / bearings;
    }

    double rmsErrorDeg() {
        return Math.sqrt(squaredErrorSum / bearings);
    }

    @Override
    public String toString() {
        String counts = String.format(
                Locale.ROOT, "right %4d/%-4d strays in %5.1f%%", right, frames, 100.0 * withStrays / frames);
        return bearings == 0
                ? counts
                : counts
                        + String.format(
                                Locale.ROOT,
                                "  found %3.0f%%  error %5.2f deg  within 2 std %3.0f%%  mean posterior %3.0f%%",
                                100.0 * found / sources,
                                meanErrorDeg(),
                                100 * coverage(),
                                100 * posteriorSum / frames);
    }
}
