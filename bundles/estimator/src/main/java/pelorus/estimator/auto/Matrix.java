package pelorus.estimator.auto;

import java.util.Arrays;

/**
 * A complex matrix that changes shape within a fixed capacity. Each column's real and imaginary parts are arrays of
 * their own, since the JIT compiler turns only loops over such arrays into vector instructions.
 */
final class Matrix {
    final double[][] re;
    final double[][] im;
    private int rows;
    private int columns;

    Matrix(int maxRows, int maxColumns) {
        re = new double[maxColumns][maxRows];
        im = new double[maxColumns][maxRows];
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    /** Keeps the values. */
    void reshape(int newRows, int newColumns) {
        rows = newRows;
        columns = newColumns;
    }

    void setZero(int newRows, int newColumns) {
        reshape(newRows, newColumns);
        for (int column = 0; column < columns; column++) {
            clearColumn(column);
        }
    }

    void set(Matrix other) {
        reshape(other.rows, other.columns);
        for (int column = 0; column < columns; column++) {
            setColumn(column, other, column);
        }
    }

    void put(int row, int column, double valueRe, double valueIm) {
        re[column][row] = valueRe;
        im[column][row] = valueIm;
    }

    void scaleRow(int row, double factor) {
        for (int column = 0; column < columns; column++) {
            re[column][row] *= factor;
            im[column][row] *= factor;
        }
    }

    void clearColumn(int column) {
        Arrays.fill(re[column], 0, rows, 0);
        Arrays.fill(im[column], 0, rows, 0);
    }

    void setColumn(int column, Matrix other, int otherColumn) {
        System.arraycopy(other.re[otherColumn], 0, re[column], 0, rows);
        System.arraycopy(other.im[otherColumn], 0, im[column], 0, rows);
    }

    void scaleColumn(int column, double factor) {
        for (int row = 0; row < rows; row++) {
            re[column][row] *= factor;
            im[column][row] *= factor;
        }
    }

    /** Adds a complex multiple of another matrix's column to a column. */
    void addToColumn(int column, double factorRe, double factorIm, Matrix other, int otherColumn) {
        double[] sumRe = re[column];
        double[] sumIm = im[column];
        double[] termRe = other.re[otherColumn];
        double[] termIm = other.im[otherColumn];
        for (int row = 0; row < rows; row++) {
            double x = termRe[row];
            double y = termIm[row];
            sumRe[row] += factorRe * x - factorIm * y;
            sumIm[row] += factorRe * y + factorIm * x;
        }
    }

    /** The real part of xᴴ y, for a column x of this matrix and a column y of the other. */
    double dotRe(int column, Matrix other, int otherColumn) {
        return dot(re[column], other.re[otherColumn]) + dot(im[column], other.im[otherColumn]);
    }

    double dotIm(int column, Matrix other, int otherColumn) {
        return dot(re[column], other.im[otherColumn]) - dot(im[column], other.re[otherColumn]);
    }

    double squaredNorm(int column) {
        return dotRe(column, this, column);
    }

    double squaredMagnitude(int row, int column) {
        return re[column][row] * re[column][row] + im[column][row] * im[column][row];
    }

    double diagonal(int index) {
        return re[index][index];
    }

    double trace() {
        double sum = 0;
        for (int index = 0; index < columns; index++) {
            sum += diagonal(index);
        }
        return sum;
    }

    /** Removes from a column its part along the first orthonormal columns of a basis. */
    void projectOut(int column, Matrix basis, int basisColumns) {
        for (int k = 0; k < basisColumns; k++) {
            addToColumn(column, -basis.dotRe(k, this, column), -basis.dotIm(k, this, column), basis, k);
        }
    }

    /** This becomes A B. */
    void setProduct(Matrix a, Matrix b) {
        reshape(a.rows, b.columns);
        for (int column = 0; column < columns; column++) {
            setProductColumn(column, a, b);
        }
    }

    /** One column of A B. */
    void setProductColumn(int column, Matrix a, Matrix b) {
        clearColumn(column);
        for (int k = 0; k < a.columns; k++) {
            addToColumn(column, b.re[column][k], b.im[column][k], a, k);
        }
    }

    /** This becomes Aᴴ B. */
    void setAdjointProduct(Matrix a, Matrix b) {
        reshape(a.columns, b.columns);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                put(row, column, a.dotRe(row, b, column), a.dotIm(row, b, column));
            }
        }
    }

    /** This becomes Aᴴ B, which the caller knows to be Hermitian. */
    void setHermitianProduct(Matrix a, Matrix b) {
        reshape(a.columns, b.columns);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row <= column; row++) {
                re[column][row] = a.dotRe(row, b, column);
                re[row][column] = re[column][row];
                im[column][row] = row == column ? 0 : a.dotIm(row, b, column);
                im[row][column] = -im[column][row];
            }
        }
    }

    /** Adds factor · A Bᴴ. */
    void addOuterProduct(double factor, Matrix a, Matrix b) {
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
    boolean invert() {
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

    private double dot(double[] x, double[] y) {
        double even = 0;
        double odd = 0;
        for (int row = 1; row < rows; row += 2) {
            even += x[row - 1] * y[row - 1];
            odd += x[row] * y[row];
        }
        return rows % 2 == 0 ? even + odd : even + odd + x[rows - 1] * y[rows - 1];
    }
}
