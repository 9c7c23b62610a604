package pelorus.estimator.auto;

import pelorus.estimator.judge.FeatureRow;

/** What the judge sees of one wave of a fit. */
final class WaveFeatures {
    /** The wave's own measures, those of its fit, and the summaries of its rivals. */
    static final int COUNT = 23 + FitFeatures.COUNT + Hypothesis.RIVALS * FitFeatures.SUMMARY_COUNT;

    private final RiceTest noiseTest;
    private final DelayedCopies copies;

    WaveFeatures(RiceTest noiseTest, DelayedCopies copies) {
        this.noiseTest = noiseTest;
        this.copies = copies;
    }

    /** Starts the row of each wave. The rivals are not known yet. */
    void measure(Fit fit, Hypothesis hypothesis) {
        for (int rank = 0; rank < fit.count(); rank++) {
            FittedWave wave = hypothesis.waves.get(rank);
            FeatureRow row = wave.features.clear().addRatio(rank + 1).add(wave.index == fit.count() - 1);
            addStrength(fit, hypothesis, wave, row);
            addPlace(fit, hypothesis, wave, row);
            addSubspace(fit, wave, row);
            row.add(hypothesis.measures);
        }
    }

    private void addStrength(Fit fit, Hypothesis hypothesis, FittedWave wave, FeatureRow row) {
        double noise = hypothesis.noise;
        double unique = fit.uniqueEnergy(wave.index);
        double innovation = fit.innovation(wave.index);
        double strongest = fit.observation().subspace.value(0);
        row.addCompressed(wave.margin)
                .addCompressed(noiseTest.margin(fit, unique))
                .addRatio(wave.power / hypothesis.waves.get(0).power)
                .addRatio(wave.power * fit.geometry.sensors() / strongest)
                .addRatio(unique / noise)
                .addRatio(unique / strongest)
                .addRatio(innovation / unique)
                .addCompressed(
                        (innovation / noise - 1) * Math.sqrt(fit.observation().snapshots()));
    }

    private static void addPlace(Fit fit, Hypothesis hypothesis, FittedWave wave, FeatureRow row) {
        ArrayGeometry geometry = fit.geometry;
        double nearest = Double.POSITIVE_INFINITY;
        double coherence = 0;
        for (int other = 0; other < fit.count(); other++) {
            if (other != wave.index) {
                nearest = Math.min(nearest, Math.abs(fit.gap(wave.index, other)));
                coherence = Math.max(coherence, fit.coherence(wave.index, other, hypothesis.noise));
            }
        }
        // A receiver's I/Q imbalance makes an image of the strongest source, mirrored about broadside.
        FittedWave strongest = hypothesis.waves.get(0);
        double fromMirror = Math.abs(geometry.aliasNear(-strongest.cosine, wave.cosine) - wave.cosine);
        row.addRatio(Math.min(nearest / geometry.beamwidth(), geometry.sensors()))
                .add(Math.min(coherence, 1))
                .addRatio(fit.independence(wave.index))
                .addRatio(fromMirror / geometry.beamwidth())
                .add(1 / (1 + fromMirror / Math.hypot(wave.deviation, strongest.deviation)))
                .add(Math.abs(geometry.aliasNear(wave.cosine, 0)) / geometry.reach())
                .add(Math.min(geometry.beyondSector(wave.cosine) / geometry.beamwidth(), 1))
                .addRatio(wave.deviation / geometry.beamwidth())
                .add(wave.merged);
    }

    /** MUSIC's view: a source's steering vector lies among the leading eigenvectors, whatever its power. */
    private void addSubspace(Fit fit, FittedWave wave, FeatureRow row) {
        SignalSubspace subspace = fit.observation().subspace;
        double inside = 0;
        double weights = Double.MIN_NORMAL;
        double copied = 0;
        for (int signal = 0; signal < fit.count(); signal++) {
            double share = subspace.share(signal, fit.steering, wave.index);
            // As in Capon's beam, the weakest signal in which a wave takes part sets its power.
            double weight = share / subspace.value(signal);
            inside += share;
            weights += weight;
            copied += weight * copies.copied(signal);
        }
        row.addRatio(1 - inside)
                .addRatio(1 - subspace.share(0, fit.steering, wave.index))
                .add(subspace.share(0, fit.steering, wave.index))
                .add(copied / weights);
    }
}
