package pelorus.numerics.kernel;

/**
 * The loops that take most of a narrowband frame's time. Row 2s holds sensor s's real parts, and row 2s + 1 its
 * imaginary parts. Sums run in float over short blocks only, and the blocks are added in double, so their error does
 * not grow with the frame. An instance is for one thread.
 */
public interface Kernel {
    /** No kernel has more lanes. */
    int MOST_LANES = 16;

    /** How {@code status} names it. */
    String name();

    /** How many floats one instruction handles. */
    int lanes();

    /**
     * Turns four columns of a matrix into rows. Element n of column c is {@code matrix[from + n * width + c]}, and goes to
     * {@code rows[firstRow + c][at + n]}.
     */
    void transposeFour(float[] matrix, int from, int width, int count, float[][] rows, int firstRow, int at);

    /** Writes wᴴ y, for {@code count} columns, to the start of two rows of {@code outputs} for each beam's weights. */
    void beams(float[][] rows, float[][] weights, int beams, int from, int count, float[][] outputs);

    /** Adds wᴴ y of the first sensors to two rows, for a count of whole vectors. Any thread may call it. */
    void addBeam(float[][] rows, int sensors, float[] weights, int count, float[] re, float[] im);

    /** Adds each of some real rows of one length, times its factor, to the start of a sum. */
    void addRows(float[][] rows, float[] factors, float[] sum);

    /** Writes the sum of a row's first values to {@code moments[0]}, and the sum of their squares after it. */
    void moments(float[] row, int count, double[] moments);

    /** For segments whose length is a power of two. */
    SegmentTransform segmentTransform(int length);

    RowTransform rowTransform(int length);

    CovarianceSums covarianceSums(int sensors);

    /** Unless a kernel has a better way, one sub-band after another. */
    default SubBandSums subBandSums(int sensors, int binsEach) {
        CovarianceSums adder = covarianceSums(sensors);
        return (rows, from, to, scale, sums, first) -> {
            for (int start = from, subBand = first; start < to; start += binsEach, subBand++) {
                adder.add(rows, start, Math.min(to, start + binsEach), scale, sums[subBand]);
            }
        };
    }

    /** The memory that {@link #covarianceSums} takes, once for all its callers. */
    default long covarianceSumsBytes(int sensors) {
        return 0;
    }

    /** The memory that {@link #subBandSums} takes beside that. */
    default long subBandSumsBytes(int sensors, int binsEach) {
        return 0;
    }
}
