package pelorus.numerics.kernel;

/** The covariance of a fixed number of sensors. */
public interface CovarianceSums {
    /** A kernel may keep a copy of so many columns. */
    int BLOCK_COLUMNS = 512;

    /** Adds Σ y yᴴ over the columns from {@code from} up to {@code to}. */
    void add(float[][] rows, int from, int to, HermitianSum sum);

    /** The most that any kernel's takes, for blocks of so many columns. */
    static long memoryBytes(int sensors, int columns) {
        return 3L * Float.BYTES * (sensors + 2) * (columns + 1) + 4096;
    }
}
