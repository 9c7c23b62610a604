package pelorus.numerics;

/**
 * Reduces a Hermitian matrix to a real tridiagonal one by reflections, and carries vectors back.
 *
 * <p>EJML has this for real matrices only, and a complex matrix written as a real one of twice the size costs several
 * times as much. Both halves are updated: that is more arithmetic, but all of it runs along columns, in vectors.
 */
final class Householder {
    /** A column this small, in a matrix whose trace is 1, is already reduced; going on would reach subnormal floats. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Each column that has been reduced holds its reflector, above the diagonal. */
    private final ComplexMatrix work;

    /** A reflector v and its w, and the same two the other way round. */
    private final ComplexMatrix pair;

    private final ComplexMatrix swapped;
    private final float[] phases;
    private int size;

    Householder(int maxSize) {
        work = new ComplexMatrix(maxSize, maxSize);
        pair = new ComplexMatrix(maxSize, 2);
        swapped = new ComplexMatrix(maxSize, 2);
        phases = new float[2 * maxSize];
    }

    static long memoryBytes(int maxSize) {
        return ComplexMatrix.memoryBytes(maxSize, maxSize + 7L);
    }

    /** Reduces {@code scale} times the matrix. */
    void reduce(float[] matrix, int matrixSize, double scale, float[] diagonal, float[] offDiagonal) {
        size = matrixSize;
        work.setHermitian(matrix, size);
        for (int column = 0; column < size; column++) {
            work.scaleColumn(column, scale);
        }
        phases[2 * size - 2] = 1;
        phases[2 * size - 1] = 0;
        for (int column = size - 1; column > 0; column--) {
            diagonal[column] = (float) work.diagonal(column);
            work.reshape(column, column);
            offDiagonal[column - 1] = makeReflector(column);
            reflect(column);
        }
        diagonal[0] = (float) work.diagonal(0);
    }

    /** Turns an eigenvector of the tridiagonal matrix into one of the original, as complex pairs from an offset. */
    void restore(float[] reduced, float[] vectors, int offset) {
        for (int i = 0; i < size; i++) {
            pair.put(i, 0, reduced[i] * phases[2 * i], reduced[i] * phases[2 * i + 1]);
        }
        for (int column = 1; column < size; column++) {
            work.reshape(column, size);
            pair.reshape(column, 1);
            pair.subtractProjection(0, work, column);
        }
        for (int i = 0; i < size; i++) {
            vectors[offset + 2 * i] = (float) pair.re(i, 0);
            vectors[offset + 2 * i + 1] = (float) pair.im(i, 0);
        }
    }

    /** Replaces a column by the v for which I − v vᴴ clears it, and returns the one element that is left, made real. */
    private float makeReflector(int column) {
        double norm = Math.sqrt(work.squaredNorm(column));
        int last = column - 1;
        double lastSize = Math.sqrt(work.squaredMagnitude(last, column));
        double unitRe = lastSize > 0 ? work.re(last, column) / lastSize : 1;
        double unitIm = lastSize > 0 ? work.im(last, column) / lastSize : 0;
        double scale = norm < NEGLIGIBLE ? 0 : 1 / Math.sqrt(norm * (norm + lastSize));
        work.scaleColumn(column, scale);
        work.put(last, column, scale * unitRe * (lastSize + norm), scale * unitIm * (lastSize + norm));
        phases[2 * last] = (float) (unitIm * phases[2 * column + 1] - unitRe * phases[2 * column]);
        phases[2 * last + 1] = (float) (-unitRe * phases[2 * column + 1] - unitIm * phases[2 * column]);
        return norm < NEGLIGIBLE ? 0 : (float) norm;
    }

    /** A −= v wᴴ + w vᴴ with w = A v − (vᴴ A v / 2) v, for the block before the column that holds v. */
    private void reflect(int column) {
        pair.reshape(column, 2);
        swapped.reshape(column, 2);
        pair.setColumn(0, work, column);
        swapped.setColumn(1, work, column);
        pair.setProductColumn(1, work, pair, 0);
        pair.addToColumn(1, -pair.dotRe(0, pair, 1) / 2, 0, pair, 0);
        swapped.setColumn(0, pair, 1);
        work.addOuterProduct(-1, pair, swapped);
    }
}
