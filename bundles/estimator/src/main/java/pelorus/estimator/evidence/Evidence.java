package pelorus.estimator.evidence;

/**
 * The evidence Q that some vectors hold sources, against noise alone, and the posterior means that go with it (Tran
 * and Wang, "Bayesian Inference for PCA and MUSIC Algorithms with Unknown Number of Sources").
 *
 * <p>For K vectors, D sensors and M snapshots, {@code alpha} is K M and {@code beta} is (D − K) M. {@code inside} is
 * the energy in the span of the vectors and {@code outside} is the rest, both in any one scale. Nothing is allocated.
 */
public final class Evidence {
    /** A float covariance cannot show a residual below this share of its trace: what is left there is rounding. */
    public static final double RESIDUAL_FLOOR = 1e-6;

    /** The continued fraction needs some √alpha steps at worst, so this serves any frame that can be recorded. */
    private static final int MAX_STEPS = 2_000_000;

    private static final double STIRLING_FROM = 20;
    private static final double TINY = 1e-300;
    private static final double CONVERGED = 1e-15;

    private Evidence() {}

    /** The energy outside a span, kept above what rounding alone would leave. */
    public static double residual(double total, double inside) {
        return Math.max(total - inside, RESIDUAL_FLOOR * total);
    }

    /**
     * log Q = log I_p(α, β) + log B(α, β) − α log p − β log q, with p and q the shares inside and outside. It is 0 for
     * no source. {@code outside} must be positive.
     */
    public static double logQ(double alpha, double beta, double inside, double outside) {
        if (alpha == 0) {
            return 0;
        }
        double p = inside / (inside + outside);
        double q = outside / (inside + outside);
        if (p < (alpha + 1) / (alpha + beta + 2)) {
            // I_p underflows here, but its small factor is the very one that Q divides by.
            return Math.log(continuedFraction(alpha, beta, p) / alpha);
        }
        double logWhole = logWhole(alpha, beta, p, q);
        return logWhole + Math.log1p(-continuedFraction(beta, alpha, q) / beta * Math.exp(-logWhole));
    }

    /** D r̄: the mean energy, source and noise together, along one of the vectors in one snapshot. */
    public static double signalMean(double alpha, double beta, double inside, double outside) {
        return alpha <= 1 ? inside : (inside + shift(alpha, beta, inside, outside)) / (alpha - 1);
    }

    /** σ̄²: the mean energy of the noise at one sensor in one snapshot. */
    public static double noiseMean(double alpha, double beta, double inside, double outside) {
        if (beta <= 1) {
            return outside;
        }
        return (alpha == 0 ? outside : outside - shift(alpha, beta, inside, outside)) / (beta - 1);
    }

    /** τ̄ = σ̄² / (D r̄), which is 1 for no source. */
    public static double noiseToSignal(double alpha, double beta, double inside, double outside) {
        if (alpha == 0) {
            return 1;
        }
        return Math.min(1, noiseMean(alpha, beta, inside, outside) / signalMean(alpha, beta, inside, outside));
    }

    /**
     * The energy that the condition "a source is above the noise" moves from outside to inside. The paper's ratios
     * I_p(α − 1, β) / I_p(α, β) and I_p(α, β − 1) / I_p(α, β) both reduce to it, by the recurrences of I_p.
     */
    private static double shift(double alpha, double beta, double inside, double outside) {
        return (inside + outside) / (alpha + beta - 1) * Math.exp(-logQ(alpha, beta, inside, outside));
    }

    /**
     * log B(α, β) − α log p − β log q. Stirling's form cancels the large terms on paper, which a library's log B cannot,
     * and it allocates nothing.
     */
    static double logWhole(double alpha, double beta, double p, double q) {
        double sum = alpha + beta;
        return alpha * Math.log(alpha / sum / p)
                + beta * Math.log(beta / sum / q)
                + Math.log(2 * Math.PI * sum / (alpha * beta)) / 2
                + (stirlingError(alpha) + stirlingError(beta) - stirlingError(sum));
    }

    /** log Γ(x) less Stirling's (x − ½) log x − x + ½ log 2π. */
    private static double stirlingError(double x) {
        if (x < STIRLING_FROM) {
            return stirlingError(x + 1) + (x + 0.5) * Math.log1p(1 / x) - 1;
        }
        double square = 1 / (x * x);
        return (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680))) / x;
    }

    /** a B(a, b) I_x(a, b) / (xᵃ (1 − x)ᵇ), by Lentz's method. It converges fast for x below the mean. */
    private static double continuedFraction(double a, double b, double x) {
        double upper = 1;
        double lower = 1 / nonZero(1 - (a + b) * x / (a + 1));
        double value = lower;
        for (int m = 1; m <= MAX_STEPS; m++) {
            double even = m * (b - m) * x / ((a + 2.0 * m - 1) * (a + 2.0 * m));
            lower = 1 / nonZero(1 + even * lower);
            upper = nonZero(1 + even / upper);
            value *= lower * upper;

            double odd = -(a + m) * (a + b + m) * x / ((a + 2.0 * m) * (a + 2.0 * m + 1));
            lower = 1 / nonZero(1 + odd * lower);
            upper = nonZero(1 + odd / upper);
            value *= lower * upper;
            if (Math.abs(lower * upper - 1) < CONVERGED) {
                break;
            }
        }
        return value;
    }

    private static double nonZero(double value) {
        return Math.abs(value) < TINY ? TINY : value;
    }
}
