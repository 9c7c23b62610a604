package pelorus.estimator.auto;

/**
 * The slope and the curvature of a fit's likelihood in the cosines of its waves. The curvature is the Fisher information
 * H = Re(slopesᴴ slopes ∘ Uᵀ), where U = P Aᴴ R⁻¹ A P for the signals' covariance P (Stoica and Nehorai 1990).
 */
final class Curvature {
    /** Gives a wave that holds no signal a curvature too. */
    private static final double MIN_SIGNAL_SHARE = 1e-3;

    /** The derivative of each steering vector by its cosine, outside the span of them all. */
    final Matrix slopes;

    /** H⁻¹. */
    final Matrix inverse;

    /** U. */
    final Matrix signals;

    private final Matrix overlap;
    private final Matrix beamsInModes;
    private final Matrix weighted;
    private final Matrix filters;
    private final Matrix pulls;

    Curvature(int maxSensors, int maxWaves) {
        slopes = new Matrix(maxSensors, maxWaves);
        pulls = new Matrix(maxSensors, maxWaves);
        inverse = new Matrix(maxWaves, maxWaves);
        signals = new Matrix(maxWaves, maxWaves);
        overlap = new Matrix(maxWaves, maxWaves);
        beamsInModes = new Matrix(maxWaves, maxWaves);
        weighted = new Matrix(maxWaves, maxWaves);
        filters = new Matrix(maxWaves, maxWaves);
    }

    /** Returns false if the waves' directions are not determined. */
    boolean measure(Fit fit, double noise) {
        measureSlopes(fit);
        weighModes(fit, noise);
        inverse.setZero(fit.count(), fit.count());
        for (int column = 0; column < fit.count(); column++) {
            for (int row = 0; row < fit.count(); row++) {
                if (row == column || Math.min(row, column) >= fit.anchored()) {
                    inverse.re[column][row] = overlap.re[column][row] * signals.re[column][row]
                            + overlap.im[column][row] * signals.im[column][row];
                }
            }
            inverse.re[column][column] *= 1 + 1e-9;
        }
        return inverse.invert();
    }

    /** Half the derivative of {@link Modes#likelihood} by a wave's cosine. */
    double gradient(int wave) {
        return pulls.dotRe(wave, slopes, wave);
    }

    private void measureSlopes(Fit fit) {
        Geometry geometry = fit.geometry;
        slopes.reshape(geometry.sensors(), fit.count());
        for (int wave = 0; wave < fit.count(); wave++) {
            for (int sensor = 0; sensor < geometry.sensors(); sensor++) {
                double rate = 2 * Math.PI * geometry.position(sensor);
                slopes.put(sensor, wave, -rate * fit.steering.im[wave][sensor], rate * fit.steering.re[wave][sensor]);
            }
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
        weighted.set(beamsInModes);
        for (int mode = 0; mode < fit.count(); mode++) {
            double share = Math.max(fit.modes.signalShare(mode, noise), MIN_SIGNAL_SHARE);
            weighted.scaleRow(mode, share * share * Math.max(fit.modes.value(mode), noise));
        }
        signals.setHermitianProduct(beamsInModes, weighted);
    }
}
