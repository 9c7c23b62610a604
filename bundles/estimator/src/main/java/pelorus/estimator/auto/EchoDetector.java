package pelorus.estimator.auto;

import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.numerics.ComplexMatrix;

/** Tells whether a wave only repeats the signal of a stronger one. */
final class EchoDetector {
    static final int BEAMS = 3;

    /** A delayed copy is looked for only this far below its original: equal sources cost no pass over the frame. */
    private static final double WEAKER = 0.5;

    /** The coherence from which two signals are the same one. */
    private static final double COHERENT = 0.5;

    /** Two signals that merely share some of their bins can predict at most half of each other's remainder. */
    private static final double PREDICTED = 0.6;

    private static final int BINS_FOR_COHERENCE = 16;

    private final AutoOptions options;
    private final BeamSpectra waves;
    private final BeamSpectra pair;
    private boolean measured;

    EchoDetector(AutoOptions options, BeamSpectra waves, BeamSpectra pair) {
        this.options = options;
        this.waves = waves;
        this.pair = pair;
    }

    /** Call it for each new fit. */
    void begin() {
        measured = false;
    }

    boolean isEcho(NarrowbandSpectra frame, WaveSearch search, FittedWave copy, FittedWave original) {
        Fit fit = search.fit;
        double noise = search.residual.noise();
        double re = fit.signalRe(original.wave, copy.wave, noise);
        double im = fit.signalIm(original.wave, copy.wave, noise);
        boolean coherent = re * re + im * im > COHERENT * copy.power * original.power;
        boolean faint = copy.power < options.echoShare() * original.power;
        if (coherent && (faint || search.tests.aboveLeak(copy.wave))) {
            return faint;
        }
        return copy.power < WEAKER * original.power
                && sharesBand(frame, search, copy, original)
                && isFilteredCopy(frame, search, copy.wave, original.wave);
    }

    private boolean sharesBand(NarrowbandSpectra frame, WaveSearch search, FittedWave copy, FittedWave original) {
        if (!measured) {
            waves.beams.set(search.fit.beams);
            waves.measure(frame, search.observation);
            measured = true;
        }
        int width = waves.subBandsFor(BINS_FOR_COHERENCE);
        double noise = search.residual.noise() * width / waves.subBands();
        double shared = 0;
        for (int first = 0; first < waves.subBands(); first += width) {
            shared += Math.min(
                    waves.energy(copy.wave, first, width) - noise * search.fit.noiseGain.diagonal(copy.wave),
                    waves.energy(original.wave, first, width) - noise * search.fit.noiseGain.diagonal(original.wave));
        }
        return shared > PREDICTED * copy.power;
    }

    /**
     * A delay turns the phase between two signals from one sub-band to the next, so they cohere in each and not in all.
     * The cross-spectrum of x and y comes from the spectra of x, x + y and x + jy.
     */
    private boolean isFilteredCopy(NarrowbandSpectra frame, WaveSearch search, int copy, int original) {
        Fit fit = search.fit;
        double originalEnergy = fit.outputs.diagonal(original);
        ComplexMatrix beams = pair.beams;
        beams.reshape(fit.geometry.sensors(), BEAMS);
        beams.setColumn(0, fit.beams, copy);
        beams.addToColumn(
                0,
                -fit.outputs.re(original, copy) / originalEnergy,
                -fit.outputs.im(original, copy) / originalEnergy,
                fit.beams,
                original);
        double balance = Math.sqrt(fit.outputs.diagonal(copy) / originalEnergy);
        beams.setColumn(1, beams, 0);
        beams.addToColumn(1, balance, 0, fit.beams, original);
        beams.setColumn(2, beams, 0);
        beams.addToColumn(2, 0, balance, fit.beams, original);
        pair.measure(frame, fit.observation);

        int width = pair.subBandsFor(BINS_FOR_COHERENCE);
        double bins = fit.observation.snapshots() * width / pair.subBands();
        double predicted = 0;
        double sumRe = 0;
        double sumIm = 0;
        for (int first = 0; first < pair.subBands(); first += width) {
            double x = pair.energy(0, first, width);
            double y = waves.energy(original, first, width) + Double.MIN_NORMAL;
            double crossRe = (pair.energy(1, first, width) - x - balance * balance * y) / (2 * balance);
            double crossIm = (pair.energy(2, first, width) - x - balance * balance * y) / (2 * balance);
            // An echo is no stronger than its original in any sub-band, and chance predicts one bin's worth.
            predicted += Math.min((crossRe * crossRe + crossIm * crossIm) / y, y) - x / bins;
            sumRe += crossRe;
            sumIm += crossIm;
        }
        double overall = (sumRe * sumRe + sumIm * sumIm) / originalEnergy;
        double noise = search.residual.noise() * beams.squaredNorm(0);
        double remainder = pair.energy(0, 0, pair.subBands()) - overall - noise;
        double byChance = 3 * noise / Math.sqrt(fit.observation.snapshots());
        return predicted - overall > PREDICTED * Math.max(remainder, 0) + byChance;
    }
}
