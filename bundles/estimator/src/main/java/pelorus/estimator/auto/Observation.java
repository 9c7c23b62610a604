package pelorus.estimator.auto;

import java.util.Arrays;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.numerics.ComplexMatrix;

/** A frame's covariance without its DC offset, scaled so that the mean of its diagonal is 1. */
final class Observation {
    /** The relative error of a covariance that was summed in single precision. */
    private static final double ROUNDING = 3e-7;

    final ComplexMatrix covariance;
    private final ComplexMatrix offset;
    private final double[] weights;
    private double snapshots;
    private double powerScale;
    private double rounding;
    private double squaredNorm;
    private double levelVariance;

    Observation(int maxSensors) {
        covariance = new ComplexMatrix(maxSensors, maxSensors);
        offset = new ComplexMatrix(maxSensors, 1);
        weights = new double[maxSensors];
    }

    /**
     * Takes in a frame.
     *
     * @param equalise whether to bring every channel to the same power
     * @return false if the frame holds nothing but its offset
     */
    boolean load(NarrowbandSpectra spectra, boolean equalise) {
        int sensors = spectra.sensors();
        float[] values = spectra.covariance(0);
        float[] dc = spectra.dcBin();
        double raw = 0;
        double total = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            double power = values[2 * sensor * (sensors + 1)];
            double dcPower =
                    (double) dc[2 * sensor] * dc[2 * sensor] + (double) dc[2 * sensor + 1] * dc[2 * sensor + 1];
            weights[sensor] = Math.max(power - dcPower, ROUNDING * power);
            raw += power;
            total += weights[sensor];
        }
        powerScale = spectra.powerScale() * total / sensors;
        snapshots = (double) spectra.snapshotCount() - (total < raw ? 1 : 0);
        if (!(total > 10 * ROUNDING * raw) || snapshots < 1) {
            return false;
        }
        rounding = ROUNDING * raw / total;
        chooseWeights(sensors, total / sensors, equalise);
        fill(sensors, values, dc);
        refresh();
        return true;
    }

    /** Takes in a change of the covariance. */
    void refresh() {
        squaredNorm = 0;
        for (int column = 0; column < sensors(); column++) {
            squaredNorm += covariance.squaredNorm(column);
        }
    }

    /** The sum of the covariance's squared magnitudes. */
    double squaredNorm() {
        return squaredNorm;
    }

    int sensors() {
        return covariance.rows();
    }

    double snapshots() {
        return snapshots;
    }

    /** Turns a value of the covariance into a mean square of the input. */
    double powerScale() {
        return powerScale;
    }

    /** The least noise that can be told from rounding, per sensor. */
    double noiseFloor() {
        return rounding;
    }

    /** The variance of the channels' log amplitudes as they came in. */
    double levelVariance() {
        return levelVariance;
    }

    /** What a channel of the frame was multiplied by. */
    double weight(int sensor) {
        return weights[sensor];
    }

    /** The energy that the DC offset puts in a beam. */
    double offsetEnergy(ComplexMatrix beams, int beam) {
        double re = offset.dotRe(0, beams, beam);
        double im = offset.dotIm(0, beams, beam);
        return re * re + im * im;
    }

    private void chooseWeights(int sensors, double meanPower, boolean equalise) {
        double sum = 0;
        double squares = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            double power = Math.max(weights[sensor], ROUNDING * meanPower);
            double level = Math.log(power / meanPower) / 2;
            sum += level;
            squares += level * level;
            weights[sensor] = 1 / Math.sqrt(power);
        }
        levelVariance = (squares - sum * sum / sensors) / (sensors - 1);
        if (!equalise) {
            Arrays.fill(weights, 1 / Math.sqrt(meanPower));
        }
    }

    private void fill(int sensors, float[] values, float[] dc) {
        covariance.setHermitian(values, sensors);
        offset.reshape(sensors, 1);
        for (int sensor = 0; sensor < sensors; sensor++) {
            covariance.scaleRow(sensor, weights[sensor]);
            covariance.scaleColumn(sensor, weights[sensor]);
            offset.put(sensor, 0, weights[sensor] * dc[2 * sensor], weights[sensor] * dc[2 * sensor + 1]);
        }
        covariance.addOuterProduct(-1, offset, offset);
    }
}
