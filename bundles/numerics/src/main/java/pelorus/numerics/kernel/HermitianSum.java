package pelorus.numerics.kernel;

import java.util.Arrays;

/** A Hermitian matrix in double precision, of which only the lower half is held. */
public final class HermitianSum {
    private final int size;
    private final double[] values; // row by row up to the diagonal, as real and imaginary pairs

    public HermitianSum(int size) {
        this.size = size;
        values = new double[size * (size + 1)];
    }

    public static long memoryBytes(int size) {
        return 48 + (long) Double.BYTES * size * (size + 1);
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    /** Adds to one element. Those above the diagonal, where a kernel's tiles reach, are ignored. */
    public void add(int row, int column, double re, double im) {
        if (column <= row) {
            values[index(row, column)] += re;
            values[index(row, column) + 1] += im;
        }
    }

    public void add(HermitianSum other, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] += factor * other.values[i];
        }
    }

    /** The real part of an element on or below the diagonal. */
    public double re(int row, int column) {
        return values[index(row, column)];
    }

    /** The imaginary part of an element on or below the diagonal. */
    public double im(int row, int column) {
        return values[index(row, column) + 1];
    }

    /** wᴴ R w, for complex weights. */
    public double energy(float[] weights) {
        double energy = 0;
        for (int i = 0; i < size; i++) {
            double re = re(i, i) / 2 * weights[2 * i];
            double im = re(i, i) / 2 * weights[2 * i + 1];
            for (int j = 0; j < i; j++) {
                re += re(i, j) * weights[2 * j] - im(i, j) * weights[2 * j + 1];
                im += re(i, j) * weights[2 * j + 1] + im(i, j) * weights[2 * j];
            }
            energy += 2 * (weights[2 * i] * re + weights[2 * i + 1] * im);
        }
        return Math.max(0, energy);
    }

    /**
     * Writes scale · cᵢ c̄ⱼ Rᵢⱼ for some of the rows and columns, as complex pairs, row by row.
     *
     * @param chosen begins with the {@code count} rows to take, in rising order
     * @param c a complex factor for each of all rows
     */
    public void copyTo(float[] pairs, int[] chosen, int count, double[] c, double scale) {
        for (int row = 0; row < count; row++) {
            int i = chosen[row];
            for (int column = 0; column <= row; column++) {
                int j = chosen[column];
                double factorRe = scale * (c[2 * i] * c[2 * j] + c[2 * i + 1] * c[2 * j + 1]);
                double factorIm = scale * (c[2 * i + 1] * c[2 * j] - c[2 * i] * c[2 * j + 1]);
                float re = (float) (factorRe * re(i, j) - factorIm * im(i, j));
                float im = i == j ? 0 : (float) (factorRe * im(i, j) + factorIm * re(i, j));
                pairs[2 * (column * count + row)] = re;
                pairs[2 * (column * count + row) + 1] = -im;
                pairs[2 * (row * count + column)] = re;
                pairs[2 * (row * count + column) + 1] = im;
            }
        }
    }

    /** The values themselves, for a kernel to add to. */
    public double[] values() {
        return values;
    }

    /** Of an element's real part among the {@link #values}. */
    public static int index(int row, int column) {
        return row * (row + 1) + 2 * column;
    }
}
