package pelorus.estimator.auto;

import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.numerics.ComplexMatrix;

/**
 * The spectra of a fit's waves beside the spectrum of its noise. A weak source that fills part of the band stands out
 * there; noise that fills part of the band is less steady than its number of bins suggests.
 */
final class SubBandTest {
    static final int MAX_REFERENCES = 4;

    private static final int BINS_FOR_COLOUR = 16;

    /** In standard deviations: less than this passes at no false-alarm rate. */
    private static final double WORTH_TESTING = 2;

    private final BeamSpectra spectra;
    private final Fit fit;
    private final Residual residual;
    private final double[] noiseBelow;
    private int references;
    private int subBands;

    SubBandTest(BeamSpectra spectra, Fit fit, Residual residual) {
        this.spectra = spectra;
        this.fit = fit;
        this.residual = residual;
        noiseBelow = new double[spectra.maxSubBands() + 1];
    }

    void measure(NarrowbandSpectra frame) {
        ComplexMatrix beams = spectra.beams;
        references = Math.min(MAX_REFERENCES, fit.spare());
        beams.reshape(fit.geometry.sensors(), fit.count() + references);
        for (int wave = 0; wave < fit.count(); wave++) {
            beams.setColumn(wave, fit.basis, wave);
        }
        for (int beam = fit.count(); beam < beams.columns(); beam++) {
            // A chirp across the sensors hears every direction alike.
            for (int sensor = 0; sensor < beams.rows(); sensor++) {
                double phase = Math.PI * sensor * (sensor + 2 * beam + 0.3) / beams.rows();
                beams.put(sensor, beam, Math.cos(phase), Math.sin(phase));
            }
            beams.orthonormalise(beam);
        }
        for (int beam = fit.count(); beam < beams.columns(); beam++) {
            residual.silence(fit, beams, beam);
        }
        for (int wave = 0; wave < fit.count(); wave++) {
            beams.setColumn(wave, fit.beams, wave);
            beams.scaleColumn(wave, 1 / Math.sqrt(fit.noiseGain.diagonal(wave)));
        }
        spectra.measure(frame, fit.observation);
        subBands = spectra.subBands();
        for (int subBand = 0; subBand < subBands; subBand++) {
            noiseBelow[subBand + 1] = noiseBelow[subBand];
            for (int beam = fit.count(); beam < beams.columns(); beam++) {
                noiseBelow[subBand + 1] += spectra.energy(beam, subBand, 1) / references;
            }
        }
    }

    /** By how much the noise's spectrum raises the variance of an energy; 1 if it is flat. */
    double colour() {
        return colour(0, subBands);
    }

    /**
     * The significance of a wave in the part of the band that suits it best, less the cost of that choice. The parts
     * halve in width down to one sub-band and overlap by half; each width has an equal chance.
     *
     * @param leak the energy that may be another wave's, wherever in the band
     * @param noiseVariance the relative variance of the noise in the wave's direction, sampling aside
     */
    double concentration(int wave, double leak, double noiseVariance) {

        int widths = Integer.SIZE - Integer.numberOfLeadingZeros(subBands / 2);
        double scale = residual.noise() / noise(0, subBands);
        double best = Double.NEGATIVE_INFINITY;
        for (int width = subBands / 2; width >= 1; width /= 2) {
            int stride = (width + 1) / 2;
            double share = (double) width / subBands;

            double choice = Math.log((double) widths * subBands / stride);
            for (int first = 0; first + width <= subBands; first += stride) {
                double reference = Math.max(scale * noise(first, width), share * fit.observation.noiseFloor());
                double ratio = (spectra.energy(wave, first, width) - leak) / reference;
                if (ratio > 1 + WORTH_TESTING / Math.sqrt(share * fit.observation.snapshots())) {
                    double snapshots =
                            1 / (colour(first, width) / (share * fit.observation.snapshots()) + noiseVariance);
                    best = Math.max(best, Significance.of(ratio, snapshots, references) - choice);
                }
            }
        }
        return best;
    }

    private double colour(int first, int width) {
        int partWidth = spectra.subBandsFor(BINS_FOR_COLOUR);
        int parts = width / partWidth;
        double mean = noise(first, parts * partWidth) / parts;
        if (parts < 2 || !(mean > 0)) {
            return 1;
        }
        double squares = 0;
        for (int part = 0; part < parts; part++) {
            squares += Math.pow(noise(first + part * partWidth, partWidth) / mean - 1, 2);
        }
        double sampling = subBands / (fit.observation.snapshots() * partWidth * references);
        return Math.max(1, (1 + squares / (parts - 1)) / (1 + sampling));
    }

    private double noise(int first, int width) {
        return noiseBelow[first + width] - noiseBelow[first];
    }
}
