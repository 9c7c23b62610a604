package pelorus.lab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;

/**
 * What one method made of one run, beside the truth.
 *
 * @param trueDeg rising
 */
record RunOutcome(
        Estimate estimate, List<Double> trueDeg, double trueNoisePower, Optional<CumulativeError> amplitudes) {
    private static final double HALF_CIRCLE_DEG = 180;

    /** NaN where the measure has no meaning. */
    double value(Measure measure) {
        double sigmaError = Math.sqrt(estimate.noisePower()) - Math.sqrt(trueNoisePower);
        return switch (measure) {
            case RIGHT_COUNT -> percent(estimate.count() == trueDeg.size());
            case MEAN_COUNT -> estimate.count();
            case RESOLVED -> percent(isResolved());
            case CREDIBLE -> percent(estimate.credible());
            case ANGLE_ERROR -> trueDeg.isEmpty() ? Double.NaN : 100 * (papersAngleErrorDeg() / HALF_CIRCLE_DEG);
            case ANGLE_RMSE -> isResolved() ? angleRmseDeg() : Double.NaN;
            case SIGMA_RMSE -> sigmaError;
            case RELATIVE_SIGMA_RMSE -> 100 * sigmaError / Math.sqrt(trueNoisePower);
            case NOISE_TO_SIGNAL -> estimate.noiseToSignal();
            case AMPLITUDE_RMSE -> amplitudeRmse(1);
            case SHRUNK_AMPLITUDE_RMSE -> amplitudeRmse(1 - estimate.noiseToSignal());
        };
    }

    /** The count is right, and each bearing is nearer to its own source than to any other, on either side. */
    private boolean isResolved() {
        return estimate.count() == trueDeg.size()
                && IntStream.range(0, trueDeg.size())
                        .allMatch(source -> errorDeg(source) < nearestOtherDeg(source) / 2);
    }

    private double nearestOtherDeg(int source) {
        List<Double> others = new ArrayList<>(trueDeg);
        others.remove(source);
        return nearestDeg(trueDeg.get(source), others);
    }

    private double errorDeg(int source) {
        return nearestDeg(
                trueDeg.get(source),
                estimate.sources().stream().map(Bearing::bearingDeg).toList());
    }

    /** How far round the circle the nearest of the others is; 180° if there is none. */
    private static double nearestDeg(double angleDeg, List<Double> othersDeg) {
        return othersDeg.stream()
                .mapToDouble(otherDeg -> Math.abs(Math.IEEEremainder(angleDeg - otherDeg, 360)))
                .min()
                .orElse(HALF_CIRCLE_DEG);
    }

    private double angleRmseDeg() {
        double[] errorsDeg =
                IntStream.range(0, trueDeg.size()).mapToDouble(this::errorDeg).toArray();
        return Measure.ANGLE_RMSE.over(errorsDeg).value();
    }

    /** The mean distance of a bearing from the nearest source; 180° if there is no bearing. */
    private double papersAngleErrorDeg() {
        return estimate.sources().stream()
                .mapToDouble(found -> nearestDeg(found.bearingDeg(), trueDeg))
                .average()
                .orElse(HALF_CIRCLE_DEG);
    }

    private double amplitudeRmse(double factor) {
        return amplitudes.map(error -> error.rmse(factor)).orElse(Double.NaN);
    }

    private static double percent(boolean holds) {
        return holds ? 100 : 0;
    }
}
