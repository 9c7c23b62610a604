package pelorus.estimator.iq;

import java.util.Arrays;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.search.AutoOptions;

/** What the network sees of one wave of a fit. */
final class WaveFeatures {
    private final Aperture aperture;
    private final AutoOptions options;
    private final RiceTest noiseTest;
    private final DelayedCopies copies;
    private final double[] mirror = new double[3];

    WaveFeatures(Aperture aperture, AutoOptions options, RiceTest noiseTest, DelayedCopies copies) {
        this.aperture = aperture;
        this.options = options;
        this.noiseTest = noiseTest;
        this.copies = copies;
    }

    void add(WaveFit fit, SignalSubspace subspace, double noise, int wave, FeatureTable table) {
        BandFit band = fit.band(0);
        double power = band.power(wave, noise);
        int strongest = wave;
        int stronger = 0;
        double nearest = aperture.sensors() * aperture.beamwidth();
        double coherence = 0;
        for (int other = 0; other < fit.count(); other++) {
            if (other != wave) {
                strongest = band.power(other, noise) > band.power(strongest, noise) ? other : strongest;
                stronger += band.power(other, noise) > power ? 1 : 0;
                nearest = Math.min(nearest, aperture.distance(fit.directions()[wave], fit.directions()[other]));
                coherence = Math.max(coherence, band.coherence(wave, other, noise));
            }
        }
        double unique = band.uniqueEnergy(wave);
        double innovation = band.innovation(wave);
        table.addRow()
                .addLog("stronger", stronger + 1)
                .addCompressed("margin", noiseTest.margin(band, unique))
                .addLog("share", power / band.power(strongest, noise))
                .addCompressed(
                        "overEcho", Math.log(Math.abs(power / band.power(strongest, noise)) / options.echoShare()))
                .addLog("power", power * aperture.sensors() / subspace.value(0))
                .addLog("snr", unique / noise)
                .addLog("unique", unique / subspace.value(0))
                .addLog("innovation", innovation / unique)
                .addCompressed("innovationScore", (innovation / noise - 1) * Math.sqrt(band.snapshots()))
                .addLog("nearest", nearest / aperture.beamwidth())
                .add("coherence", coherence)
                .addLog("independence", band.independence(wave));
        addPlace(fit, wave, strongest, table);
        addSubspace(band, subspace, wave, table);
    }

    /** A receiver's I/Q imbalance makes an image of the strongest source, mirrored about broadside. */
    private void addPlace(WaveFit fit, int wave, int strongest, FeatureTable row) {
        Arrays.setAll(mirror, axis -> -fit.directions()[strongest][axis]);
        double fromMirror = aperture.distance(fit.directions()[wave], mirror);
        Arrays.fill(mirror, 0);
        row.addLog("fromMirror", fromMirror / aperture.beamwidth())
                .add("atMirror", 1 / (1 + fromMirror / Math.hypot(fit.deviation(wave, 0), fit.deviation(strongest, 0))))
                .add("radius", aperture.distance(mirror, fit.directions()[wave]) / aperture.reach())
                .add("height", aperture.height(fit.directions()[wave]))
                .addLog("deviation", fit.deviation(wave, 0) / aperture.beamwidth());
    }

    /** MUSIC's view: a source's steering vector lies among the leading eigenvectors, whatever its power. */
    private void addSubspace(BandFit band, SignalSubspace subspace, int wave, FeatureTable row) {
        double inside = 0;
        double weights = Double.MIN_NORMAL;
        double copied = 0;
        for (int signal = 0; signal < band.count(); signal++) {
            double share = subspace.share(signal, band.steering, wave);
            // As in Capon's beam, the weakest signal in which a wave takes part sets its power.
            double weight = share / subspace.value(signal);
            inside += share;
            weights += weight;
            copied += weight * copies.copied(signal);
        }
        row.addLog("outsideSignals", 1 - inside)
                .addLog("outsideFirst", 1 - subspace.share(0, band.steering, wave))
                .add("alongFirst", subspace.share(0, band.steering, wave))
                .add("copied", copied / weights);
    }
}
