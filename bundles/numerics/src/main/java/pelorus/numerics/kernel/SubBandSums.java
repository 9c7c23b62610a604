package pelorus.numerics.kernel;

/** The covariances of sub-bands of equal width that lie side by side. */
public interface SubBandSums {
    /**
     * Adds a multiple of each sub-band's Σ y yᴴ to its sum. The last may be narrower.
     *
     * @param first the index of the sum whose sub-band begins at the column {@code from}
     */
    void add(float[][] rows, int from, int to, double scale, HermitianSum[] sums, int first);
}
