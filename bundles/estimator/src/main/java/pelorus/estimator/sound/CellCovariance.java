package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;

/** One cell's equalised covariance R, and the coherence Γ that diffuse noise would have there. */
final class CellCovariance {
    /** No sensor is free of noise of its own, and this much keeps Γ invertible. */
    private static final double SELF_NOISE = 1e-3;

    private final Frame frame;
    private final double[][] rows;
    private final double[][] diffuse;
    private final double[] sum;
    private int sensors;
    private double trace;
    private double squares;
    private double diffuseSquares;
    private double diffuseProduct;

    CellCovariance(Frame frame, int maxSensors) {
        this.frame = frame;
        rows = new double[maxSensors][2 * maxSensors];
        diffuse = new double[maxSensors][maxSensors];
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
        trace = 0;
        squares = 0;
        diffuseProduct = 0;
        diffuseSquares = sensors * Vectors.square(1 + SELF_NOISE);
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
            rows[row][2 * column] = re;
            rows[row][2 * column + 1] = im;
            rows[column][2 * row] = re;
            rows[column][2 * row + 1] = -im;
            diffuse[row][column] = coherence;
            diffuse[column][row] = coherence;
            squares += 2 * (re * re + im * im);
            diffuseSquares += 2 * coherence * coherence;
            diffuseProduct += 2 * coherence * re;
        }
        double power = Vectors.square(aperture.gain(row)) * sum[2 * row * (sensors + 1)] + floor;
        rows[row][2 * row] = power;
        rows[row][2 * row + 1] = 0;
        diffuse[row][row] = 1 + SELF_NOISE;
        trace += power;
        squares += power * power;
        diffuseProduct += (1 + SELF_NOISE) * power;
    }

    /** Works out R w and Γ w for the beam's weights w. */
    void apply(Beam beam) {
        double[] weights = beam.weights;
        for (int row = 0; row < sensors; row++) {
            double[] values = rows[row];
            double[] coherences = diffuse[row];
            double re = 0;
            double im = 0;
            double diffuseRe = 0;
            double diffuseIm = 0;
            for (int column = 0; column < sensors; column++) {
                double weightRe = weights[2 * column];
                double weightIm = weights[2 * column + 1];
                re += values[2 * column] * weightRe - values[2 * column + 1] * weightIm;
                im += values[2 * column] * weightIm + values[2 * column + 1] * weightRe;
                diffuseRe += coherences[column] * weightRe;
                diffuseIm += coherences[column] * weightIm;
            }
            beam.heard[2 * row] = re;
            beam.heard[2 * row + 1] = im;
            beam.diffuse[2 * row] = diffuseRe;
            beam.diffuse[2 * row + 1] = diffuseIm;
        }
    }

    double[] row(int row) {
        return rows[row];
    }

    double[] diffuseRow(int row) {
        return diffuse[row];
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
