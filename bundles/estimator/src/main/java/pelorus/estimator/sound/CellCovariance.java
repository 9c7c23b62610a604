package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.ComplexMatrix;

/** One cell's equalised covariance R, and the coherence Γ that diffuse noise would have there. */
final class CellCovariance {
    /** No sensor is free of noise of its own, and this much keeps Γ invertible. */
    private static final double SELF_NOISE = 1e-3;

    private final SoundFrame frame;
    final ComplexMatrix heard;
    final ComplexMatrix diffuse;
    private final double[] sum;
    private int sensors;
    private double trace;
    private double squares;
    private double diffuseSquares;
    private double diffuseProduct;

    CellCovariance(SoundFrame frame, int maxSensors) {
        this.frame = frame;
        heard = new ComplexMatrix(maxSensors, maxSensors);
        diffuse = new ComplexMatrix(maxSensors, maxSensors);
        sum = new double[2 * maxSensors * maxSensors];
    }

    void load(Spectra spectra, int cell) {
        sensors = frame.sensors();
        Cells cells = frame.cells();
        int length = 2 * sensors * sensors;
        Arrays.fill(sum, 0, length, 0);
        for (int bin = cells.firstBin(cell); bin < cells.firstBin(cell + 1); bin++) {
            float[] covariance = spectra.covariance(bin);
            for (int row = 0; row < sensors; row++) {
                for (int at = 2 * row * sensors, end = at + 2 * row + 2; at < end; at++) {
                    sum[at] += covariance[at];
                }
            }
        }
        heard.reshape(sensors, sensors);
        diffuse.reshape(sensors, sensors);
        trace = 0;
        squares = 0;
        diffuseProduct = 0;
        diffuseSquares = sensors * Scalars.square(1 + SELF_NOISE);
        double floor = frame.levels().floor() * cells.bins(cell) / sensors;
        for (int row = 0; row < sensors; row++) {
            loadRow(row, cells.hz(cell), floor);
        }
    }

    private void loadRow(int row, double hz, double floor) {
        Aperture aperture = frame.aperture();
        for (int column = 0, at = 2 * row * sensors; column < row; column++, at += 2) {
            double gain = aperture.gain(row) * aperture.gain(column);
            double re = gain * sum[at];
            double im = gain * sum[at + 1];
            double coherence = Phasor.diffuseCoherence(hz * (aperture.delayS(row) - aperture.delayS(column)));
            heard.put(row, column, re, im);
            heard.put(column, row, re, -im);
            diffuse.put(row, column, coherence, 0);
            diffuse.put(column, row, coherence, 0);
            squares += 2 * (re * re + im * im);
            diffuseSquares += 2 * coherence * coherence;
            diffuseProduct += 2 * coherence * re;
        }
        double power = Scalars.square(aperture.gain(row)) * sum[2 * row * (sensors + 1)] + floor;
        heard.put(row, row, power, 0);
        diffuse.put(row, row, 1 + SELF_NOISE, 0);
        trace += power;
        squares += power * power;
        diffuseProduct += (1 + SELF_NOISE) * power;
    }

    /** tr R. */
    double trace() {
        return trace;
    }

    /** tr Γ. */
    double diffuseTrace() {
        return sensors * (1 + SELF_NOISE);
    }

    /** tr R². */
    double squares() {
        return squares;
    }

    /** tr Γ². */
    double diffuseSquares() {
        return diffuseSquares;
    }

    /** tr R Γ. */
    double diffuseProduct() {
        return diffuseProduct;
    }
}
