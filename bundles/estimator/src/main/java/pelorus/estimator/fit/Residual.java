package pelorus.estimator.fit;

import pelorus.numerics.ComplexMatrix;

/**
 * What a fit leaves, in two parts. The coherent part follows the waves' own signals, so it shows the array's errors,
 * reflections, or coherent sources that are still to be fitted. The rest is noise, or other signals.
 */
public final class Residual {
    /** The fit's eigenmodes q, as vectors over the sensors. */
    public final ComplexMatrix modes;

    /** P R q for each of them, where P projects off the fit. */
    public final ComplexMatrix coherent;

    private double noise;
    private double signal;
    private double coherentEnergy;
    private double degrees;
    private double arrayError;

    public Residual(int maxSensors, int maxWaves) {
        modes = new ComplexMatrix(maxSensors, maxWaves);
        coherent = new ComplexMatrix(maxSensors, maxWaves);
    }

    public void measure(BandFit fit) {
        int waves = fit.count();
        double snapshots = fit.snapshots();
        double floor = fit.rounding() / fit.sensors();
        modes.setProduct(fit.basis, fit.modes.vectors);
        coherent.setProduct(fit.response, fit.modes.vectors);
        double regressed = 0;
        for (int mode = 0; mode < waves; mode++) {
            coherent.projectOut(mode, fit.basis, waves);
            regressed += coherent.squaredNorm(mode) / Math.max(fit.modes.value(mode), fit.rounding());
        }
        // The regression takes one snapshot's worth of noise for each wave, so a very short frame cannot afford it.
        noise = snapshots > 2 * waves + 1
                ? Math.max((fit.rest() - regressed / fit.spare()) / (1 - waves / snapshots), floor)
                : fit.rest();
        double values = (double) waves * fit.spare();
        coherentEnergy = Math.max(regressed - (values + 2 * Math.sqrt(values)) * noise / snapshots, 0);
        signal = 0;
        double squares = 0;
        for (int mode = 0; mode < waves; mode++) {
            double excess = Math.max(fit.modes.value(mode) - noise, floor);
            signal += excess;
            squares += excess * excess;
        }
        // Coherent waves make one signal, and all their angles are spent on fitting it.
        degrees = 2 * fit.spare() - (waves == 0 ? 0 : waves * squares / (signal * signal));
        arrayError = waves == 0 ? 0 : 2 * fit.sensors() * coherentEnergy / (signal * Math.max(degrees, 1));
    }

    /** Per sensor. */
    public double noise() {
        return noise;
    }

    /** The waves' energy over all sensors. */
    public double signal() {
        return signal;
    }

    /** The energy of the coherent part, as far as it exceeds chance. */
    public double coherentEnergy() {
        return coherentEnergy;
    }

    /** The mean square of a sensor's relative error that would cause the coherent part. */
    public double arrayError() {
        return arrayError;
    }

    /** The real degrees of freedom behind that. With none, the waves could mimic any array. */
    public double degrees() {
        return degrees;
    }
}
