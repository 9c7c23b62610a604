package pelorus.estimator.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Rows of named numbers for a {@link Network} to read. Every row is filled in the same order, and may stop early. What
 * is missing is NaN. A name is kept when its column is first filled, so later rows allocate nothing.
 */
public final class FeatureTable {
    /** For a network that reads no scene. */
    public static final FeatureTable NONE = new FeatureTable(1, 0).addRow();

    private static final int NO_INDEX = -1;

    private final float[][] values;
    private final List<String> names = new ArrayList<>();
    private int rows;
    private int column;

    public FeatureTable(int mostRows, int mostColumns) {
        values = new float[mostRows][mostColumns];
    }

    public static long memoryBytes(long mostRows, long mostColumns) {
        return mostRows * (24 + Float.BYTES * mostColumns) + 96 * mostColumns;
    }

    /** Linear near zero, and logarithmic far from it on either side. */
    public static double compressed(double value) {
        return Math.copySign(Math.log(1 + Math.abs(value)), value);
    }

    public FeatureTable clear() {
        rows = 0;
        return this;
    }

    public FeatureTable addRow() {
        Arrays.fill(values[rows++], Float.NaN);
        column = 0;
        return this;
    }

    public FeatureTable add(String name, double value) {
        return add("", name, NO_INDEX, value);
    }

    public FeatureTable add(String name, boolean value) {
        return add(name, value ? 1 : 0);
    }

    /** Adds the logarithm of a ratio that may vanish. Below a millionth, single precision tells nothing. */
    public FeatureTable addLog(String name, double value) {
        return add(name, Math.log(Math.max(value, 0) + 1e-6));
    }

    public FeatureTable addCompressed(String name, double value) {
        return add(name, compressed(value));
    }

    /** Adds one of a numbered family, such as a map's value in each band. */
    public FeatureTable add(String prefix, String name, int index, double value) {
        if (column == names.size()) {
            names.add(prefix + name + (index == NO_INDEX ? "" : "." + index));
        }
        values[rows - 1][column++] = (float) value;
        return this;
    }

    public FeatureTable add(String prefix, String name, double value) {
        return add(prefix, name, NO_INDEX, value);
    }

    /** Adds a row of another table, of which some row has been filled to its end. */
    public FeatureTable addAll(String prefix, FeatureTable other, int row) {
        for (int from = 0; from < other.names.size(); from++) {
            add(prefix, other.names.get(from), other.values[row][from]);
        }
        return this;
    }

    public int rows() {
        return rows;
    }

    /** The values themselves, which may be more than the names. */
    public float[] row(int row) {
        return values[row];
    }

    /** Of the columns that have been filled so far. */
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    int columns() {
        return names.size();
    }
}
