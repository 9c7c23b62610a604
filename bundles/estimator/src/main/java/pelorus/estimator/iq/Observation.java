package pelorus.estimator.iq;

import java.util.Arrays;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.estimator.fit.Bands;
import pelorus.numerics.ComplexMatrix;

/** A frame's covariance without its DC offset, scaled so that the mean of its diagonal is 1. */
final class Observation {
    /** The relative error of a covariance that was summed, and is used, in single precision. */
    private static final double ROUNDING = 5e-7;

    final Bands bands;
    final ComplexMatrix covariance;
    final SignalSubspace subspace;
    private final ComplexMatrix offset;

    /** In double precision, as they first hold powers of the input, which may have any scale. */
    private final double[] weights;

    private double levelVariance;

    Observation(int maxSensors, int maxSignals) {
        subspace = new SignalSubspace(maxSensors, maxSignals);
        bands = new Bands(1, maxSensors);
        covariance = bands.covariance(0);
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
        double snapshots = (double) spectra.snapshotCount() - (total < raw ? 1 : 0);
        if (!(total > 10 * ROUNDING * raw) || snapshots < 1) {
            return false;
        }
        bands.describeAll(snapshots, ROUNDING * raw / total);
        chooseWeights(sensors, total / sensors, equalise);
        fill(sensors, values, dc);
        bands.describe(0, 1, spectra.powerScale() * total / sensors);
        subspace.decompose(covariance, snapshots, rounding());
        return true;
    }

    int sensors() {
        return covariance.rows();
    }

    /** The most energy that rounding can put into one beam. */
    double rounding() {
        return bands.noiseFloor() * sensors();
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
        return offset.squaredDot(0, beams, beam);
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
