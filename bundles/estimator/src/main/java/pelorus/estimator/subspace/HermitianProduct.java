package pelorus.estimator.subspace;

import java.util.Arrays;
import org.ejml.data.CMatrixRMaj;

/**
 * Multiplies a Hermitian matrix by a few columns. Its rows are its conjugated columns, so the product is a sum of scaled
 * rows: a loop that the JIT vectorises, which it does not do for EJML's. For one thread.
 */
final class HermitianProduct {
    private final float[] row;
    private final float[][] sums; // for each column, the rows weighted by its real parts, then by its imaginary parts
    private float[] matrix = new float[0];

    HermitianProduct(int maxSize, int maxColumns) {
        row = new float[2 * maxSize];
        sums = new float[2 * maxColumns][2 * maxSize];
    }

    static long memoryBytes(int maxSize, int maxColumns) {
        return (2L * maxColumns + 1) * (2L * Float.BYTES * maxSize + 24) + 64;
    }

    /** Takes a matrix that is laid out like a covariance, without copying it. */
    void use(float[] hermitian) {
        matrix = hermitian;
    }

    /** The result must have the shape of the columns. */
    void multiply(CMatrixRMaj columns, CMatrixRMaj result) {
        int size = columns.numRows;
        int parts = 2 * columns.numCols;
        for (int part = 0; part < parts; part++) {
            Arrays.fill(sums[part], 0);
        }
        for (int i = 0; i < size; i++) {
            // The JIT vectorises only where both arrays have the same index.
            System.arraycopy(matrix, 2 * i * size, row, 0, 2 * size);
            for (int part = 0; part < parts; part++) {
                addScaled(sums[part], 2 * size, columns.data[i * parts + part], row);
            }
        }
        for (int column = 0; column < columns.numCols; column++) {
            float[] byRe = sums[2 * column];
            float[] byIm = sums[2 * column + 1];
            for (int i = 0; i < size; i++) {
                result.set(i, column, byRe[2 * i] + byIm[2 * i + 1], byIm[2 * i] - byRe[2 * i + 1]);
            }
        }
    }

    private static void addScaled(float[] sum, int length, float factor, float[] values) {
        for (int i = 0; i < length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
