package pelorus.numerics;

import java.util.Arrays;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.Kernels;
import pelorus.numerics.kernel.PlainKernel;

/**
 * A complex matrix that changes shape within a fixed capacity. Each column's real and imaginary parts are arrays of
 * their own, since the JIT compiler turns only loops over such arrays into vector instructions. Inner
 * products are summed as doubles, because energies are compared by their small differences. For one thread.
 */
public final class ComplexMatrix {
    /** Products of shorter columns are not worth the vector kernel's start. */
    private static final int LONG = Kernel.MOST_LANES;

    private static final Kernel PLAIN = new PlainKernel();

    /** Long ones are padded to whole vectors, so a product may write past the last row. */
    private final float[][] parts;

    private final float[] weights;
    private double productRe;
    private double productIm;
    private int rows;
    private int columns;

    public ComplexMatrix(int maxRows, int maxColumns) {
        parts = new float[2 * maxColumns][(int) padded(maxRows, LONG)];
        weights = new float[2 * maxColumns];
    }

    public static long memoryBytes(long maxRows, long maxColumns) {
        return 2 * maxColumns * (Float.BYTES * padded(maxRows, LONG) + 28) + 96;
    }

    private static long padded(long rows, int lanes) {
        return rows < LONG ? rows : (rows + lanes - 1) & -lanes;
    }

    private static final class Vectors {
        static final Kernel KERNEL = Kernels.forThisMachine();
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
                pairs[at] = real(column)[row];
                pairs[at + 1] = imaginary(column)[row];
            }
        }
    }

    public double re(int row, int column) {
        return real(column)[row];
    }

    public double im(int row, int column) {
        return imaginary(column)[row];
    }

    public void put(int row, int column, double valueRe, double valueIm) {
        real(column)[row] = (float) valueRe;
        imaginary(column)[row] = (float) valueIm;
    }

    public void scaleRow(int row, double factor) {
        for (int column = 0; column < columns; column++) {
            real(column)[row] *= (float) factor;
            imaginary(column)[row] *= (float) factor;
        }
    }

    public void clearColumn(int column) {
        Arrays.fill(real(column), 0, rows, 0);
        Arrays.fill(imaginary(column), 0, rows, 0);
    }

    public void setColumn(int column, ComplexMatrix other, int otherColumn) {
        System.arraycopy(other.real(otherColumn), 0, real(column), 0, rows);
        System.arraycopy(other.imaginary(otherColumn), 0, imaginary(column), 0, rows);
    }

    public void scaleColumn(int column, double factor) {
        for (int row = 0; row < rows; row++) {
            real(column)[row] *= (float) factor;
            imaginary(column)[row] *= (float) factor;
        }
    }

    /** Adds a complex multiple of another column to a column. */
    public void addToColumn(int column, double factorRe, double factorIm, ComplexMatrix other, int otherColumn) {
        PlainKernel.addScaled(
                other.real(otherColumn),
                other.imaginary(otherColumn),
                (float) factorRe,
                (float) factorIm,
                rows,
                real(column),
                imaginary(column));
    }

    /** The real part of xᴴ y, for a column x of this matrix and a column y of the other. */
    public double dotRe(int column, ComplexMatrix other, int otherColumn) {
        float[] xRe = real(column);
        float[] xIm = imaginary(column);
        float[] yRe = other.real(otherColumn);
        float[] yIm = other.imaginary(otherColumn);
        double ofReals = 0;
        double ofImaginaries = 0;
        for (int row = 0; row < rows; row++) {
            ofReals += (double) xRe[row] * yRe[row];
            ofImaginaries += (double) xIm[row] * yIm[row];
        }
        return ofReals + ofImaginaries;
    }

    public double dotIm(int column, ComplexMatrix other, int otherColumn) {
        dot(this, column, other, otherColumn, rows);
        return productIm;
    }

    /** |xᴴ y|². */
    public double squaredDot(int column, ComplexMatrix other, int otherColumn) {
        dot(this, column, other, otherColumn, rows);
        return productRe * productRe + productIm * productIm;
    }

    public double squaredNorm(int column) {
        return dotRe(column, this, column);
    }

    /** Frobenius's. */
    public double squaredNorm() {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
            sum += squaredNorm(column);
        }
        return sum;
    }

    public double squaredMagnitude(int row, int column) {
        return re(row, column) * re(row, column) + im(row, column) * im(row, column);
    }

    /** The row in which a column is largest, from one row up to another. */
    public int largestRow(int column, int from, int to) {
        float[] re = real(column);
        float[] im = imaginary(column);
        int largest = from;
        float most = -1;
        for (int row = from; row < to; row++) {
            float power = re[row] * re[row] + im[row] * im[row];
            if (power > most) {
                most = power;
                largest = row;
            }
        }
        return largest;
    }

    public double diagonal(int index) {
        return real(index)[index];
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
            subtractProjection(column, basis, k);
        }
    }

    /** y −= x xᴴ y, for a column y of this matrix and a column x of the other. */
    void subtractProjection(int column, ComplexMatrix other, int otherColumn) {
        dot(other, otherColumn, this, column, other.rows);
        addToColumn(column, -productRe, -productIm, other, otherColumn);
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
            real(column)[column] = 1;
            for (int later = column + 1; later < columns; later++) {
                dot(q, column, a, later, q.rows);
                addToColumn(column, -productRe, productIm, this, later);
            }
            scaleColumn(column, 1 / q.dotRe(column, a, column));
        }
    }

    /** This becomes A B. */
    public void setProduct(ComplexMatrix a, ComplexMatrix b) {
        reshape(a.rows, b.columns);
        for (int column = 0; column < columns; column++) {
            setProductColumn(column, a, b, column);
        }
    }

    /** A column becomes A times a column of B. */
    public void setProductColumn(int column, ComplexMatrix a, ComplexMatrix b, int bColumn) {
        Arrays.fill(real(column), 0, (int) padded(rows, LONG), 0);
        Arrays.fill(imaginary(column), 0, (int) padded(rows, LONG), 0);
        for (int k = 0; k < a.columns; k++) {
            a.weights[2 * k] = b.real(bColumn)[k];
            a.weights[2 * k + 1] = -b.imaginary(bColumn)[k];
        }
        addWeighted(column, a);
    }

    /** This becomes Aᴴ B. */
    public void setAdjointProduct(ComplexMatrix a, ComplexMatrix b) {
        reshape(a.columns, b.columns);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                dot(a, row, b, column, a.rows);
                put(row, column, productRe, productIm);
            }
        }
    }

    /** This becomes Aᴴ B, which the caller knows to be Hermitian. */
    public void setHermitianProduct(ComplexMatrix a, ComplexMatrix b) {
        reshape(a.columns, b.columns);
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row <= column; row++) {
                dot(a, row, b, column, a.rows);
                put(column, row, productRe, -productIm);
                put(row, column, productRe, row == column ? 0 : productIm);
            }
        }
    }

    /** Adds factor · A Bᴴ. */
    public void addOuterProduct(double factor, ComplexMatrix a, ComplexMatrix b) {
        for (int column = 0; column < columns; column++) {
            for (int k = 0; k < a.columns; k++) {
                a.weights[2 * k] = (float) (factor * b.real(k)[column]);
                a.weights[2 * k + 1] = (float) (factor * b.imaginary(k)[column]);
            }
            addWeighted(column, a);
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
            real(pivot)[pivot] = 1;
            imaginary(pivot)[pivot] = 0;
            scaleColumn(pivot, 1 / value);
            for (int column = 0; column < columns; column++) {
                if (column != pivot) {
                    double factorRe = real(column)[pivot];
                    double factorIm = imaginary(column)[pivot];
                    real(column)[pivot] = 0;
                    imaginary(column)[pivot] = 0;
                    addToColumn(column, -factorRe, -factorIm, this, pivot);
                }
            }
        }
        return true;
    }

    private float[] real(int column) {
        return parts[2 * column];
    }

    private float[] imaginary(int column) {
        return parts[2 * column + 1];
    }

    /** Adds another matrix's columns to a column, each times the conjugate of its weight. */
    private void addWeighted(int column, ComplexMatrix a) {
        Kernel kernel = rows < LONG ? PLAIN : Vectors.KERNEL;
        kernel.addBeam(
                a.parts, a.columns, a.weights, (int) padded(rows, kernel.lanes()), real(column), imaginary(column));
    }

    /** Leaves xᴴ y in {@link #productRe} and {@link #productIm}. */
    private void dot(ComplexMatrix x, int xColumn, ComplexMatrix y, int yColumn, int length) {
        float[] xRe = x.real(xColumn);
        float[] xIm = x.imaginary(xColumn);
        float[] yRe = y.real(yColumn);
        float[] yIm = y.imaginary(yColumn);
        double re = 0;
        double im = 0;
        for (int row = 0; row < length; row++) {
            double a = xRe[row];
            double b = xIm[row];
            double c = yRe[row];
            double d = yIm[row];
            re += a * c + b * d;
            im += a * d - b * c;
        }
        productRe = re;
        productIm = im;
    }
}
