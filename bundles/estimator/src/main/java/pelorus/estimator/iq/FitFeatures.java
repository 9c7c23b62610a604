package pelorus.estimator.iq;

import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.Residual;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.search.AutoOptions;
import pelorus.numerics.ComplexMatrix;

/** What the network sees of a frame and of a fit as a whole. No feature depends on the level of the input. */
final class FitFeatures {
    private FitFeatures() {}

    /**
     * Describes the frame.
     *
     * @param faultyMisfit what one wave leaves of the strongest signal, if the worst channel is left out
     */
    static void addFrame(
            Observation observation, Aperture aperture, AutoOptions options, double faultyMisfit, FeatureTable row) {
        SignalSubspace subspace = observation.subspace;
        int sensors = observation.sensors();
        row.addLog("sensors", sensors)
                .add("flat", aperture.dimensions() > 1)
                .add("solid", aperture.dimensions() > 2)
                .addLog("snapshots", observation.bands.snapshots())
                .addLog("beamwidth", aperture.beamwidth() * Math.pow(sensors, 1.0 / aperture.parameters()))
                .addLog("tolerance", options.tolerance())
                .addLog("echoShare", options.echoShare())
                .addLog("levelVariance", observation.levelVariance())
                .addLog("levelScore", observation.levelVariance() * observation.bands.snapshots())
                .addLog("firstValue", subspace.value(0))
                .addLog("secondValue", subspace.value(1) / subspace.value(0))
                .addLog("noiseValue", subspace.meanFrom(subspace.rank()) / subspace.value(0))
                .add("rank", (double) subspace.rank() / (sensors - 1))
                .addLog("faultyMisfit", faultyMisfit + 1e-2)
                .addLog("unevenness", unevenness(subspace.vectors, 0));
    }

    /** Adds a fit's rows to its chain. The margin is that of its newest wave. */
    static void add(
            BandFit fit, Residual residual, double margin, AutoOptions options, DelayedCopies copies, FitChain chain) {
        Observation observation = chain.observation;
        SignalSubspace subspace = observation.subspace;
        int waves = fit.count();
        double snapshots = fit.snapshots();
        double strongestMisfit = subspace.misfit(0, fit.basis);
        double byChance = fit.spare() * residual.noise() / (snapshots * subspace.value(0));
        double worstMisfit = strongestMisfit;
        for (int signal = 1; signal < Math.min(waves, subspace.vectors.columns()); signal++) {
            worstMisfit = Math.max(worstMisfit, subspace.misfit(signal, fit.basis));
        }
        if (waves > 0 && strongestMisfit < options.tolerance() + byChance) {
            chain.adequate = Math.min(chain.adequate, waves);
        }
        chain.summaries
                .addRow()
                .addCompressed("overRank", waves - subspace.rank())
                .addCompressed("margin", margin)
                .addLog("strongestMisfit", strongestMisfit)
                .addLog("misfitOverChance", strongestMisfit / (byChance + observation.bands.noiseFloor()))
                .addLog("worstMisfit", worstMisfit)
                .addLog("arrayError", residual.arrayError())
                .addLog("rest", fit.rest())
                .addCompressed(
                        "restOverNoise", (fit.rest() / subspace.meanFrom(waves) - 1) * snapshots / Math.max(waves, 1));
        chain.details
                .addRow()
                .addLog("spare", fit.spare())
                .addCompressed("degrees", residual.degrees())
                .addLog("newestMisfit", subspace.misfit(waves - 1, fit.basis))
                .addLog("coherentRest", fit.rest() / residual.noise());
        addEigenvalue("own.", observation, waves - 1, copies, chain.details);
        addEigenvalue("next.", observation, waves, copies, chain.details);
    }

    /** How an eigenvalue stands among the others, and what its signal is like. */
    private static void addEigenvalue(
            String name, Observation observation, int index, DelayedCopies copies, FeatureTable row) {
        SignalSubspace subspace = observation.subspace;
        double value = subspace.value(index);
        double below = subspace.meanFrom(index + 1);
        double score = (value / below - 1) * Math.sqrt(observation.bands.snapshots() / observation.sensors());
        row.add(name, "overFirst", Math.log(value / subspace.value(0)))
                .add(name, "overNext", Math.log(value / subspace.value(index + 1)))
                .add(name, "overLast", Math.log(value / subspace.value(index - 1)))
                .add(name, "overRest", Math.log(value / below))
                .add(name, "score", FeatureTable.compressed(score))
                .add(name, "unevenness", unevenness(subspace.vectors, index))
                .add(name, "shared", copies.shared(index))
                .add(name, "copied", copies.copied(index));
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
