package pelorus.estimator.judge;

import java.util.Arrays;

/** The numbers that a network is to see, in the order in which they are added. One that is missing is NaN. */
public final class FeatureRow {
    private final float[] values;
    private int size;

    public FeatureRow(int capacity) {
        values = new float[capacity];
    }

    public static FeatureRow[] array(int count, int capacity) {
        FeatureRow[] rows = new FeatureRow[count];
        Arrays.setAll(rows, index -> new FeatureRow(capacity));
        return rows;
    }

    public FeatureRow clear() {
        size = 0;
        return this;
    }

    public FeatureRow add(double value) {
        values[size++] = (float) value;
        return this;
    }

    public FeatureRow add(boolean value) {
        return add(value ? 1 : 0);
    }

    /** Adds a full row. */
    public FeatureRow add(FeatureRow other) {
        return add(other.values(), other.size);
    }

    /** Adds the first of some features. */
    public FeatureRow add(float[] features, int count) {
        System.arraycopy(features, 0, values, size, count);
        size += count;
        return this;
    }

    public FeatureRow addLog(double value) {
        return add(Math.log(value));
    }

    /** The logarithm of a ratio that may vanish. Below a millionth, single precision tells nothing. */
    public FeatureRow addRatio(double value) {
        return addLog(Math.max(value, 0) + 1e-6);
    }

    /** Linear near zero, and logarithmic far from it on either side. */
    public FeatureRow addCompressed(double value) {
        return add(Math.copySign(Math.log1p(Math.abs(value)), value));
    }

    public void addMissing(int count) {
        Arrays.fill(values, size, size + count, Float.NaN);
        size += count;
    }

    public int capacity() {
        return values.length;
    }

    public float get(int index) {
        return values[index];
    }

    /** The full row. */
    public float[] values() {
        if (size != values.length) {
            throw new IllegalStateException("A row has " + size + " of its " + values.length + " features.");
        }
        return values;
    }
}
