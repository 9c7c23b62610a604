package pelorus.estimator.iq;

import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.numerics.ComplexMatrix;

/** The spectra of beams on an {@link Observation}: in its scale, with its channel weights and without its DC offset. */
final class BeamSpectra {
    private static final int SMOOTHING_BINS = 16;

    /** The caller writes one beam to each column. */
    final ComplexMatrix beams;

    private final float[] weights;
    private final float[] energies;
    private final int maxSubBands;
    private int subBands;
    private double binsPerSubBand;

    BeamSpectra(int maxSensors, int maxBeams, int maxSubBands) {
        this.maxSubBands = maxSubBands;
        beams = new ComplexMatrix(maxSensors, maxBeams);
        weights = new float[2 * maxSensors * maxBeams];
        energies = new float[maxSubBands * maxBeams];
    }

    /** Costs one pass over the frame. */
    void measure(NarrowbandSpectra spectra, Observation observation) {
        weigh(observation);
        spectra.beamSpectra(weights, beams.columns(), energies);
        subBands = spectra.subBands();
        binsPerSubBand = spectra.binsPerSubBand();
        int dc = 0;
        for (int subBand = 1; subBand < subBands; subBand++) {
            dc = Math.abs(spectra.subBandHz(subBand)) < Math.abs(spectra.subBandHz(dc)) ? subBand : dc;
        }
        for (int beam = 0; beam < beams.columns(); beam++) {
            int index = beam * subBands + dc;
            energies[index] = (float) Math.max(energies[index] - observation.offsetEnergy(beams, beam), 0);
        }
    }

    /** Far cheaper than {@link #measure}. */
    void findPeaks(NarrowbandSpectra spectra, Observation observation, double[] peaksHz) {
        weigh(observation);
        spectra.beamPeaksWithoutDcHz(weights, beams.columns(), peaksHz);
    }

    int maxSubBands() {
        return maxSubBands;
    }

    int subBands() {
        return subBands;
    }

    /** The fewest sub-bands that hold enough bins for a steady mean, or all of them. */
    int smoothingWidth() {
        return (int) Math.min(Math.ceil(SMOOTHING_BINS / binsPerSubBand), subBands);
    }

    /** A beam's energy in a run of sub-bands, which may pass the last one. */
    double energy(int beam, int first, int count) {
        double sum = 0;
        for (int subBand = first; subBand < Math.min(first + count, subBands); subBand++) {
            sum += energies[beam * subBands + subBand];
        }
        return sum;
    }

    private void weigh(Observation observation) {
        int at = 0;
        for (int beam = 0; beam < beams.columns(); beam++) {
            for (int sensor = 0; sensor < beams.rows(); sensor++) {
                weights[at++] = (float) (observation.weight(sensor) * beams.re(sensor, beam));
                weights[at++] = (float) (observation.weight(sensor) * beams.im(sensor, beam));
            }
        }
    }
}
