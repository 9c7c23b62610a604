package pelorus.estimator.evidence;

/**
 * Two independent inverse-gamma variables X and Y, given that X ≥ Y: the paper's upper and lower double inverse-gamma
 * distributions. They are the posteriors of D r and σ², and {@link Evidence} has a fast form of their means.
 *
 * @param reciprocals the distribution of 1 / X and 1 / Y
 */
public record DoubleInverseGamma(DoubleGamma reciprocals) {
    /** X has the shape {@code alpha} and the scale {@code s}; Y has {@code beta} and {@code t}. */
    public DoubleInverseGamma(double alpha, double beta, double s, double t) {
        this(new DoubleGamma(alpha, beta, s, t));
    }

    /** Pr[X ≥ Y] before the condition is imposed. */
    public double probability() {
        return reciprocals.probability();
    }

    /** The density of X, the upper of the two. */
    public double upperDensity(double x) {
        return x > 0 ? reciprocals.lowerDensity(1 / x) / x / x : 0;
    }

    /** The density of Y, the lower of the two. */
    public double lowerDensity(double y) {
        return y > 0 ? reciprocals.upperDensity(1 / y) / y / y : 0;
    }

    /** The density of X once Y is known: an inverse-gamma density cut off below y. */
    public double upperDensityGiven(double x, double y) {
        return x > 0 && y > 0 ? reciprocals.lowerDensityGiven(1 / x, 1 / y) / x / x : 0;
    }

    /** The mean of Xᵏ, for k below α. */
    public double upperMoment(int k) {
        return reciprocals.lowerMoment(-k);
    }

    /** The mean of Yᵏ, for k below β. */
    public double lowerMoment(int k) {
        return reciprocals.upperMoment(-k);
    }
}
