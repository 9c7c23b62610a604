package pelorus.numerics.kernel.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static pelorus.numerics.kernel.vector.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Transposes in blocks of 4 × 4, as many at once as a vector holds. Loads that overlap bring those side by side. */
final class Transposition {
    private static final VectorShuffle<Float> NEIGHBOURS = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 1);
    private static final VectorShuffle<Float> HALVES = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 2);
    private static final VectorMask<Float> ODD = VectorMask.fromLong(SPECIES, 0xAAAA);
    private static final VectorMask<Float> UPPER = VectorMask.fromLong(SPECIES, 0xCCCC);
    private static final VectorMask<Float> FROM_4 = VectorMask.fromLong(SPECIES, 0xFFF0);
    private static final VectorMask<Float> FROM_8 = VectorMask.fromLong(SPECIES, 0xFF00);
    private static final VectorMask<Float> FROM_12 = VectorMask.fromLong(SPECIES, 0xF000);

    /** So many rows of the source stay in the first-level cache, even if their width is a power of two. */
    private static final int TILE_ROWS = 32;

    /** One array as all four rows. */
    private final float[][] sameRows = new float[4][];

    /** How much further on each column is written than the one before it. */
    private int apart;

    /** Of a matrix that lies row by row from an offset. The height is of whole vectors, and the width a multiple of 4. */
    void ofMatrix(float[] matrix, int from, int height, int width, float[] target) {
        Arrays.fill(sameRows, target);
        apart = height;
        for (int top = 0; top < height; top += TILE_ROWS) {
            transpose(matrix, from + top * width, width, width, Math.min(TILE_ROWS, height - top), sameRows, 0, top);
        }
    }

    /** As {@code Kernel.transposeFour}, for whole vectors. */
    void ofFourColumns(float[] matrix, int from, int width, int count, float[][] rows, int first, int at) {
        apart = 0;
        transpose(matrix, from, width, 4, count, rows, first, at);
    }

    /** All columns in one call, since setting up the shuffles costs as much as several blocks. */
    private void transpose(
            float[] matrix, int from, int width, int columns, int count, float[][] rows, int first, int at) {
        float[] a = rows[first];
        float[] b = rows[first + 1];
        float[] c = rows[first + 2];
        float[] d = rows[first + 3];
        int apart = this.apart;
        int skew = 4 * width - 4;
        for (int column = 0; column < columns; column += 4) {
            int start = at + column * apart;
            for (int n = start, source = from + column;
                    n < start + count;
                    n += Lanes.COUNT, source += Lanes.COUNT * width) {
                int at0 = step(source, 0);
                int at1 = step(at0, width);
                int at2 = step(at1, width);
                int at3 = step(at2, width);
                FloatVector row0 = fromArray(SPECIES, matrix, at0);
                FloatVector row1 = fromArray(SPECIES, matrix, at1);
                FloatVector row2 = fromArray(SPECIES, matrix, at2);
                FloatVector row3 = fromArray(SPECIES, matrix, at3);
                if (Lanes.COUNT > 4) {
                    row0 = row0.blend(fromArray(SPECIES, matrix, step(at0, skew)), FROM_4);
                    row1 = row1.blend(fromArray(SPECIES, matrix, step(at1, skew)), FROM_4);
                    row2 = row2.blend(fromArray(SPECIES, matrix, step(at2, skew)), FROM_4);
                    row3 = row3.blend(fromArray(SPECIES, matrix, step(at3, skew)), FROM_4);
                }
                if (Lanes.COUNT > 8) {
                    row0 = row0.blend(fromArray(SPECIES, matrix, step(at0, 2 * skew)), FROM_8);
                    row1 = row1.blend(fromArray(SPECIES, matrix, step(at1, 2 * skew)), FROM_8);
                    row2 = row2.blend(fromArray(SPECIES, matrix, step(at2, 2 * skew)), FROM_8);
                    row3 = row3.blend(fromArray(SPECIES, matrix, step(at3, 2 * skew)), FROM_8);
                    row0 = row0.blend(fromArray(SPECIES, matrix, step(at0, 3 * skew)), FROM_12);
                    row1 = row1.blend(fromArray(SPECIES, matrix, step(at1, 3 * skew)), FROM_12);
                    row2 = row2.blend(fromArray(SPECIES, matrix, step(at2, 3 * skew)), FROM_12);
                    row3 = row3.blend(fromArray(SPECIES, matrix, step(at3, 3 * skew)), FROM_12);
                }
                // First each 2 × 2 block swaps the values off its diagonal, and then the whole does so with its blocks.
                FloatVector swapped01 = row1.blend(row0, ODD).rearrange(NEIGHBOURS);
                FloatVector swapped23 = row3.blend(row2, ODD).rearrange(NEIGHBOURS);
                FloatVector half0 = row0.blend(swapped01, ODD);
                FloatVector half1 = swapped01.blend(row1, ODD);
                FloatVector half2 = row2.blend(swapped23, ODD);
                FloatVector half3 = swapped23.blend(row3, ODD);
                // No store comes between these, or the JIT would check the shuffle's indices again.
                FloatVector swapped02 = half2.blend(half0, UPPER).rearrange(HALVES);
                FloatVector swapped13 = half3.blend(half1, UPPER).rearrange(HALVES);
                half0.blend(swapped02, UPPER).intoArray(a, n);
                half1.blend(swapped13, UPPER).intoArray(b, n + apart);
                swapped02.blend(half2, UPPER).intoArray(c, n + 2 * apart);
                swapped13.blend(half3, UPPER).intoArray(d, n + 3 * apart);
            }
        }
    }

    /** The mask changes nothing. It keeps the JIT from working out sixteen offsets ahead, for which it has no registers. */
    private static int step(int index, int stride) {
        return (index + stride) & Integer.MAX_VALUE;
    }
}
