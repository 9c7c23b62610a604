package pelorus.estimator.sound;

import static pelorus.estimator.sound.Vectors.dotIm;
import static pelorus.estimator.sound.Vectors.dotRe;
import static pelorus.estimator.sound.Vectors.square;

import java.util.Arrays;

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

    private final Frame frame;
    private final double[] residual;
    private final BearingError error;
    private final double[] slope;

    Wave(Frame frame, int maxSensors) {
        this.frame = frame;
        int cells = frame.levels().bins();
        energy = new double[cells];
        borrowed = new double[cells];
        noise = new double[cells];
        noiseVariance = new double[cells];
        worstNoise = new double[cells];
        whiteGain = new double[cells];
        error = new BearingError(frame, maxSensors);
        slope = new double[2 * maxSensors];
        residual = new double[2 * maxSensors];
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
        int sensors = frame.sensors();
        Beam beam = fit.beam(index);
        double snapshots = frame.cells().snapshots(cell);
        double gain = dotRe(beam.weights, beam.weights, sensors);
        double diffuseGain = dotRe(beam.weights, beam.diffuse, sensors);
        double surplusGain = diffuseGain - fit.meanDiffuse() * gain;
        double white = fit.meanResidual() * gain;
        whiteGain[cell] = gain;
        noise[cell] = white + fit.diffusePower() * surplusGain;
        worstNoise[cell] = white + fit.mostDiffuse() * Math.max(0, surplusGain);
        energy[cell] = Math.max(dotRe(beam.weights, beam.heard, sensors), 1e-6 * noise[cell]);
        double diffuseError = Math.min(fit.diffuseError() / Math.sqrt(snapshots), fit.mostDiffuse());
        noiseVariance[cell] = (square(white) / (fit.spareDimensions() * snapshots) + square(surplusGain * diffuseError))
                / square(noise[cell]);
        borrowed[cell] = borrowed(fit, cell, index, waves, cosines);
        return align(fit, cell, index, cosines[index]);
    }

    private double borrowed(CellFit fit, int cell, int index, Wave[] waves, double[] cosines) {
        Beam beam = fit.beam(index);
        double snapshots = frame.cells().snapshots(cell);
        double sum = 0;
        for (int other = 0; other < index; other++) {
            double coherent = coherentEnergy(fit, beam, fit.beam(other)) / waves[other].energy[cell];
            double chance = Math.max(0, energy[cell] - coherent) / snapshots;
            // If this wave is far louder than the other, it is the other that borrows.
            sum += Vectors.clamp(coherent - chance, 0, 2 * waves[other].excess(cell))
                    + waves[other].excess(cell) * smear(fit, beam, other, cell) * square(cosines[other]);
        }
        return sum;
    }

    /** Hands the cell's pull on the direction to the error, and returns the spill. */
    private double align(CellFit fit, int cell, int index, double cosine) {
        int sensors = frame.sensors();
        Beam beam = fit.beam(index);
        double snapshots = frame.cells().snapshots(cell);
        turn(fit, index, frame.cells().hz(cell));
        fit.project(slope);
        System.arraycopy(beam.heard, 0, residual, 0, 2 * sensors);
        fit.project(residual);
        error.add(this, cell, fit.steering(index), residual, slope);
        double share = excess(cell) / energy[cell];
        double chance = fit.meanResidual() * fit.spareDimensions() / snapshots;
        double width = cosine * frame.cells().spreadHz(cell) / frame.cells().hz(cell);
        return share * (dotRe(residual, residual, sensors) / energy[cell] - chance)
                + excess(cell) * square(width) * dotRe(slope, slope, sensors);
    }

    /** |w₁ᴴ (R − noise) w₂|². The array's errors and a wave's first echoes are coherent with it; a source is not. */
    private double coherentEnergy(CellFit fit, Beam own, Beam other) {
        int sensors = frame.sensors();
        double diffuse = fit.diffusePower();
        double white = fit.meanResidual() - diffuse * fit.meanDiffuse();
        double re = dotRe(own.weights, other.heard, sensors)
                - white * dotRe(own.weights, other.weights, sensors)
                - diffuse * dotRe(own.weights, other.diffuse, sensors);
        double im = dotIm(own.weights, other.heard, sensors)
                - white * dotIm(own.weights, other.weights, sensors)
                - diffuse * dotIm(own.weights, other.diffuse, sensors);
        return re * re + im * im;
    }

    /** The share of another wave, at the end of the axis, that leaks into the beam because the cell has a width. */
    private double smear(CellFit fit, Beam beam, int other, int cell) {
        turn(fit, other, frame.cells().spreadHz(cell));
        return square(dotRe(beam.weights, slope, frame.sensors()))
                + square(dotIm(beam.weights, slope, frame.sensors()));
    }

    /** The derivative of a steering vector with respect to the cosine. */
    private void turn(CellFit fit, int index, double hz) {
        double[] steering = fit.steering(index);
        for (int sensor = 0; sensor < frame.sensors(); sensor++) {
            double rate = 2 * Math.PI * hz * frame.aperture().delayS(sensor);
            slope[2 * sensor] = -rate * steering[2 * sensor + 1];
            slope[2 * sensor + 1] = rate * steering[2 * sensor];
        }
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
