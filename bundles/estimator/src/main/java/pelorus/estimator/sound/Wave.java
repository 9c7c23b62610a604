package pelorus.estimator.sound;

import static pelorus.estimator.sound.Scalars.square;

import java.util.Arrays;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/** What the cells say about one plane wave of a fit: its beam's energy against the noise, and which way to turn it. */
final class Wave {
    /** By cell: what its beam holds, or 0 where the cell cannot tell the waves apart. */
    final double[] energy;
    /** By cell: the part of that which the waves before it account for. */
    final double[] borrowed;
    /** By cell: the beam's noise, as fitted. */
    final double[] noise;
    /** By cell: the relative variance of that fit. */
    final double[] noiseVariance;
    /** By cell: the beam's noise if all that the waves leave is of the kind that it hears best. */
    final double[] worstNoise;
    /** By cell: the beam's gain for white noise. */
    final double[] whiteGain;

    private final SoundFrame frame;
    private final ComplexMatrix residuals;
    private final BearingError error;
    private final ComplexMatrix slopes;

    Wave(SoundFrame frame, int maxSensors, int maxWaves) {
        this.frame = frame;
        int cells = frame.levels().bins();
        energy = new double[cells];
        borrowed = new double[cells];
        noise = new double[cells];
        noiseVariance = new double[cells];
        worstNoise = new double[cells];
        whiteGain = new double[cells];
        error = new BearingError(frame, maxSensors);
        slopes = new ComplexMatrix(maxSensors, maxWaves);
        residuals = new ComplexMatrix(maxSensors, maxWaves);
    }

    void clear() {
        Arrays.fill(energy, 0);
        error.clear();
    }

    /**
     * Reads its beam from a fitted cell. The waves before it in the array must have read theirs.
     *
     * @return its spill: how much of what the waves leave is its own, put there by array errors and the cell's width
     */
    double read(CellFit fit, int cell, int index, Wave[] waves, double[] cosines) {
        double snapshots = frame.cells().snapshots(cell);
        double gain = fit.beams.dotRe(index, fit.beams, index);
        double diffuseGain = fit.beams.dotRe(index, fit.diffuseBeams, index);
        double surplusGain = diffuseGain - fit.meanDiffuse() * gain;
        double white = fit.meanResidual() * gain;
        whiteGain[cell] = gain;
        noise[cell] = white + fit.diffusePower() * surplusGain;
        worstNoise[cell] = white + fit.mostDiffuse() * Math.max(0, surplusGain);
        energy[cell] = Math.max(fit.beams.dotRe(index, fit.heardBeams, index), 1e-6 * noise[cell]);
        double diffuseError = Math.min(fit.diffuseError() / Math.sqrt(snapshots), fit.mostDiffuse());
        noiseVariance[cell] = (square(white) / (fit.spareDimensions() * snapshots) + square(surplusGain * diffuseError))
                / square(noise[cell]);
        borrowed[cell] = borrowed(fit, cell, index, waves, cosines);
        return align(fit, cell, index, cosines[index]);
    }

    private double borrowed(CellFit fit, int cell, int index, Wave[] waves, double[] cosines) {
        double snapshots = frame.cells().snapshots(cell);
        double sum = 0;
        for (int other = 0; other < index; other++) {
            double coherent = coherentEnergy(fit, index, other) / waves[other].energy[cell];
            double chance = Math.max(0, energy[cell] - coherent) / snapshots;
            // If this wave is far louder than the other, it is the other that borrows.
            sum += Scalars.clamp(coherent - chance, 0, 2 * waves[other].excess(cell))
                    + waves[other].excess(cell) * smear(fit, index, other, cell) * square(cosines[other]);
        }
        return sum;
    }

    /** Hands the cell's pull on the direction to the error, and returns the spill. */
    private double align(CellFit fit, int cell, int index, double cosine) {
        double snapshots = frame.cells().snapshots(cell);
        Steering.differentiate(frame.aperture().delaysS(), frame.cells().hz(cell), fit.steering, slopes);
        fit.project(slopes, index);
        residuals.set(fit.heardBeams);
        fit.project(residuals, index);
        error.add(this, cell, index, fit.steering, residuals, slopes);
        double share = excess(cell) / energy[cell];
        double chance = fit.meanResidual() * fit.spareDimensions() / snapshots;
        double width = cosine * frame.cells().spreadHz(cell) / frame.cells().hz(cell);
        return share * (residuals.squaredNorm(index) / energy[cell] - chance)
                + excess(cell) * square(width) * slopes.squaredNorm(index);
    }

    /** |w₁ᴴ (R − noise) w₂|². The array's errors and a wave's first echoes are coherent with it; a source is not. */
    private double coherentEnergy(CellFit fit, int own, int other) {
        double diffuse = fit.diffusePower();
        double white = fit.meanResidual() - diffuse * fit.meanDiffuse();
        double re = fit.beams.dotRe(own, fit.heardBeams, other)
                - white * fit.beams.dotRe(own, fit.beams, other)
                - diffuse * fit.beams.dotRe(own, fit.diffuseBeams, other);
        double im = fit.beams.dotIm(own, fit.heardBeams, other)
                - white * fit.beams.dotIm(own, fit.beams, other)
                - diffuse * fit.beams.dotIm(own, fit.diffuseBeams, other);
        return re * re + im * im;
    }

    /** The share of another wave, at the end of the axis, that leaks into the beam because the cell has a width. */
    private double smear(CellFit fit, int index, int other, int cell) {
        Steering.differentiate(frame.aperture().delaysS(), frame.cells().spreadHz(cell), fit.steering, slopes);
        return square(fit.beams.dotRe(index, slopes, other)) + square(fit.beams.dotIm(index, slopes, other));
    }

    boolean isHeard(int cell) {
        return energy[cell] > 0;
    }

    /** The wave's own energy at one sensor, where the beam holds more than noise. */
    double excess(int cell) {
        return isHeard(cell) ? Math.max(0, energy[cell] - noise[cell]) : 0;
    }

    /** The same over all cells, and never quite zero. */
    double excess() {
        double sum = Double.MIN_NORMAL;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            sum += excess(cell);
        }
        return sum;
    }

    BearingError error() {
        return error;
    }
}
