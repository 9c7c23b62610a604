package pelorus.frontend.kernel;

/**
 * The loops that take most of a narrowband frame's time. Row 2s holds sensor s's real parts, and row 2s + 1 its
 * imaginary parts. Sums run in float over short blocks only, and the blocks are added in double, so their error does
 * not grow with the frame. An instance is for one thread.
 */
public interface Kernel {
    /** How {@code status} names it. */
    String name();

    /** How many floats one instruction handles. */
    int lanes();

    /** Adds Σ y yᴴ over the columns from {@code from} up to {@code to}. */
    void addCovariance(float[][] rows, int from, int to, HermitianSum sum);

    /** Writes wᴴ y, for {@code count} columns, to the start of the two rows of {@code beam}. */
    void beam(float[][] rows, float[] weights, int from, int count, float[][] beam);

    /** Writes the sum of a row's first values to {@code moments[0]}, and the sum of their squares after it. */
    void moments(float[] row, int count, double[] moments);

    /** For segments whose length is a power of two. */
    SegmentTransform segmentTransform(int length);

    RowTransform rowTransform(int length);
}
