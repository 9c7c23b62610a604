package pelorus.estimator.auto;

import pelorus.numerics.ComplexMatrix;

/** The standard error of each wave's direction: the first-order effect of noise and of the array's errors on the fit. */
final class AngleErrors {
    private final Curvature curvature;
    private final ComplexMatrix sensitivity;
    private final double[] deviations;

    AngleErrors(int maxSensors, int maxWaves) {
        curvature = new Curvature(maxSensors, maxWaves);
        sensitivity = new ComplexMatrix(maxSensors, maxWaves);
        deviations = new double[maxWaves];
    }

    /** Only errors of phase move a bearing, and they are half of the array's error. */
    void measure(Fit fit, double noise, double arrayError) {
        boolean determined = curvature.measure(fit, noise);
        measureSensitivity(fit);
        double noiseVariance = noise / (2 * fit.observation().snapshots());
        for (int wave = 0; wave < fit.count(); wave++) {
            double variance =
                    noiseVariance * curvature.inverse.diagonal(wave) + arrayError / 2 * errorResponse(fit, wave);
            deviations[wave] = determined && variance > 0 ? Math.min(Math.sqrt(variance), 1) : 1;
        }
    }

    /** Of the cosine. */
    double deviation(int wave) {
        return deviations[wave];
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
