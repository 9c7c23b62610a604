package pelorus.estimator.iq;

import java.util.Arrays;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.numerics.ComplexMatrix;

/**
 * Measures how much of each weaker signal is a delayed or filtered copy of the strongest. A delay turns the phase
 * between two signals from one sub-band to the next, so they cohere in each sub-band though not over all.
 */
final class DelayedCopies {
    /** The eigenvectors that are looked at, which bounds the passes over the frame. */
    private static final int SIGNALS = 4;

    /** A copy has at most this share of the strongest signal's power, so sources of like power cost no pass. */
    private static final double STRONGEST_COPY = 0.5;

    private final BeamSpectra spectra;
    private final BeamSpectra sums;
    private final double[] shared = new double[SIGNALS];
    private final double[] copied = new double[SIGNALS];

    DelayedCopies(BeamSpectra spectra, BeamSpectra sums) {
        this.spectra = spectra;
        this.sums = sums;
    }

    void measure(NarrowbandSpectra frame, Observation observation) {
        SignalSubspace subspace = observation.subspace;
        int signals = Math.min(SIGNALS, subspace.vectors.columns());
        Arrays.fill(shared, 0);
        Arrays.fill(copied, 0);
        int firstWeak = 1;
        while (firstWeak < signals && subspace.value(firstWeak) > STRONGEST_COPY * subspace.value(0)) {
            firstWeak++;
        }
        if (firstWeak >= signals) {
            return;
        }
        spectra.beams.reshape(observation.sensors(), signals);
        for (int signal = 0; signal < signals; signal++) {
            spectra.beams.setColumn(signal, subspace.vectors, signal);
        }
        spectra.measure(frame, observation);
        int width = spectra.smoothingWidth();
        double noise = subspace.meanFrom(subspace.rank());
        double partNoise = noise * width / spectra.subBands();
        for (int signal = firstWeak; signal < signals; signal++) {
            double energy = Math.max(subspace.value(signal) - noise, observation.rounding());
            for (int first = 0; first < spectra.subBands(); first += width) {
                double both = Math.min(spectra.energy(signal, first, width), spectra.energy(0, first, width));
                shared[signal] += (both - partNoise) / energy;
            }
            copied[signal] = predictedEnergy(frame, observation, signal) / energy;
        }
    }

    /** The share of a signal that lies in the same sub-bands as the strongest one, and below it. */
    double shared(int signal) {
        return signal >= 0 && signal < SIGNALS ? Math.max(0, Math.min(1, shared[signal])) : 0;
    }

    /** The share of a signal that the strongest one predicts, sub-band by sub-band. */
    double copied(int signal) {
        return signal >= 0 && signal < SIGNALS ? Math.max(0, Math.min(1, copied[signal])) : 0;
    }

    /** The cross-spectrum of x and y comes from the spectra of x, y, x + y and x + jy. */
    private double predictedEnergy(NarrowbandSpectra frame, Observation observation, int signal) {
        SignalSubspace subspace = observation.subspace;
        double balance = Math.sqrt(subspace.value(signal) / subspace.value(0));
        ComplexMatrix beams = sums.beams;
        beams.reshape(observation.sensors(), 2);
        beams.setColumn(0, subspace.vectors, signal);
        beams.setColumn(1, subspace.vectors, signal);
        beams.addToColumn(0, balance, 0, subspace.vectors, 0);
        beams.addToColumn(1, 0, balance, subspace.vectors, 0);
        sums.measure(frame, observation);
        int width = spectra.smoothingWidth();
        double bins = observation.bands.snapshots() * width / spectra.subBands();
        double predicted = 0;
        for (int first = 0; first < spectra.subBands(); first += width) {
            double x = spectra.energy(signal, first, width);
            double y = spectra.energy(0, first, width) + Double.MIN_NORMAL;
            double crossRe = (sums.energy(0, first, width) - x - balance * balance * y) / (2 * balance);
            double crossIm = (sums.energy(1, first, width) - x - balance * balance * y) / (2 * balance);
            // An echo is no stronger than its original in any sub-band, and chance predicts one bin's worth.
            predicted += Math.min((crossRe * crossRe + crossIm * crossIm) / y, y) - x / bins;
        }
        return predicted;
    }
}
