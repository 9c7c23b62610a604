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

    /** The values themselves, for a kernel to add to. */
    public double[] values() {
        return values;
    }

    /** Of an element's real part among the {@link #values}. */
    public static int index(int row, int column) {
        return row * (row + 1) + 2 * column;
    }
}
