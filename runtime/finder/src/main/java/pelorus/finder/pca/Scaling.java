package pelorus.finder.pca;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import pelorus.acquisition.data.DataMatrix;
import pelorus.api.BadInputException;
import pelorus.finder.SampleCovariance;

/** The columns that are used, and how each is centred and brought into a float's range. Indices count the used ones. */
final class Scaling {
    /** Of standard deviations. Strong components alone seldom set columns this far apart. */
    private static final double UNLIKE_SCALES = 10;

    private static final int MOST_LISTED = 5;

    private final String name;
    private final IntFunction<String> columnNames;
    private final boolean standardised;

    /** Complex pairs; 0 unless the columns are centred. */
    private final double[] means;

    /** The roots of the covariance's diagonal; 0 for a constant column. */
    private final double[] deviations;

    /** Equal for columns that hold the same numbers. */
    private final long[] hashes;

    /** Whether any imaginary part is other than 0. */
    private boolean complex;

    private int[] columns = {};
    private double unit = 1;

    private Scaling(String name, int columns, IntFunction<String> columnNames, boolean standardised) {
        this.name = name;
        this.standardised = standardised;
        this.columnNames = columnNames;
        means = new double[2 * columns];
        deviations = new double[columns];
        hashes = new long[columns];
    }

    /** One pass, by Welford's updates. They are doubles, since a mean may be far larger than the spread around it. */
    static Scaling of(DataMatrix data, boolean centred, boolean standardised, Consumer<String> warnings)
            throws IOException {
        Scaling found = new Scaling(data.name(), data.columns(), data::columnName, standardised);
        DataMatrix.Cells cells = data.byRows();
        double[] squares = new double[data.columns()];
        int parts = data.isComplex() ? 2 : 1;
        for (long row = 0; row < data.rows(); row++) {
            for (int column = 0; column < squares.length; column++) {
                for (int part = 0; part < parts; part++) {
                    double value = cells.at(row, column, part);
                    if (!Double.isFinite(value)) {
                        throw new BadInputException(data.name() + " has a missing or infinite value in row " + (row + 1)
                                + " of its numbers, " + data.columnName(column)
                                + ". Fill it in, or leave out that row or column.");
                    }
                    double change = value - found.means[2 * column + part];
                    found.means[2 * column + part] += change / (double) (row + 1);
                    squares[column] += change * (value - found.means[2 * column + part]);
                    found.hashes[column] = mixed(found.hashes[column], value);
                    found.complex |= part == 1 && value != 0;
                }
            }
        }
        for (int column = 0; column < squares.length; column++) {
            double offset = centred ? 0 : Math.hypot(found.means[2 * column], found.means[2 * column + 1]);
            double spread = Math.sqrt(squares[column] / (double) (data.rows() - (centred ? 1 : 0)));
            found.deviations[column] = spread == 0 ? 0 : Math.hypot(spread, offset);
        }
        if (!centred) {
            Arrays.fill(found.means, 0);
        }
        return found.chooseColumns(warnings);
    }

    static Scaling of(SampleCovariance given, boolean standardised, Consumer<String> warnings) {
        Scaling found = new Scaling(given.name(), given.size(), given::columnName, standardised);
        found.complex = given.isComplex();
        for (int column = 0; column < given.size(); column++) {
            found.deviations[column] = given.deviation(column);
            found.hashes[column] = mixed(0, given.deviation(column));
            for (int i = 0; i < 2 * given.size(); i++) {
                found.hashes[column] = mixed(found.hashes[column], given.correlation(i / 2, column, i % 2));
            }
        }
        return found.chooseColumns(warnings);
    }

    /** Adding 0 turns −0 into 0. */
    private static long mixed(long hash, double value) {
        return Long.rotateLeft((hash ^ Double.doubleToLongBits(value + 0.0)) * 0x9E37_79B9_7F4A_7C15L, 31);
    }

    /** Leaves out constant and repeated columns, which have no noise of their own. */
    private Scaling chooseColumns(Consumer<String> warnings) {
        Map<Long, Integer> firstWithHash = new HashMap<>();
        List<String> constant = new ArrayList<>();
        List<String> repeated = new ArrayList<>();
        List<Integer> used = new ArrayList<>();
        for (int column = 0; column < deviations.length; column++) {
            Integer first = deviations[column] == 0 ? null : firstWithHash.putIfAbsent(hashes[column], column);
            if (deviations[column] == 0) {
                constant.add(columnNames.apply(column));
            } else if (first != null) {
                repeated.add(columnNames.apply(column) + " repeats " + columnNames.apply(first));
            } else {
                used.add(column);
            }
        }
        if (used.size() < 2
                || used.stream().anyMatch(column -> !Double.isFinite(deviations[column] * deviations[column]))) {
            throw new BadInputException(name
                    + (used.size() < 2
                            ? " has fewer than two columns that are neither constant nor repeated. Check that it is the right matrix."
                            : " has numbers too large to be squared. Give them in a larger unit."));
        }
        warnOf("constant columns are left out: ", constant, warnings);
        warnOf("repeated columns are left out: ", repeated, warnings);
        used.sort(Comparator.comparingDouble(column -> deviations[column]));
        int least = used.get(0);
        int most = used.get(used.size() - 1);
        if (!standardised && deviations[most] > UNLIKE_SCALES * deviations[least]) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "the columns differ in scale: %s varies %.0f times as much as %s, yet all are taken to have the same"
                            + " noise; if they have different units, give --standardise",
                    columnNames.apply(most),
                    deviations[most] / deviations[least],
                    columnNames.apply(least)));
        }
        columns = used.stream().mapToInt(Integer::intValue).sorted().toArray();
        unit = standardised ? 1 : deviations[most];
        return this;
    }

    private static void warnOf(String start, List<String> columns, Consumer<String> warnings) {
        String more = columns.size() > MOST_LISTED ? " and " + (columns.size() - MOST_LISTED) + " more" : "";
        if (!columns.isEmpty()) {
            warnings.accept(columns.stream().limit(MOST_LISTED).collect(Collectors.joining(", ", start, more)));
        }
    }

    int size() {
        return columns.length;
    }

    boolean isComplex() {
        return complex;
    }

    int parts() {
        return isComplex() ? 2 : 1;
    }

    /** Its number in the matrix. */
    int column(int index) {
        return columns[index];
    }

    double mean(int index, int part) {
        return means[2 * columns[index] + part];
    }

    /** What the user asked a column to be divided by. */
    double scale(int index) {
        return standardised ? deviations[columns[index]] : 1;
    }

    /** What all columns are divided by beside that, for the sums alone. */
    double unit() {
        return unit;
    }

    float forSums(double value, int index, int part) {
        return (float) ((value - mean(index, part)) / (scale(index) * unit));
    }
}
