package pelorus.estimator.sound;

import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;

/** The energy of each fitted wave and of the noise, at one sensor and over the band, and each wave's peak. */
final class SourceLevels {
    /** A beam that raises the noise by more than this says little about its own wave. */
    private static final double MOST_AMPLIFICATION = 30;

    private final SoundFrame frame;
    private final WaveFit fit;
    private final Clutter clutter;
    private final double[] energies;
    private double noise;

    SourceLevels(SoundFrame frame, WaveFit fit, int maxWaves) {
        this.frame = frame;
        this.fit = fit;
        clutter = fit.clutter();
        energies = new double[maxWaves];
    }

    /** Where the beams cannot share out a cell's energy, it is shared like that of the other cells. */
    void measure() {
        double sum = 0;
        for (int index = 0; index < fit.count(); index++) {
            energies[index] = clearEnergy(fit.wave(index));
            sum += energies[index];
        }
        noise = 0;
        double unshared = 0;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            noise += clutter.noise(cell);
            unshared += unshared(cell);
        }
        for (int index = 0; index < fit.count(); index++) {
            energies[index] *= 1 + unshared / sum;
        }
    }

    /** Cells where the wave does not stand out are pooled by their ratios, or the chance of a loud one would decide. */
    private double clearEnergy(Wave wave) {
        double energy = 0;
        double pooledNoise = 0;
        double pooledRatio = 0;
        double pooledSnapshots = 1;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            if (isClear(wave, cell)) {
                double beamNoise = beamNoise(wave, cell);
                double ratio = wave.energy[cell] / beamNoise - 1;
                double snapshots = frame.cells().snapshots(cell);
                if (ratio > 2 / Math.sqrt(snapshots)) {
                    energy += Math.min(ratio * beamNoise, clutter.energy(cell));
                } else {
                    pooledNoise += beamNoise;
                    pooledRatio += snapshots * ratio;
                    pooledSnapshots += snapshots;
                }
            }
        }
        double leastMeasurable =
                0.5 * pooledNoise / Math.sqrt(pooledSnapshots) + frame.levels().floor();
        return Math.max(energy + pooledNoise * Math.max(0, pooledRatio) / pooledSnapshots, leastMeasurable);
    }

    private double unshared(int cell) {
        double rest = clutter.energy(cell) - clutter.noise(cell);
        boolean shared = true;
        for (int index = 0; index < fit.count(); index++) {
            Wave wave = fit.wave(index);
            shared &= isClear(wave, cell);
            rest -= isClear(wave, cell) ? wave.energy[cell] - beamNoise(wave, cell) : 0;
        }
        return shared ? 0 : Math.max(0, rest);
    }

    private double beamNoise(Wave wave, int cell) {
        return clutter.isDiffuse(cell) ? wave.noise[cell] : clutter.noise(cell) * wave.whiteGain[cell];
    }

    private boolean isClear(Wave wave, int cell) {
        if (!wave.isHeard(cell)) {
            return false;
        }
        return wave.whiteGain[cell] * frame.sensors() < MOST_AMPLIFICATION
                || beamNoise(wave, cell) < 0.1 * clutter.energy(cell);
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
        ComplexMatrix beams = fit.beams(spectra, cell);
        int peak = frame.cells().firstBin(cell);
        double highest = 0;
        for (int bin = peak; bin < frame.cells().firstBin(cell + 1); bin++) {
            double energy = beamEnergy(spectra, bin, beams, index);
            if (energy > highest) {
                highest = energy;
                peak = bin;
            }
        }
        double below = beamEnergy(spectra, peak - 1, beams, index);
        double above = beamEnergy(spectra, peak + 1, beams, index);
        if (highest <= 0) {
            return frame.levels().hz(peak);
        }
        // Exact for one line under a Hann window (Grandke 1983, in its three-bin form).
        double offset = 2
                * (Math.sqrt(above) - Math.sqrt(below))
                / (Math.sqrt(below) + 2 * Math.sqrt(highest) + Math.sqrt(above));
        return frame.levels().hz(peak) + frame.levels().stepHz() * Scalars.clamp(offset, -1, 1);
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
                double height = (wave.energy[cell] - doubt * beamNoise(wave, cell)) * loudest / clutter.energy(cell);
                if (height > highest) {
                    highest = height;
                    strongest = cell;
                }
            }
        }
        return strongest;
    }

    /** wᴴ R w in one bin; nothing outside the band. */
    private double beamEnergy(Spectra spectra, int bin, ComplexMatrix beams, int index) {
        if (bin < 0 || bin >= frame.levels().bins()) {
            return 0;
        }
        float[] covariance = spectra.covariance(bin);
        double energy = 0;
        for (int row = 0, at = 0; row < frame.sensors(); row++) {
            for (int column = 0; column < frame.sensors(); column++, at += 2) {
                double re =
                        beams.re(row, index) * beams.re(column, index) + beams.im(row, index) * beams.im(column, index);
                double im =
                        beams.re(row, index) * beams.im(column, index) - beams.im(row, index) * beams.re(column, index);
                energy += frame.aperture().gain(row)
                        * frame.aperture().gain(column)
                        * (re * covariance[at] - im * covariance[at + 1]);
            }
        }
        return Math.max(0, energy);
    }
}
