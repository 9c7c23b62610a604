package pelorus.numerics.kernel;

/** The covariance of a fixed number of sensors. */
public interface CovarianceSums {
    /** Adds a multiple of Σ y yᴴ over the columns from {@code from} up to {@code to}. */
    void add(float[][] rows, int from, int to, double scale, HermitianSum sum);
}
