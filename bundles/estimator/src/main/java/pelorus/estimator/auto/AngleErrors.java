package pelorus.estimator.auto;

import pelorus.numerics.ComplexMatrix;

/** The standard error of each wave's direction: the first-order effect of noise and of the array's errors on the fit. */
final class AngleErrors {
    private static final double PHASE_SHARE = 0.6;

    private final double typicalPhaseVariance;
    private final Curvature curvature;

    private final ComplexMatrix sensitivity;
    private final double[] deviations;

    AngleErrors(AutoOptions options, int maxSensors, int maxWaves) {
        typicalPhaseVariance = options.phaseVariance() / 4; // half the tolerated error
        curvature = new Curvature(maxSensors, maxWaves);

        sensitivity = new ComplexMatrix(maxSensors, maxWaves);
        deviations = new double[maxWaves];
    }

    void measure(WaveSearch search) {
        Fit fit = search.fit;
        double noise = search.residual.noise();
        boolean determined = curvature.measure(fit, noise);
        measureSensitivity(fit);
        double noiseVariance = noise / 2 * (1 / fit.observation.snapshots() + search.residual.clutter());
        double phaseVariance = phaseVariance(search);
        for (int wave = 0; wave < fit.count(); wave++) {
            double variance =
                    noiseVariance * curvature.inverse.diagonal(wave) + phaseVariance * errorResponse(fit, wave);
            deviations[wave] = determined && variance >= 0 ? Math.min(Math.sqrt(variance), 1) : 1;
        }
    }

    /** Of the cosine. */
    double deviation(int wave) {
        return deviations[wave];
    }

    /** Only errors of phase move a bearing. They are all that equalising leaves, and otherwise about half of the leak. */
    private double phaseVariance(WaveSearch search) {
        // Few degrees of freedom need Student's wider interval, and may miss the errors of an uncalibrated array.
        double doubt = 2 / Math.max(search.residual.leakDegrees(), 1);
        return search.equalised()
                ? search.arrayError() * (1 + doubt) + typicalPhaseVariance * doubt / (1 + doubt)
                : search.arrayError() * (1 + doubt) * PHASE_SHARE;
    }

    private double errorResponse(Fit fit, int wave) {
        double sum = 0;
        for (int sensor = 0; sensor < fit.geometry.sensors(); sensor++) {
            double re = 0;
            double im = 0;
            for (int other = 0; other < fit.count(); other++) {
                re += curvature.inverse.re(other, wave) * sensitivity.re(sensor, other);
                im += curvature.inverse.re(other, wave) * sensitivity.im(sensor, other);
            }
            sum += re * re + im * im;
        }
        return sum;
    }

    /** What an error of one sensor adds to the gradient of one wave: conj(slopes) ∘ (A U). */
    private void measureSensitivity(Fit fit) {
        sensitivity.setProduct(fit.steering, curvature.signals);
        for (int wave = 0; wave < fit.count(); wave++) {
            for (int sensor = 0; sensor < fit.geometry.sensors(); sensor++) {
                double slopeRe = curvature.slopes.re(sensor, wave);
                double slopeIm = curvature.slopes.im(sensor, wave);
                double re = sensitivity.re(sensor, wave);
                double im = sensitivity.im(sensor, wave);
                sensitivity.put(sensor, wave, slopeRe * re + slopeIm * im, slopeRe * im - slopeIm * re);
            }
        }
    }
}
