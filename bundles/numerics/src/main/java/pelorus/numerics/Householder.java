package pelorus.numerics;

import java.util.Arrays;

/**
 * Reduces a Hermitian matrix to a real tridiagonal one by reflections, and carries vectors back.
 *
 * <p>EJML has this for real matrices only, and a complex matrix written as a real one of twice the size costs several
 * times as much. Rows are kept as separate real and imaginary arrays, so that the JIT can vectorise the update.
 */
final class Householder {
    /** A row this small, in a matrix whose trace is 1, is already reduced; going on would reach subnormal floats. */
    private static final double NEGLIGIBLE = 1e-12;

    private final float[][] rowsRe;
    private final float[][] rowsIm;
    private final float[] productRe;
    private final float[] productIm;
    private final float[] phases;
    private int size;

    Householder(int maxSize) {
        rowsRe = new float[maxSize][];
        rowsIm = new float[maxSize][];
        for (int row = 0; row < maxSize; row++) {
            rowsRe[row] = new float[row + 1];
            rowsIm[row] = new float[row + 1];
        }
        productRe = new float[maxSize];
        productIm = new float[maxSize];
        phases = new float[2 * maxSize];
    }

    static long memoryBytes(int maxSize) {
        return (long) Float.BYTES * maxSize * (maxSize + 20);
    }

    /** Reduces {@code scale} times the matrix, of which only the lower half is read. */
    void reduce(float[] matrix, int matrixSize, double scale, float[] diagonal, float[] offDiagonal) {
        size = matrixSize;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                rowsRe[row][column] = (float) (scale * matrix[2 * (row * size + column)]);
                rowsIm[row][column] = (float) (scale * matrix[2 * (row * size + column) + 1]);
            }
        }
        phases[2 * size - 2] = 1;
        phases[2 * size - 1] = 0;
        for (int row = size - 1; row > 0; row--) {
            diagonal[row] = rowsRe[row][row];
            offDiagonal[row - 1] = makeReflector(row);
            multiply(row);
            reflect(row);
        }
        diagonal[0] = rowsRe[0][0];
    }

    /** Turns an eigenvector of the tridiagonal matrix into one of the original, as complex pairs from an offset. */
    void restore(float[] reduced, float[] vectors, int offset) {
        for (int i = 0; i < size; i++) {
            productRe[i] = reduced[i] * phases[2 * i];
            productIm[i] = reduced[i] * phases[2 * i + 1];
        }
        for (int row = 1; row < size; row++) {
            reflectProduct(rowsRe[row], rowsIm[row], row);
        }
        for (int i = 0; i < size; i++) {
            vectors[offset + 2 * i] = productRe[i];
            vectors[offset + 2 * i + 1] = productIm[i];
        }
    }

    private void reflectProduct(float[] re, float[] im, int length) {
        float dotRe = 0;
        float dotIm = 0;
        for (int i = 0; i < length; i++) {
            dotRe += re[i] * productRe[i] + im[i] * productIm[i];
            dotIm += re[i] * productIm[i] - im[i] * productRe[i];
        }
        for (int i = 0; i < length; i++) {
            productRe[i] -= re[i] * dotRe - im[i] * dotIm;
            productIm[i] -= re[i] * dotIm + im[i] * dotRe;
        }
    }

    /** Replaces a row by the v for which I − v vᴴ clears it, and returns the one element that is left, made real. */
    private float makeReflector(int row) {
        float[] re = rowsRe[row];
        float[] im = rowsIm[row];
        double energy = 0;
        for (int i = 0; i < row; i++) {
            energy += (double) re[i] * re[i] + (double) im[i] * im[i];
        }
        double norm = Math.sqrt(energy);
        int last = row - 1;
        double lastSize = Math.sqrt((double) re[last] * re[last] + (double) im[last] * im[last]);
        double unitRe = lastSize > 0 ? re[last] / lastSize : 1;
        double unitIm = lastSize > 0 ? -im[last] / lastSize : 0;
        double scale = norm < NEGLIGIBLE ? 0 : 1 / Math.sqrt(norm * (norm + lastSize));
        for (int i = 0; i < last; i++) {
            re[i] = (float) (scale * re[i]);
            im[i] = (float) (-scale * im[i]);
        }
        re[last] = (float) (scale * unitRe * (lastSize + norm));
        im[last] = (float) (scale * unitIm * (lastSize + norm));
        phases[2 * last] = (float) (unitIm * phases[2 * row + 1] - unitRe * phases[2 * row]);
        phases[2 * last + 1] = (float) (-unitRe * phases[2 * row + 1] - unitIm * phases[2 * row]);
        return norm < NEGLIGIBLE ? 0 : (float) norm;
    }

    /** product = A v − (vᴴ A v / 2) v, for the block above the row that holds v. */
    private void multiply(int length) {
        float[] re = rowsRe[length];
        float[] im = rowsIm[length];
        Arrays.fill(productRe, 0, length, 0);
        Arrays.fill(productIm, 0, length, 0);
        for (int row = 0; row < length; row++) {
            multiplyRow(row, re, im);
        }
        float half = 0;
        for (int i = 0; i < length; i++) {
            half += (re[i] * productRe[i] + im[i] * productIm[i]) / 2;
        }
        for (int i = 0; i < length; i++) {
            productRe[i] -= half * re[i];
            productIm[i] -= half * im[i];
        }
    }

    /** A stored row stands for its mirrored column too. */
    private void multiplyRow(int row, float[] re, float[] im) {
        float[] rowRe = rowsRe[row];
        float[] rowIm = rowsIm[row];
        float ownRe = re[row];
        float ownIm = im[row];
        float sumRe = rowRe[row] * ownRe;
        float sumIm = rowRe[row] * ownIm;
        for (int i = 0; i < row; i++) {
            sumRe += rowRe[i] * re[i] - rowIm[i] * im[i];
            sumIm += rowRe[i] * im[i] + rowIm[i] * re[i];
            productRe[i] += rowRe[i] * ownRe + rowIm[i] * ownIm;
            productIm[i] += rowRe[i] * ownIm - rowIm[i] * ownRe;
        }
        productRe[row] += sumRe;
        productIm[row] += sumIm;
    }

    /** A −= v productᴴ + product vᴴ. */
    private void reflect(int length) {
        for (int row = 0; row < length; row++) {
            reflectRow(row, rowsRe[length], rowsIm[length]);
        }
    }

    private void reflectRow(int row, float[] re, float[] im) {
        subtract(rowsRe[row], row + 1, re[row], productRe, im[row], productIm);
        subtract(rowsRe[row], row + 1, productRe[row], re, productIm[row], im);
        subtract(rowsIm[row], row + 1, im[row], productRe, -re[row], productIm);
        subtract(rowsIm[row], row + 1, productIm[row], re, -productRe[row], im);
    }

    /** target −= a x + b y. The JIT vectorises only a loop as small as this. */
    private static void subtract(float[] target, int length, float a, float[] x, float b, float[] y) {
        for (int i = 0; i < length; i++) {
            target[i] -= a * x[i] + b * y[i];
        }
    }
}
