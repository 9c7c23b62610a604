package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;

/** The energy of each fitted wave and of the noise, at one sensor and over the band, and each wave's peak. */
final class SourceLevels {
    /** A beam that raises the noise by more than this says little about its own wave. */
    private static final double MOST_AMPLIFICATION = 30;
    /** A wave is never reported as fainter than this share of the frame. */
    private static final double FAINTEST = 1e-6;

    private final Frame frame;
    private final WaveFit fit;
    private final double[] energies;
    private double noise;

    SourceLevels(Frame frame, WaveFit fit, int maxWaves) {
        this.frame = frame;
        this.fit = fit;
        energies = new double[maxWaves];
    }

    /** Where the beams cannot share out a cell's energy, it is shared like that of the other cells. */
    void measure() {
        Arrays.fill(energies, 0);
        noise = 0;
        double total = 0;
        double unshared = 0;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            noise += fit.noise(cell);
            total += fit.energy(cell);
            double rest = fit.energy(cell) - fit.noise(cell);
            boolean shared = true;
            for (int index = 0; index < fit.count(); index++) {
                Wave wave = fit.wave(index);
                if (isClear(wave, cell)) {
                    double energy = Math.min(wave.energy[cell] - beamNoise(wave, cell), fit.energy(cell));
                    energies[index] += energy;
                    rest -= energy;
                } else {
                    shared = false;
                }
            }
            unshared += shared ? 0 : Math.max(0, rest);
        }
        double sum = 0;
        for (int index = 0; index < fit.count(); index++) {
            energies[index] = Math.max(energies[index], FAINTEST * total);
            sum += energies[index];
        }
        for (int index = 0; index < fit.count(); index++) {
            energies[index] *= 1 + unshared / sum;
        }
    }

    private double beamNoise(Wave wave, int cell) {
        return fit.isDiffuse(cell) ? wave.noise[cell] : fit.noise(cell) * wave.whiteGain[cell];
    }

    private boolean isClear(Wave wave, int cell) {
        if (!wave.isHeard(cell)) {
            return false;
        }
        return wave.whiteGain[cell] * frame.sensors() < MOST_AMPLIFICATION
                || beamNoise(wave, cell) < 0.1 * fit.energy(cell);
    }

    double energy(int index) {
        return energies[index];
    }

    /** A wave's energy as a share of the strongest one's. */
    double share(int index) {
        double strongest = 0;
        for (int other = 0; other < fit.count(); other++) {
            strongest = Math.max(strongest, energies[other]);
        }
        return energies[index] / strongest;
    }

    double noise() {
        return noise;
    }

    /** The wave's strongest frequency: the centre of energy of its strongest bin and that bin's neighbours. */
    double peakHz(Spectra spectra, int index) {
        int cell = strongestCell(fit.wave(index));
        if (cell < 0) {
            return frame.levels().topHz();
        }
        double[] weights = fit.weights(spectra, cell, index);
        int peak = frame.cells().firstBin(cell);
        double highest = 0;
        for (int bin = peak; bin < frame.cells().firstBin(cell + 1); bin++) {
            double energy = beamEnergy(spectra, bin, weights);
            if (energy > highest) {
                highest = energy;
                peak = bin;
            }
        }
        double below = beamEnergy(spectra, peak - 1, weights);
        double above = beamEnergy(spectra, peak + 1, weights);
        if (highest <= 0) {
            return frame.levels().hz(peak);
        }
        // Exact for one line under a Hann window (Grandke 1983, in its three-bin form).
        double offset = 2
                * (Math.sqrt(above) - Math.sqrt(below))
                / (Math.sqrt(below) + 2 * Math.sqrt(highest) + Math.sqrt(above));
        return frame.levels().hz(peak) + frame.levels().stepHz() * Vectors.clamp(offset, -1, 1);
    }

    private int strongestCell(Wave wave) {
        int strongest = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            if (isClear(wave, cell)) {
                double loudest = 0;
                for (int bin = frame.cells().firstBin(cell); bin < frame.cells().firstBin(cell + 1); bin++) {
                    loudest = Math.max(loudest, frame.levels().energy(bin));
                }
                double doubt = 1 + 2 / Math.sqrt(frame.cells().snapshots(cell));
                double height = (wave.energy[cell] - doubt * beamNoise(wave, cell)) * loudest / fit.energy(cell);
                if (height > highest) {
                    highest = height;
                    strongest = cell;
                }
            }
        }
        return strongest;
    }

    /** wᴴ R w in one bin; nothing outside the band. */
    private double beamEnergy(Spectra spectra, int bin, double[] weights) {
        if (bin < 0 || bin >= frame.levels().bins()) {
            return 0;
        }
        float[] covariance = spectra.covariance(bin);
        double energy = 0;
        for (int row = 0, at = 0; row < frame.sensors(); row++) {
            for (int column = 0; column < frame.sensors(); column++, at += 2) {
                double re = weights[2 * row] * weights[2 * column] + weights[2 * row + 1] * weights[2 * column + 1];
                double im = weights[2 * row] * weights[2 * column + 1] - weights[2 * row + 1] * weights[2 * column];
                energy += frame.aperture().gain(row)
                        * frame.aperture().gain(column)
                        * (re * covariance[at] - im * covariance[at + 1]);
            }
        }
        return Math.max(0, energy);
    }
}
