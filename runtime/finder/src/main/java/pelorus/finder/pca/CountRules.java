package pelorus.finder.pca;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import pelorus.estimator.evidence.Evidence;

/** Each rule's log score for the counts from 0 to one less than the eigenvalues; the highest wins. */
final class CountRules {
    /** How many widths of the critical window a component's variance must lie above the least that can be seen. */
    private static final double CRITICAL_WIDTHS = 3;

    /** The price of a component's variance, whose prior is uniform in its logarithm. */
    private static final double VARIANCE_PRICE = 1.5;

    /** Newton's method on the reciprocal of the sum has converged long before. */
    private static final int SADDLE_STEPS = 12;

    private CountRules() {}

    /**
     * Each component has its own variance: a step's gain is the evidence for one more, in the space that the others leave.
     * The prior on a count K of D is (D − K)⁴ / (K + 1)². That and the two constants were chosen on simulated matrices, so
     * that noise gains a component in less than 1% of them.
     */
    static double[] stepwise(Spectrum spectrum) {
        double[] scores = new double[spectrum.size()];
        for (int count = 1; count < scores.length; count++) {
            double left = scores.length - count;
            double logPriorOdds = 4 * Math.log(left / (left + 1)) + 2 * Math.log(count / (count + 1.0));
            scores[count] = scores[count - 1] + logEvidenceOfNext(spectrum, count - 1) + logPriorOdds;
        }
        return scores;
    }

    /** The paper's Q, averaged over all directions. log Q is taken as linear in the energy along a direction. */
    private static double logEvidenceOfNext(Spectrum spectrum, int found) {
        int dimensions = spectrum.size() - found;
        double rows = spectrum.rows - found;
        double top = spectrum.values[found];
        double rest = spectrum.sum(found + 1, spectrum.size());
        double ratio = varianceRatio(top * (dimensions - 1) / rest, dimensions, rows);
        double inside = (top + rest) * ratio / (ratio + dimensions - 1);
        double outside = (top + rest) * (dimensions - 1) / (ratio + dimensions - 1);
        double alpha = spectrum.half * rows;
        double beta = alpha * (dimensions - 1);
        double slope = beta / outside - alpha / inside;
        double[] falls = Arrays.stream(spectrum.values, found, spectrum.size())
                .map(value -> slope * (top - value))
                .toArray();
        return Evidence.logQ(alpha, beta, inside, outside)
                + slope * (top - inside)
                + logMeanOverSphere(falls, spectrum.half)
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
    private static double logMeanOverSphere(double[] falls, double half) {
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
    static double[] sharedVariance(Spectrum spectrum) {
        int size = spectrum.size();
        double each = spectrum.half * spectrum.rows;
        double[] scores = new double[size];
        double logVolume = 0;
        for (int count = 1; count < size; count++) {
            double free = spectrum.half * (size - count + 1);
            logVolume += Math.log(2 / Math.sqrt(size)) + free * Math.log(Math.PI * size) - LogGamma.value(free);
            scores[count] = Evidence.logQ(
                            count * each, (size - count) * each, spectrum.sum(0, count), spectrum.sum(count, size))
                    - logVolume;
        }
        return scores;
    }

    /** AIC and MDL, negated: how unequal the eigenvalues left to the noise are, plus a price for each free parameter. */
    static double[] criterion(Spectrum spectrum, double price) {
        int size = spectrum.size();
        double[] logs = Arrays.stream(spectrum.values).map(Math::log).toArray();
        return IntStream.range(0, size)
                .mapToDouble(count -> {
                    double unevenness = (size - count) * Math.log(spectrum.sum(count, size) / (size - count))
                            - Arrays.stream(logs, count, size).sum();
                    double parameters = count * (spectrum.half * (2 * size - count - 1) + 1);
                    return -spectrum.half * spectrum.rows * unevenness - price * parameters;
                })
                .toArray();
    }
}
