package pelorus.estimator.evidence;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Two independent gamma variables X and Y, given that X ≤ Y: the paper's lower and upper double gamma distributions.
 *
 * @param alpha the shape of X
 * @param beta the shape of Y
 * @param s the rate of X
 * @param t the rate of Y
 */
public record DoubleGamma(double alpha, double beta, double s, double t) {
    /** Below this, a regularised gamma function is taken from its expansion, in logarithms. */
    private static final double UNDERFLOW = 1e-280;

    private static final double CONVERGED = 1e-16;

    public DoubleGamma {
        if (!(alpha > 0 && beta > 0 && s > 0 && t > 0)) {
            throw new IllegalArgumentException("Shapes and rates must be positive.");
        }
    }

    /** log Pr[X ≤ Y] before the condition is imposed: log I_p(α, β), with p = s / (s + t). */
    public double logProbability() {
        double logWhole = Evidence.logWhole(alpha, beta, s / (s + t), t / (s + t));
        return Math.min(0, Evidence.logQ(alpha, beta, s, t) - logWhole);
    }

    public double probability() {
        return Math.exp(logProbability());
    }

    /** The density of X, the lower of the two. */
    public double lowerDensity(double x) {
        return x > 0 ? Math.exp(logGammaDensity(alpha, s, x) + logAbove(beta, t * x) - logProbability()) : 0;
    }

    /** The density of Y, the upper of the two. */
    public double upperDensity(double y) {
        return y > 0 ? Math.exp(logGammaDensity(beta, t, y) + logBelow(alpha, s * y) - logProbability()) : 0;
    }

    /** The density of X once Y is known: a gamma density cut off above y. */
    public double lowerDensityGiven(double x, double y) {
        return x > 0 && x <= y ? Math.exp(logGammaDensity(alpha, s, x) - logBelow(alpha, s * y)) : 0;
    }

    /** The mean of Xᵏ, for k above −α. */
    public double lowerMoment(int k) {
        return moment(alpha, s, k, new DoubleGamma(alpha + k, beta, s, t));
    }

    /** The mean of Yᵏ, for k above −β. */
    public double upperMoment(int k) {
        return moment(beta, t, k, new DoubleGamma(alpha, beta + k, s, t));
    }

    private double moment(double shape, double rate, int k, DoubleGamma shifted) {
        double logPlain = LogGamma.value(shape + k) - LogGamma.value(shape) - k * Math.log(rate);
        return Math.exp(logPlain + shifted.logProbability() - logProbability());
    }

    private static double logGammaDensity(double shape, double rate, double x) {
        return shape * Math.log(rate * x) - rate * x - LogGamma.value(shape) - Math.log(x);
    }

    /** log Pr[Z ≤ z] for a gamma variable of rate 1. */
    private static double logBelow(double shape, double z) {
        double direct = RegularizedGamma.P.value(shape, z);
        if (direct > UNDERFLOW) {
            return Math.log(direct);
        }
        double sum = 1;
        double term = 1;
        for (int n = 1; term > CONVERGED * sum; n++) {
            term *= z / (shape + n);
            sum += term;
        }
        return logGammaDensity(shape + 1, 1, z) + Math.log(sum);
    }

    /** log Pr[Z ≥ z] for a gamma variable of rate 1. */
    private static double logAbove(double shape, double z) {
        double direct = RegularizedGamma.Q.value(shape, z);
        if (direct > UNDERFLOW) {
            return Math.log(direct);
        }
        // So far out, z is hundreds above the shape, and the asymptotic series is exact long before it turns.
        double sum = 1;
        double term = 1;
        for (int n = 1; Math.abs(term) > CONVERGED * sum; n++) {
            term *= (shape - n) / z;
            sum += term;
        }
        return logGammaDensity(shape, 1, z) + Math.log(sum);
    }
}
