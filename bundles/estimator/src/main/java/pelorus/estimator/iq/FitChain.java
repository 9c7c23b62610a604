package pelorus.estimator.iq;

import java.util.Arrays;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.ComplexMatrix;

/** The fits of no wave, one, two and so on to one reading of a frame's channels, with their features. */
public final class FitChain {
    private static final int WIDEST = 32;

    final Observation observation;

    /** A row for each fit: the few features that are shown beside other fits, and the rest. */
    final FeatureTable summaries;

    final FeatureTable details;

    /** A row for each wave: as it entered, and as it is in the {@link #fullest} fit. */
    final FeatureTable entering;

    final FeatureTable settled;

    /** For each wave, by how much it passes the test against noise, as it entered or in the fullest fit. */
    final double[] margins;

    /** For each wave, its standard error in the fullest fit. */
    final double[] deviations;

    /** For each fit, the mean square of a sensor's relative error, as far as it proves one. */
    final double[] arrayErrors;

    /** The most waves of which the last passed the test against noise. A fit with more serves only to judge it. */
    int fullest;

    /** The fewest waves that explain the strongest signal, but for errors of the array within the tolerance. */
    int adequate;

    /** Whether the first wave passed that test by itself. */
    boolean firstPassed;

    private final double[][][] directions;

    FitChain(int sensors, int maxWaves) {
        observation = new Observation(sensors, maxWaves);
        summaries = new FeatureTable(maxWaves + 1, WIDEST);
        details = new FeatureTable(maxWaves + 1, WIDEST);
        entering = new FeatureTable(maxWaves, WIDEST);
        settled = new FeatureTable(maxWaves, WIDEST);
        margins = new double[maxWaves];
        deviations = new double[maxWaves];
        arrayErrors = new double[maxWaves + 1];
        directions = new double[maxWaves + 1][][];
        Arrays.setAll(directions, waves -> new double[waves][3]);
    }

    static long memoryBytes(long sensors, long maxWaves) {
        return 3 * ComplexMatrix.memoryBytes(sensors, sensors + 2 * maxWaves)
                + 4 * FeatureTable.memoryBytes(maxWaves + 1, WIDEST)
                + 24 * (maxWaves + 2) * (maxWaves + 2);
    }

    void clear() {
        summaries.clear();
        details.clear();
        entering.clear();
        settled.clear();
        fullest = 0;
        firstPassed = false;
        adequate = Integer.MAX_VALUE;
    }

    /** The waves of the last fit; −1 if this reading was not searched. */
    int waves() {
        return summaries.rows() - 1;
    }

    public int fullest() {
        return fullest;
    }

    /** Whether a wave of the fullest fit is more than noise. */
    public boolean passes(int wave) {
        return margins[wave] > 0;
    }

    /** Of the fit with so many waves, in the order in which they entered. */
    public double[][] directions(int waves) {
        return directions[waves];
    }
}
