package pelorus.estimator.auto;

import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/**
 * The slope and the curvature of a fit's likelihood in the cosines of its waves. The curvature is the Fisher information
 * H = Re(slopesᴴ slopes ∘ Uᵀ), where U = P Aᴴ R⁻¹ A P for the signals' covariance P (Stoica and Nehorai 1990).
 */
final class Curvature {
    /** Gives a wave that holds no signal a curvature too. */
    private static final double MIN_SIGNAL_SHARE = 1e-3;

    /** Keeps rounding from making the curvature singular. */
    private static final double LOADING = 1 + 1e-6;

    /** The derivative of each steering vector by its cosine, outside the span of them all. */
    final ComplexMatrix slopes;

    /** H⁻¹. */
    final ComplexMatrix inverse;

    /** U. */
    final ComplexMatrix signals;

    private final ComplexMatrix overlap;
    private final ComplexMatrix beamsInModes;
    private final ComplexMatrix weighted;
    private final ComplexMatrix filters;
    private final ComplexMatrix pulls;

    Curvature(int maxSensors, int maxWaves) {
        slopes = new ComplexMatrix(maxSensors, maxWaves);
        pulls = new ComplexMatrix(maxSensors, maxWaves);
        inverse = new ComplexMatrix(maxWaves, maxWaves);
        signals = new ComplexMatrix(maxWaves, maxWaves);
        overlap = new ComplexMatrix(maxWaves, maxWaves);
        beamsInModes = new ComplexMatrix(maxWaves, maxWaves);
        weighted = new ComplexMatrix(maxWaves, maxWaves);
        filters = new ComplexMatrix(maxWaves, maxWaves);
    }

    /** Returns false if the waves' directions are not determined. */
    boolean measure(Fit fit, double noise) {
        measureSlopes(fit);
        weighModes(fit, noise);
        inverse.setZero(fit.count(), fit.count());
        for (int column = 0; column < fit.count(); column++) {
            for (int row = 0; row < fit.count(); row++) {
                double value = overlap.re(row, column) * signals.re(row, column)
                        + overlap.im(row, column) * signals.im(row, column);
                inverse.put(row, column, row == column ? value * LOADING : value, 0);
            }
        }
        return inverse.invert();
    }

    /** Half the derivative of {@link Eigenmodes#likelihood} by a wave's cosine. */
    double gradient(int wave) {
        return pulls.dotRe(wave, slopes, wave);
    }

    private void measureSlopes(Fit fit) {
        Steering.differentiate(fit.geometry.positions(), 1, fit.steering, slopes);
        for (int wave = 0; wave < fit.count(); wave++) {
            slopes.projectOut(wave, fit.basis, fit.count());
        }
        overlap.setHermitianProduct(slopes, slopes);
    }

    /** A mode pulls on the waves by its share of signal, so modes that hold only noise do not disturb them. */
    private void weighModes(Fit fit, double noise) {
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
