package pelorus.estimator.auto;

import pelorus.estimator.judge.FeatureRow;
import pelorus.numerics.ComplexMatrix;

/** What the judge sees of a frame and of a fit as a whole. No measure depends on the level of the input. */
final class FitFeatures {
    static final int SUMMARY_COUNT = 7;
    static final int COUNT = 36 + SUMMARY_COUNT;

    /** The place of the number of sensors among the measures. That of the snapshots follows it. */
    static final int SENSORS = SUMMARY_COUNT;

    private final AutoOptions options;
    private final DelayedCopies copies;

    FitFeatures(AutoOptions options, DelayedCopies copies) {
        this.options = options;
        this.copies = copies;
    }

    /**
     * Fills in a hypothesis's measures.
     *
     * @param margin that of the newest wave
     * @param faultyMisfit what one wave leaves of the strongest signal, if the worst channel is left out
     */
    void measure(Fit fit, Residual residual, double margin, double faultyMisfit, Hypothesis hypothesis) {
        Observation observation = fit.observation();
        SignalSubspace subspace = observation.subspace;
        int waves = fit.count();
        double snapshots = observation.snapshots();
        double strongestMisfit = subspace.misfit(0, fit.basis);
        double byChance = fit.spare() * residual.noise() / (snapshots * subspace.value(0));
        double worstMisfit = strongestMisfit;
        for (int signal = 1; signal < Math.min(waves, subspace.vectors.columns()); signal++) {
            worstMisfit = Math.max(worstMisfit, subspace.misfit(signal, fit.basis));
        }
        hypothesis.adequate = waves > 0 && strongestMisfit < options.tolerance() + byChance;
        hypothesis
                .summary
                .clear()
                .add(waves)
                .addCompressed(margin)
                .addRatio(strongestMisfit)
                .addRatio(worstMisfit)
                .addRatio(residual.arrayError())
                .addRatio(fit.rest())
                .addCompressed((fit.rest() / subspace.meanFrom(waves) - 1) * snapshots / Math.max(waves, 1));
        FeatureRow row = hypothesis.measures.clear().add(hypothesis.summary);
        addFrame(fit, faultyMisfit, row);
        row.add(hypothesis.equalised)
                .addRatio(fit.spare())
                .addCompressed(residual.degrees())
                .addCompressed(subspace.rank() - waves)
                .addRatio(strongestMisfit / (byChance + observation.noiseFloor()))
                .addRatio(subspace.misfit(waves - 1, fit.basis))
                .addRatio(fit.rest() / residual.noise());
        addEigenvalue(subspace, waves - 1, snapshots, row);
        addEigenvalue(subspace, waves, snapshots, row);
    }

    private void addFrame(Fit fit, double faultyMisfit, FeatureRow row) {
        Observation observation = fit.observation();
        SignalSubspace subspace = observation.subspace;
        int sensors = observation.sensors();
        row.addRatio(sensors)
                .addRatio(observation.snapshots())
                .addRatio(fit.geometry.beamwidth() * sensors)
                .addRatio(options.tolerance())
                .addRatio(options.echoShare())
                .addRatio(observation.levelVariance())
                .addRatio(observation.levelVariance() * observation.snapshots())
                .addRatio(subspace.value(0))
                .addRatio(subspace.value(1) / subspace.value(0))
                .addRatio(subspace.meanFrom(subspace.rank()) / subspace.value(0))
                .add((double) subspace.rank() / (sensors - 1))
                .addRatio(faultyMisfit)
                .addRatio(unevenness(subspace.vectors, 0));
    }

    /** How an eigenvalue stands among the others, and what its signal is like. */
    private void addEigenvalue(SignalSubspace subspace, int index, double snapshots, FeatureRow row) {
        double value = subspace.value(index);
        double below = subspace.meanFrom(index + 1);
        row.addRatio(value / subspace.value(0))
                .addRatio(value / subspace.value(index + 1))
                .addRatio(value / subspace.value(index - 1))
                .addRatio(value / below)
                .addCompressed((value / below - 1) * Math.sqrt(snapshots / subspace.vectors.rows()))
                .add(unevenness(subspace.vectors, index))
                .add(copies.shared(index))
                .add(copies.copied(index));
    }

    /** The variance of a unit vector's magnitudes over their mean square: 0 for a plane wave, near 1 for one channel. */
    private static double unevenness(ComplexMatrix vectors, int index) {
        if (index < 0 || index >= vectors.columns()) {
            return 0;
        }
        double sum = 0;
        for (int sensor = 0; sensor < vectors.rows(); sensor++) {
            sum += Math.sqrt(vectors.squaredMagnitude(sensor, index));
        }
        return 1 - sum * sum / vectors.rows();
    }
}
