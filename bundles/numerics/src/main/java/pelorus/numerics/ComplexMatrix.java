package pelorus.numerics;

import java.util.Arrays;

/**
 * A complex matrix that changes shape within a fixed capacity. Each column's real and imaginary parts are arrays of
 * their own, since the JIT compiler turns only loops over such arrays into vector instructions. Inner
 * products are summed as doubles, because energies are compared by their small differences.
 */
public final class ComplexMatrix {
    private final float[][] re;
    private final float[][] im;
    private int rows;
    private int columns;

    public ComplexMatrix(int maxRows, int maxColumns) {
        re = new float[maxColumns][maxRows];
        im = new float[maxColumns][maxRows];
    }

    public static long memoryBytes(long maxRows, long maxColumns) {
        return 2 * maxColumns * (Float.BYTES * maxRows + 24) + 64;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Keeps the values. */
    public void reshape(int newRows, int newColumns) {
        rows = newRows;
        columns = newColumns;
    }

    public void setZero(int newRows, int newColumns) {
        reshape(newRows, newColumns);
        for (int column = 0; column < columns; column++) {
            clearColumn(column);
        }
    }

    public void set(ComplexMatrix other) {
        reshape(other.rows, other.columns);
        for (int column = 0; column < columns; column++) {
            setColumn(column, other, column);
        }
    }

    /** Takes a Hermitian matrix that is laid out like a covariance: complex pairs, row by row. */
    public void setHermitian(float[] pairs, int size) {
        reshape(size, size);
        // A Hermitian matrix's column is the conjugate of its row.
        for (int column = 0, at = 0; column < size; column++) {
            for (int row = 0; row < size; row++, at += 2) {
                put(row, column, pairs[at], -pairs[at + 1]);
            }
        }
    }

    /** Takes columns that lie one after another, as complex pairs. */
    public void setColumns(float[] pairs, int newRows, int newColumns) {
        reshape(newRows, newColumns);
        for (int column = 0, at = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++, at += 2) {
                put(row, column, pairs[at], pairs[at + 1]);
            }
        }
    }

    /** Lays the columns out one after another, as complex pairs. */
    public void copyColumnsTo(float[] pairs) {
        for (int column = 0, at = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++, at += 2) {
                pairs[at] = re[column][row];
                pairs[at + 1] = im[column][row];
            }
        }
    }

    public double re(int row, int column) {
        return re[column][row];
    }

    public double im(int row, int column) {
        return im[column][row];
    }

    public void put(int row, int column, double valueRe, double valueIm) {
        re[column][row] = (float) valueRe;
        im[column][row] = (float) valueIm;
    }

    public void scaleRow(int row, double factor) {
        for (int column = 0; column < columns; column++) {
            re[column][row] *= (float) factor;
            im[column][row] *= (float) factor;
        }
    }

    public void clearColumn(int column) {
        Arrays.fill(re[column], 0, rows, 0);
        Arrays.fill(im[column], 0, rows, 0);
    }

    public void setColumn(int column, ComplexMatrix other, int otherColumn) {
        System.arraycopy(other.re[otherColumn], 0, re[column], 0, rows);
        System.arraycopy(other.im[otherColumn], 0, im[column], 0, rows);
    }

    public void scaleColumn(int column, double factor) {
        for (int row = 0; row < rows; row++) {
            re[column][row] *= (float) factor;
            im[column][row] *= (float) factor;
        }
    }

    /** Adds a complex multiple of another column to a column. */
    public void addToColumn(int column, double factorRe, double factorIm, ComplexMatrix other, int otherColumn) {
        addScaled(re[column], (float) factorRe, other.re[otherColumn], (float) -factorIm, other.im[otherColumn]);
        addScaled(im[column], (float) factorRe, other.im[otherColumn], (float) factorIm, other.re[otherColumn]);
    }

    /** The real part of xᴴ y, for a column x of this matrix and a column y of the other. */
    public double dotRe(int column, ComplexMatrix other, int otherColumn) {
        return dot(re[column], other.re[otherColumn]) + dot(im[column], other.im[otherColumn]);
    }

    public double dotIm(int column, ComplexMatrix other, int otherColumn) {
        return dot(re[column], other.im[otherColumn]) - dot(im[column], other.re[otherColumn]);
    }

    /** |xᴴ y|². */
    public double squaredDot(int column, ComplexMatrix other, int otherColumn) {
        double dotRe = dotRe(column, other, otherColumn);
        double dotIm = dotIm(column, other, otherColumn);
        return dotRe * dotRe + dotIm * dotIm;
    }

    public double squaredNorm(int column) {
        return dotRe(column, this, column);
    }

    public double squaredMagnitude(int row, int column) {
        return re(row, column) * re(row, column) + im(row, column) * im(row, column);
    }

    public double diagonal(int index) {
        return re[index][index];
    }

    public double trace() {
        double sum = 0;
        for (int index = 0; index < columns; index++) {
            sum += diagonal(index);
        }
        return sum;
    }

    /** Removes from a column its part along the first orthonormal columns of a basis. */
    public void projectOut(int column, ComplexMatrix basis, int basisColumns) {
        for (int k = 0; k < basisColumns; k++) {
            addToColumn(column, -basis.dotRe(k, this, column), -basis.dotIm(k, this, column), basis, k);
        }
    }

    /**
     * A step of Gram and Schmidt's method: makes a column orthonormal to those before it.
     *
     * @return the squared norm of the part that was its own
     */
    public double orthonormalise(int column) {
        double whole = squaredNorm(column);
        projectOut(column, this, column);
        double own = squaredNorm(column);
        // Where most of it has cancelled, rounding has left a part of the others, and a second pass removes that.
        if (own < whole / 2) {
            projectOut(column, this, column);
            own = squaredNorm(column);
        }
        scaleColumn(column, own > 0 ? 1 / Math.sqrt(own) : 0);
        return own;
    }

    /** For A = Q U with an orthonormal Q, this becomes U⁻ᴴ. Q times it is A (Aᴴ A)⁻¹, the adjoint of A⁺. */
    public void setDualCoordinates(ComplexMatrix a, ComplexMatrix q) {
        setZero(a.columns, a.columns);
        for (int column = columns - 1; column >= 0; column--) {
            re[column][column] = 1;
            for (int later = column + 1; later < columns; later++) {
                addToColumn(column, -q.dotRe(column, a, later), q.dotIm(column, a, later), this, later);
            }
            scaleColumn(column, 1 / q.dotRe(column, a, column));
        }
    }

    /** This becomes A B. */
    public void setProduct(ComplexMatrix a, ComplexMatrix b) {
        reshape(a.rows, b.columns);
        for (int column = 0; column < columns; column++) {
            setProductColumn(column, a, b);
        }
    }

    /** One column of A B. */
    public void setProductColumn(int column, ComplexMatrix a, ComplexMatrix b) {
        clearColumn(column);
        for (int k = 0; k < a.columns; k++) {
            addToColumn(column, b.re[column][k], b.im[column][k], a, k);
        }
    }

    /** This becomes Aᴴ B. */
    public void setAdjointProduct(ComplexMatrix a, ComplexMatrix b) {
        reshape(a.columns, b.columns);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                put(row, column, a.dotRe(row, b, column), a.dotIm(row, b, column));
            }
        }
    }

    /** This becomes Aᴴ B, which the caller knows to be Hermitian. */
    public void setHermitianProduct(ComplexMatrix a, ComplexMatrix b) {
        reshape(a.columns, b.columns);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row <= column; row++) {
                re[column][row] = (float) a.dotRe(row, b, column);
                re[row][column] = re[column][row];
                im[column][row] = row == column ? 0 : (float) a.dotIm(row, b, column);
                im[row][column] = -im[column][row];
            }
        }
    }

    /** Adds factor · A Bᴴ. */
    public void addOuterProduct(double factor, ComplexMatrix a, ComplexMatrix b) {
        for (int column = 0; column < columns; column++) {
            for (int k = 0; k < a.columns; k++) {
                addToColumn(column, factor * b.re[k][column], -factor * b.im[k][column], a, k);
            }
        }
    }

    /**
     * Inverts a Hermitian matrix in place by Gauss-Jordan elimination, which needs no pivoting when it is positive
     * definite.
     *
     * @return false if it is not, and the values are then of no use
     */
    public boolean invert() {
        for (int pivot = 0; pivot < columns; pivot++) {
            double value = diagonal(pivot);
            if (!(value > 0)) {
                return false;
            }
            re[pivot][pivot] = 1;
            im[pivot][pivot] = 0;
            scaleColumn(pivot, 1 / value);
            for (int column = 0; column < columns; column++) {
                if (column != pivot) {
                    double factorRe = re[column][pivot];
                    double factorIm = im[column][pivot];
                    re[column][pivot] = 0;
                    im[column][pivot] = 0;
                    addToColumn(column, -factorRe, -factorIm, this, pivot);
                }
            }
        }
        return true;
    }

    private void addScaled(float[] sum, float a, float[] x, float b, float[] y) {
        for (int row = 0; row < rows; row++) {
            sum[row] += a * x[row] + b * y[row];
        }
    }

    private double dot(float[] x, float[] y) {
        double even = 0;
        double odd = 0;
        for (int row = 1; row < rows; row += 2) {
            even += (double) x[row - 1] * y[row - 1];
            odd += (double) x[row] * y[row];
        }
        return rows % 2 == 0 ? even + odd : even + odd + (double) x[rows - 1] * y[rows - 1];
    }
}
