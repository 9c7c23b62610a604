package pelorus.estimator.fit;

import java.util.Arrays;
import pelorus.numerics.ComplexMatrix;

/** The covariances that waves are fitted to. Each is scaled so that the mean of its diagonal is about 1. */
public final class Bands {
    private final ComplexMatrix[] covariances;
    private final double[] frequencies;
    private final double[] meanSquares;
    private final double[] traces;
    private final double[] squaredNorms;
    private double snapshots;
    private double noiseFloor;

    public Bands(int count, int sensors) {
        covariances = new ComplexMatrix[count];
        Arrays.setAll(covariances, band -> new ComplexMatrix(sensors, sensors));
        frequencies = new double[count];
        meanSquares = new double[count];
        traces = new double[count];
        squaredNorms = new double[count];
    }

    public static long memoryBytes(int count, int sensors) {
        return count * (40 + ComplexMatrix.memoryBytes(sensors, sensors));
    }

    public int count() {
        return covariances.length;
    }

    /** The matrix itself, for the owner to fill. */
    public ComplexMatrix covariance(int band) {
        return covariances[band];
    }

    /** Once the band's covariance is filled. */
    public void describe(int band, double frequency, double meanSquare) {
        frequencies[band] = frequency;
        meanSquares[band] = meanSquare;
        traces[band] = covariances[band].trace();
        squaredNorms[band] = covariances[band].squaredNorm();
    }

    public void describeAll(double independentSnapshots, double leastNoise) {
        snapshots = independentSnapshots;
        noiseFloor = leastNoise;
    }

    /** As a share of the frequency at the top of the band. */
    public double frequency(int band) {
        return frequencies[band];
    }

    /** Turns a value of a covariance into a mean square of the input. */
    public double meanSquare(int band) {
        return meanSquares[band];
    }

    double trace(int band) {
        return traces[band];
    }

    double squaredNorm(int band) {
        return squaredNorms[band];
    }

    /** How many independent vectors each covariance is worth. */
    public double snapshots() {
        return snapshots;
    }

    /** The least noise that can be told from rounding, per sensor. */
    public double noiseFloor() {
        return noiseFloor;
    }
}
