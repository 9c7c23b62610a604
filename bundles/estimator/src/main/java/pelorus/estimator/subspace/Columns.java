package pelorus.estimator.subspace;

import org.ejml.data.CMatrixRMaj;

/** Sums down the columns of complex matrices, in double precision. */
public final class Columns {
    private Columns() {}

    /** The real part of aᴴ b, for the same column of two matrices of one shape. */
    public static double dot(CMatrixRMaj first, CMatrixRMaj second, int column) {
        double sum = 0;
        for (int at = 2 * column; at < first.getDataLength(); at += first.getRowStride()) {
            sum += (double) first.data[at] * second.data[at] + (double) first.data[at + 1] * second.data[at + 1];
        }
        return sum;
    }

    /** Lays the columns out one after another, as complex pairs. */
    public static void unpack(CMatrixRMaj matrix, float[] columns) {
        for (int column = 0; column < matrix.numCols; column++) {
            for (int row = 0; row < matrix.numRows; row++) {
                columns[2 * (column * matrix.numRows + row)] = matrix.getReal(row, column);
                columns[2 * (column * matrix.numRows + row) + 1] = matrix.getImag(row, column);
            }
        }
    }
}
