package pelorus.estimator.iq;

import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.estimator.fit.BandFit;
import pelorus.numerics.ComplexMatrix;

/**
 * The spectrum of a fit's newest wave beside the spectrum of its noise. A weak source that fills part of the band stands
 * out there; noise that fills part of the band is less steady than its number of bins suggests.
 */
final class SubBandTest {
    /** The wave's beam, and those that hear only noise. */
    static final int BEAMS = 5;

    /** In standard deviations: less than this passes at no false-alarm rate. */
    private static final double WORTH_TESTING = 2;

    private final BeamSpectra spectra;

    /** A running sum, in double precision so that its differences keep a weak sub-band beside a strong one. */
    private final double[] noiseBelow;

    private int references;
    private int subBands;
    private double snapshots;

    SubBandTest(BeamSpectra spectra) {
        this.spectra = spectra;
        noiseBelow = new double[spectra.maxSubBands() + 1];
    }

    void measure(NarrowbandSpectra frame, Observation observation, BandFit fit) {
        ComplexMatrix beams = spectra.beams;
        int wave = fit.count() - 1;
        references = Math.min(BEAMS - 1, fit.spare());
        beams.reshape(fit.sensors(), references + 1);
        for (int beam = 0; beam < references; beam++) {
            // A chirp across the sensors hears every direction alike.
            for (int sensor = 0; sensor < beams.rows(); sensor++) {
                double phase = Math.PI * sensor * (sensor + 2 * beam + 0.3) / beams.rows();
                beams.put(sensor, beam, Math.cos(phase), Math.sin(phase));
            }
            beams.projectOut(beam, fit.basis, fit.count());
            beams.orthonormalise(beam);
        }
        beams.setColumn(references, fit.beams, wave);
        beams.scaleColumn(references, 1 / Math.sqrt(fit.noiseGain(wave)));
        spectra.measure(frame, observation);
        snapshots = fit.snapshots();
        subBands = spectra.subBands();
        for (int subBand = 0; subBand < subBands; subBand++) {
            noiseBelow[subBand + 1] = noiseBelow[subBand];
            for (int beam = 0; beam < references; beam++) {
                noiseBelow[subBand + 1] += spectra.energy(beam, subBand, 1) / references;
            }
        }
    }

    /** By how much the noise's spectrum raises the variance of an energy; 1 if it is flat. */
    double colour() {
        return colour(0, subBands);
    }

    /**
     * The significance of the wave in the part of the band that suits it best, less the cost of that choice. The parts
     * halve in width down to one sub-band and overlap by half; each width has an equal chance.
     */
    double significance(BandFit fit) {
        int widths = Integer.SIZE - Integer.numberOfLeadingZeros(subBands / 2);
        double scale = fit.rest() / noise(0, subBands);
        double rounding = fit.rounding();
        double best = Double.NEGATIVE_INFINITY;
        for (int width = subBands / 2; width >= 1; width /= 2) {
            int stride = (width + 1) / 2;
            double partSnapshots = snapshots * width / subBands;
            double choice = Math.log((double) widths * subBands / stride);
            for (int first = 0; first + width <= subBands; first += stride) {
                double reference = scale * noise(first, width) + rounding * width / subBands;
                double ratio = (spectra.energy(references, first, width) - rounding) / reference;
                if (ratio > 1 + WORTH_TESTING / Math.sqrt(partSnapshots)) {
                    double independent = partSnapshots / colour(first, width);
                    best = Math.max(best, Significance.of(ratio, independent, references) - choice);
                }
            }
        }
        return best;
    }

    private double colour(int first, int width) {
        int partWidth = spectra.smoothingWidth();
        int parts = width / partWidth;
        double mean = noise(first, parts * partWidth) / parts;
        if (parts < 2 || !(mean > 0)) {
            return 1;
        }
        double squares = 0;
        for (int part = 0; part < parts; part++) {
            squares += Math.pow(noise(first + part * partWidth, partWidth) / mean - 1, 2);
        }
        double sampling = subBands / (snapshots * partWidth * references);
        return Math.max(1, (1 + squares / (parts - 1)) / (1 + sampling));
    }

    private double noise(int first, int width) {
        return noiseBelow[first + width] - noiseBelow[first];
    }
}
