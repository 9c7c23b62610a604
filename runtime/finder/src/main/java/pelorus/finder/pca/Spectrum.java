package pelorus.finder.pca;

import java.util.Arrays;
import pelorus.estimator.evidence.Evidence;

/** The eigenvalues that a counting rule sees. For more columns than rows the two are swapped, which leaves them the same. */
final class Spectrum {
    private static final double FLOAT_ROUNDING = Math.ulp(1f);

    /** Positive, the largest first, in any one scale. */
    final double[] values;

    /** The longer side of the matrix, less one if the means were taken from it. */
    final double rows;

    /** 1 for complex data, and ½ for real data, whose numbers have half the degrees of freedom. */
    final double half;

    /**
     * What was added to every eigenvalue. A rule sees relative differences of 1 / √rows, which rounding alone reaches in
     * very small ones. Raising all by one amount hides those differences and keeps the larger ones.
     */
    final double lift;

    Spectrum(double[] eigenvalues, double rows, boolean complex) {
        this.rows = rows;
        half = complex ? 1 : 0.5;
        double floor = eigenvalues[0] * Math.max(Evidence.RESIDUAL_FLOOR, FLOAT_ROUNDING * Math.sqrt(rows));
        lift = Math.max(0, floor - eigenvalues[eigenvalues.length - 1]);
        values = Arrays.stream(eigenvalues).map(value -> value + lift).toArray();
    }

    int size() {
        return values.length;
    }

    double sum(int from, int to) {
        return Arrays.stream(values, from, to).sum();
    }
}
