package pelorus.finder.pca;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import pelorus.estimator.evidence.Evidence;

/**
 * Each rule's log score for the counts from 0 to one less than the eigenvalues; the highest wins. For more columns than
 * rows the two are swapped, which leaves the eigenvalues the same.
 */
final class CountRules {
    /** How many widths of the critical window a component's variance must lie above the least that can be seen. */
    private static final double CRITICAL_WIDTHS = 3;

    /** The price of a component's variance, whose prior is uniform in its logarithm. */
    private static final double VARIANCE_PRICE = 1.5;

    /** Newton's method on the reciprocal of the sum has converged long before. */
    private static final int SADDLE_STEPS = 12;

    private static final double FLOAT_ROUNDING = Math.ulp(1f);

    /** Positive, the largest first, in any one scale. */
    private final double[] values;

    /** The longer side of the matrix, less one if the means were taken from it. */
    private final double rows;

    /** 1 for complex data, and ½ for real data, whose numbers have half the degrees of freedom. */
    final double half;

    /**
     * What was added to every eigenvalue. A rule sees relative differences of 1 / √rows, which rounding alone reaches in
     * very small ones. Raising all by one amount hides those differences and keeps the larger ones.
     */
    final double lift;

    CountRules(double[] eigenvalues, double rows, boolean complex) {
        this.rows = rows;
        half = complex ? 1 : 0.5;
        double floor = eigenvalues[0] * Math.max(Evidence.RESIDUAL_FLOOR, FLOAT_ROUNDING * Math.sqrt(rows));
        lift = Math.max(0, floor - eigenvalues[eigenvalues.length - 1]);
        values = Arrays.stream(eigenvalues).map(value -> value + lift).toArray();
    }

    private double sum(int from, int to) {
        return Arrays.stream(values, from, to).sum();
    }

    /**
     * Each component has its own variance: a step's gain is the evidence for one more, in the space that the others leave.
     * The prior on a count K of D is (D − K)⁴ / (K + 1)². That and the two constants were chosen on simulated matrices, so
     * that noise gains a component in less than 1% of them.
     */
    double[] stepwise() {
        double[] scores = new double[values.length];
        for (int count = 1; count < scores.length; count++) {
            double left = scores.length - count;
            double logPriorOdds = 4 * Math.log(left / (left + 1)) + 2 * Math.log(count / (count + 1.0));
            scores[count] = scores[count - 1] + logEvidenceOfNext(count - 1) + logPriorOdds;
        }
        return scores;
    }

    /** The paper's Q, averaged over all directions. log Q is taken as linear in the energy along a direction. */
    private double logEvidenceOfNext(int found) {
        int dimensions = values.length - found;
        double freeRows = rows - found;
        double top = values[found];
        double rest = sum(found + 1, values.length);
        double ratio = varianceRatio(top * (dimensions - 1) / rest, dimensions, freeRows);
        double inside = (top + rest) * ratio / (ratio + dimensions - 1);
        double outside = (top + rest) * (dimensions - 1) / (ratio + dimensions - 1);
        double alpha = half * freeRows;
        double beta = alpha * (dimensions - 1);
        double slope = beta / outside - alpha / inside;
        double[] falls = Arrays.stream(values, found, values.length)
                .map(value -> slope * (top - value))
                .toArray();
        return Evidence.logQ(alpha, beta, inside, outside)
                + slope * (top - inside)
                + logMeanOverSphere(falls)
                + Math.log(ratio
                        / (ratio - 1)) // Q's prior is on the variance with the noise, and this one on that without
                - VARIANCE_PRICE;
    }

    /**
     * The variance along a component over that of the noise. A variance ℓ shows as the eigenvalue ℓ + γ ℓ / (ℓ − 1), with γ
     * the dimensions for each row, and one near 1 + √γ does not show at all (Baik, Ben Arous and Péché, 2005).
     */
    private static double varianceRatio(double eigenvalueRatio, int dimensions, double rows) {
        double gamma = (dimensions - 1) / rows;
        double middle = (eigenvalueRatio + 1 - gamma) / 2;
        double estimate = middle + Math.sqrt(Math.max(0, middle * middle - eigenvalueRatio));
        return Math.max(estimate, Math.pow(1 + Math.sqrt(gamma), 1 + CRITICAL_WIDTHS / Math.cbrt(dimensions)));
    }

    /**
     * The log mean of exp(−Σ aⱼ |vⱼ|²) over unit vectors, by the saddle point (Kume and Wood, 2005). Unlike the Laplace
     * integral of Minka's rule, it stays finite where eigenvalues are close. The first aⱼ is 0.
     */
    private double logMeanOverSphere(double[] falls) {
        double saddle = half;
        double curvature = 0;
        for (int step = 0; step < SADDLE_STEPS; step++) {
            double sum = 0;
            curvature = 0;
            for (double fall : falls) {
                sum += half / (fall + saddle);
                curvature += half / ((fall + saddle) * (fall + saddle));
            }
            saddle += (sum - 1) * sum / curvature;
        }
        double logs = 0;
        for (double fall : falls) {
            logs += Math.log(fall + saddle);
        }
        return saddle - half * logs - Math.log(2 * Math.PI * curvature) / 2 + LogGamma.value(half * falls.length);
    }

    /** The paper's rule: all components share one variance, and are uniform on their Stiefel manifold. */
    double[] sharedVariance() {
        int size = values.length;
        double each = half * rows;
        double[] scores = new double[size];
        double logVolume = 0;
        for (int count = 1; count < size; count++) {
            double free = half * (size - count + 1);
            logVolume += Math.log(2 / Math.sqrt(size)) + free * Math.log(Math.PI * size) - LogGamma.value(free);
            scores[count] =
                    Evidence.logQ(count * each, (size - count) * each, sum(0, count), sum(count, size)) - logVolume;
        }
        return scores;
    }

    /** AIC and MDL, negated: how unequal the eigenvalues left to the noise are, plus a price for each free parameter. */
    double[] criterion(double price) {
        int size = values.length;
        double[] logs = Arrays.stream(values).map(Math::log).toArray();
        return IntStream.range(0, size)
                .mapToDouble(count -> {
                    double unevenness = (size - count) * Math.log(sum(count, size) / (size - count))
                            - Arrays.stream(logs, count, size).sum();
                    double parameters = count * (half * (2 * size - count - 1) + 1);
                    return -half * rows * unevenness - price * parameters;
                })
                .toArray();
    }
}
