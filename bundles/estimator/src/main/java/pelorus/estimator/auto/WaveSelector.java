package pelorus.estimator.auto;

import java.util.Comparator;

/**
 * Describes the waves of a fit, and applies the user's settings to them: the sector, the resolution, the dynamic range
 * and the echo level. A wave that is ruled out stays in the fit, where it biases nothing.
 */
final class WaveSelector {
    private static final Comparator<FittedWave> STRONGEST_FIRST = (a, b) -> Double.compare(b.power, a.power);

    /** The squared coherence from which two signals are the same one. */
    private static final double COHERENT = 0.5;

    private final AutoOptions options;
    private final RiceTest noiseTest;
    private final AngleErrors errors;

    WaveSelector(AutoOptions options, RiceTest noiseTest, int maxSensors) {
        this.options = options;
        this.noiseTest = noiseTest;
        errors = new AngleErrors(maxSensors, options.maxWaves(maxSensors));
    }

    /** Takes the margin that each wave had when it was added. */
    void describe(Fit fit, Residual residual, double[] margins, Hypothesis hypothesis) {
        double noise = residual.noise();
        hypothesis.noise = noise;
        hypothesis.arrayError = residual.arrayError();
        hypothesis.unresolved = false;
        hypothesis.waves.clear();
        errors.measure(fit, noise, residual.arrayError());
        for (int index = 0; index < fit.count(); index++) {
            FittedWave wave = hypothesis.addWave();
            hypothesis.cosines[index] = fit.cosine(index);
            wave.cosine = fit.cosine(index);
            wave.deviation = errors.deviation(index);
            wave.power = Math.max(fit.signalRe(index, index, noise), leastPower(fit, noise));
            // The waves that came later have lowered the noise that this one was tested against.
            wave.margin = index == fit.count() - 1
                    ? margins[index]
                    : Math.max(margins[index], noiseTest.margin(fit, fit.uniqueEnergy(index)));
            wave.eligible = wave.margin > 0;
            wave.merged = false;
        }
        hypothesis.waves.sort(STRONGEST_FIRST);
        mergeNeighbours(fit, hypothesis);
        hypothesis.waves.sort(STRONGEST_FIRST);
        for (int rank = 1; rank < fit.count(); rank++) {
            FittedWave wave = hypothesis.waves.get(rank);
            if (isFaintCopy(fit, hypothesis, rank)) {
                // The errors of the array put a strong signal into every beam, so what counts is a signal of its own.
                double own = fit.innovation(wave.index);
                wave.eligible &= noiseTest.margin(fit, own, noise) > 0;
                wave.power = wave.eligible ? (own - noise) * fit.noiseGain.diagonal(wave.index) : wave.power;
            }
            wave.eligible &= wave.power >= options.weakestShare() * hypothesis.waves.get(0).power;
        }
        hypothesis.waves.sort(STRONGEST_FIRST);
    }

    private boolean isFaintCopy(Fit fit, Hypothesis hypothesis, int rank) {
        FittedWave wave = hypothesis.waves.get(rank);
        for (int stronger = 0; stronger < rank; stronger++) {
            FittedWave original = hypothesis.waves.get(stronger);
            if (wave.power < options.echoShare() * original.power
                    && fit.coherence(wave.index, original.index, hypothesis.noise) > COHERENT) {
                return true;
            }
        }
        return false;
    }

    private void mergeNeighbours(Fit fit, Hypothesis hypothesis) {
        double resolution = options.resolutionBeamwidths() * fit.geometry.beamwidth();
        for (int rank = 0; rank < fit.count(); rank++) {
            FittedWave kept = hypothesis.waves.get(rank);
            for (int weaker = rank + 1; weaker < fit.count() && kept.eligible; weaker++) {
                FittedWave part = hypothesis.waves.get(weaker);
                double gap = fit.geometry.aliasNear(part.cosine, kept.cosine) - kept.cosine;
                if (part.eligible && Math.abs(gap) < resolution) {
                    hypothesis.unresolved |= fit.count()
                                    <= fit.observation().subspace.rank()
                            && hypothesis.arrayError < options.tolerance();
                    merge(fit, hypothesis.noise, kept, part, gap);
                }
            }
        }
    }

    private static void merge(Fit fit, double noise, FittedWave kept, FittedWave part, double gap) {
        double cross = fit.crossPower(kept.index, part.index, noise);
        double power = Math.max(kept.power + part.power + 2 * cross, leastPower(fit, noise));
        double share = Math.max(0, Math.min(1, (part.power + cross) / power));
        kept.cosine += share * gap;
        kept.deviation = Math.hypot(kept.deviation, gap * Math.sqrt(share * (1 - share)));
        kept.power = power;
        kept.margin = Math.max(kept.margin, part.margin);
        kept.merged = true;
        part.power = leastPower(fit, noise);
        part.eligible = false;
    }

    /** Keeps a level in dB finite. */
    private static double leastPower(Fit fit, double noise) {
        return fit.observation().noiseFloor() * noise;
    }
}
