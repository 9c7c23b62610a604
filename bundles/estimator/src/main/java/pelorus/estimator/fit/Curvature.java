package pelorus.estimator.fit;

import java.util.Arrays;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * The slope and the curvature of the log likelihood in the waves' parameters, summed over bands. With d the derivatives
 * of the steering vectors outside their span, the Fisher information is 2 (N / σ²) Re(dᴴ d ∘ Uᵀ), where U = P Aᴴ R⁻¹ A P
 * for the signals' covariance P (Stoica and Nehorai 1990). All sums are halved.
 *
 * <p>Parameter i of wave k, among K, has the index i K + k.
 */
final class Curvature {
    /** Gives a wave that holds no signal a curvature too. */
    private static final double MIN_SIGNAL_SHARE = 1e-3;

    /** Keeps rounding from making the curvature singular. */
    private static final double LOADING = 1 + 1e-6;

    final double[] gradient;

    /** The gradient's imaginary twin, which an uneven level across the array gives, as a reflection close by does. */
    final double[] quadrature;

    /** The gradient's variance, if all that pulls on a wave pointed in a random direction. Noise gives H / 2. */
    final double[] scatter;

    /** H. */
    final double[][] information;

    /** d, for the band that was added last. */
    final ComplexMatrix slopes;

    private final ComplexMatrix inverse;
    private final ComplexMatrix signals;
    private final ComplexMatrix beamsInModes;
    private final ComplexMatrix weighted;
    private final ComplexMatrix filters;
    private final ComplexMatrix pulls;
    private double informationOverFrequency;
    private double informationSum;

    Curvature(int sensors, int maxWaves, int maxParameters) {
        gradient = new double[maxParameters];
        quadrature = new double[maxParameters];
        scatter = new double[maxParameters];
        information = new double[maxParameters][maxParameters];
        slopes = new ComplexMatrix(sensors, maxParameters);
        pulls = new ComplexMatrix(sensors, maxWaves);
        inverse = new ComplexMatrix(maxParameters, maxParameters);
        signals = new ComplexMatrix(maxWaves, maxWaves);
        beamsInModes = new ComplexMatrix(maxWaves, maxWaves);
        weighted = new ComplexMatrix(maxWaves, maxWaves);
        filters = new ComplexMatrix(maxWaves, maxWaves);
    }

    void clear(int parameters) {
        for (int i = 0; i < parameters; i++) {
            gradient[i] = 0;
            quadrature[i] = 0;
            scatter[i] = 0;
            Arrays.fill(information[i], 0, parameters, 0);
        }
        informationOverFrequency = Double.MIN_NORMAL;
        informationSum = Double.MIN_NORMAL;
    }

    /**
     * Adds a band.
     *
     * @param leadSlopes for each parameter, the derivative of each sensor's lead
     * @param weight N / σ²
     */
    void add(BandFit fit, double[][] leadSlopes, int parameters, double noise, double weight) {
        int waves = fit.count();
        weighModes(fit, noise);
        slopes.reshape(fit.sensors(), parameters);
        for (int i = 0; i < parameters; i++) {
            int wave = i % waves;
            for (int sensor = 0; sensor < fit.sensors(); sensor++) {
                double rate = Steering.phaseRad(leadSlopes[i][sensor], fit.frequency());
                slopes.put(sensor, i, -rate * fit.steering.im(sensor, wave), rate * fit.steering.re(sensor, wave));
            }
            slopes.projectOut(i, fit.basis, waves);
            for (int j = 0; j < i; j++) {
                information[i][j] += weight
                        * (slopes.dotRe(i, slopes, j) * signals.re(wave, j % waves)
                                + slopes.dotIm(i, slopes, j) * signals.im(wave, j % waves));
            }
            double length = slopes.squaredNorm(i);
            double own = weight * length * signals.diagonal(wave);
            information[i][i] += own;
            informationSum += own;
            informationOverFrequency += own / fit.frequency();
            gradient[i] += weight * pulls.dotRe(wave, slopes, i);
            quadrature[i] += weight * pulls.dotIm(wave, slopes, i);
            scatter[i] += weight * weight * length * pulls.squaredNorm(wave) / (2 * fit.spare());
        }
    }

    /** The frequency that says most about the directions, as a share of the top one. */
    double frequency() {
        return informationSum / informationOverFrequency;
    }

    /** Inverts H for the first parameters. Returns false if they are not determined. */
    boolean invert(int parameters) {
        inverse.reshape(parameters, parameters);
        for (int i = 0; i < parameters; i++) {
            for (int j = 0; j < i; j++) {
                inverse.put(i, j, information[i][j], 0);
                inverse.put(j, i, information[i][j], 0);
            }
            inverse.put(i, i, LOADING * information[i][i], 0);
        }
        return inverse.invert();
    }

    double inverse(int i, int j) {
        return inverse.re(i, j);
    }

    /** How many times more the gradient scatters than noise alone would make it. */
    double dispersion(int i) {
        return 2 * scatter[i] / (information[i][i] + Double.MIN_NORMAL);
    }

    /** A mode pulls on the waves by its share of signal, so modes that hold only noise do not disturb them. */
    private void weighModes(BandFit fit, double noise) {
        beamsInModes.setAdjointProduct(fit.modes.vectors, fit.beamsInBasis);
        weighted.set(beamsInModes);
        for (int mode = 0; mode < fit.count(); mode++) {
            weighted.scaleRow(mode, fit.modes.signalShare(mode, noise));
        }
        filters.setProduct(fit.modes.vectors, weighted);
        pulls.setProduct(fit.response, filters);
        // The slopes lie outside the span only as far as floats can, and most of a pull lies inside it.
        for (int wave = 0; wave < fit.count(); wave++) {
            pulls.projectOut(wave, fit.basis, fit.count());
        }
        weighted.set(beamsInModes);
        for (int mode = 0; mode < fit.count(); mode++) {
            double share = Math.max(fit.modes.signalShare(mode, noise), MIN_SIGNAL_SHARE);
            weighted.scaleRow(mode, share * share * Math.max(fit.modes.value(mode), noise));
        }
        signals.setHermitianProduct(beamsInModes, weighted);
    }
}
