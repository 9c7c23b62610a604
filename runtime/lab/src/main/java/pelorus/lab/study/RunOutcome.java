package pelorus.lab.study;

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
            case ANGLE_ERROR -> trueDeg.isEmpty() ? Double.NaN : 100 * papersAngleError();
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
        return IntStream.range(0, trueDeg.size())
                .filter(other -> other != source)
                .mapToDouble(other -> apartDeg(trueDeg.get(other), trueDeg.get(source)))
                .min()
                .orElse(HALF_CIRCLE_DEG);
    }

    private double errorDeg(int source) {
        return estimate.sources().stream()
                .map(found -> apartDeg(found.bearingDeg(), trueDeg.get(source)))
                .min(Double::compare)
                .orElseThrow();
    }

    private static double apartDeg(double oneDeg, double otherDeg) {
        return Math.abs(Math.IEEEremainder(oneDeg - otherDeg, 360));
    }

    private double angleRmseDeg() {
        return Measure.ANGLE_RMSE.over(
                IntStream.range(0, trueDeg.size()).mapToDouble(this::errorDeg).toArray());
    }

    /** The mean distance of a bearing from the nearest source, as a share of 180°; 1 if there is no bearing. */
    private double papersAngleError() {
        return estimate.sources().stream()
                        .mapToDouble(Bearing::bearingDeg)
                        .map(found -> trueDeg.stream()
                                .mapToDouble(truth -> apartDeg(found, truth))
                                .min()
                                .orElseThrow())
                        .average()
                        .orElse(HALF_CIRCLE_DEG)
                / HALF_CIRCLE_DEG;
    }

    private double amplitudeRmse(double factor) {
        return amplitudes.map(error -> error.rmse(factor)).orElse(Double.NaN);
    }

    private static double percent(boolean holds) {
        return holds ? 100 : 0;
    }
}
