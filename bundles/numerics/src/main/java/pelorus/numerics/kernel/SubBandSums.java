package pelorus.numerics.kernel;

/** The covariances of sub-bands of equal width that lie side by side. */
public interface SubBandSums {
    /** Sub-bands of up to so many bins may be taken a vector of them at a time. */
    int NARROW_BINS = 64;

    /**
     * Adds a multiple of each sub-band's Σ y yᴴ to its sum. The last may be narrower.
     *
     * @param first the index of the sum whose sub-band begins at the column {@code from}
     */
    void add(float[][] rows, int from, int to, double scale, HermitianSum[] sums, int first);

    /** The most that any kernel's takes. */
    static long memoryBytes(int sensors, int binsEach) {
        int batchColumns = Kernel.MOST_LANES * Math.min(binsEach, NARROW_BINS);
        return HermitianSum.memoryBytes(sensors)
                + CovarianceSums.memoryBytes(sensors, CovarianceSums.BLOCK_COLUMNS)
                + CovarianceSums.memoryBytes(sensors, batchColumns)
                + 2L * sensors * (24 + (long) Float.BYTES * batchColumns);
    }
}
