package pelorus.finder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import pelorus.acquisition.data.DataFile;
import pelorus.acquisition.data.DataMatrix;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.numerics.HermitianEigen;
import pelorus.support.io.Sizes;

/**
 * A covariance or correlation matrix, and the number of snapshots behind it. R[i][j] is the mean of xᵢ times the
 * conjugate of xⱼ. A matrix that is not square, finite, Hermitian and positive semi-definite throws a {@link
 * BadInputException} that says which it is not.
 */
public final class SampleCovariance {
    /** The decomposition's time grows with the cube of this. */
    public static final int MAX_SIZE = 2000;

    /** Of the copies of a matrix that are held while it is decomposed. */
    private static final int BYTES_PER_ELEMENT = 40;

    /** As a correlation. Mirrored elements that were printed with four digits may differ in the last. */
    private static final double ASYMMETRY = 1e-3;

    /** The share of the largest eigenvalue by which rounding may take the smallest below zero. */
    private static final double ROUNDING = 1e-5;

    private final String name;
    private final long snapshots;
    private final List<String> columnNames;
    private final double[] deviations;

    /** Complex pairs, row by row. As correlations they fit a float, whatever the scale of each column. */
    private final float[] correlations;

    private SampleCovariance(DataMatrix matrix, long snapshots) throws IOException {
        name = matrix.name();
        this.snapshots = snapshots;
        int size = matrix.columns();
        if (matrix.rows() != size || size < 2) {
            throw refusal("has " + matrix.rows() + " rows and " + size + " columns, but a covariance is square, and at"
                    + " least 2 x 2. If it holds observations, leave out --covariance.");
        }
        if (snapshots < 2) {
            throw refusal("cannot be the covariance of " + snapshots + " snapshots. Give their number, at least 2.");
        }
        requireRoom(name, size, 0);
        columnNames = IntStream.range(0, size).mapToObj(matrix::columnName).toList();
        deviations = new double[size];
        correlations = new float[2 * size * size];
        DataMatrix.Cells cells = matrix.byRows();
        for (int i = 0; i < size; i++) {
            deviations[i] = Math.sqrt(Math.abs(finite(cells, i, i, 0)));
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                for (int part = 0; part < (matrix.isComplex() ? 2 : 1); part++) {
                    double value = finite(cells, i, j, part) / deviations[i] / deviations[j];
                    // Beyond 1 it is refused below, so it need only stay within a float's range.
                    correlations[2 * (i * size + j) + part] =
                            Double.isNaN(value) ? 0 : (float) Math.max(-1e9, Math.min(1e9, value));
                }
            }
        }
        makeHermitian();
        requirePositive();
    }

    public static SampleCovariance of(double[][] real, long snapshots) {
        return of(new ArrayMatrix(real), snapshots);
    }

    public static SampleCovariance of(double[][] real, double[][] imaginary, long snapshots) {
        return of(new ArrayMatrix(real, imaginary), snapshots);
    }

    /** From a table or an array. Of the settings, {@code source.variable} and {@code source.iq.pairs} count. */
    public static SampleCovariance read(Path file, long snapshots, Settings settings) throws IOException {
        try (DataFile matrix = DataFile.ofSquare(file, settings)) {
            return new SampleCovariance(matrix, snapshots);
        }
    }

    private static SampleCovariance of(DataMatrix matrix, long snapshots) {
        try {
            return new SampleCovariance(matrix, snapshots);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses to decompose a covariance that is too large, or that does not fit the heap beside the further bytes. */
    public static void requireRoom(String name, long size, long furtherBytes) {
        if (size > MAX_SIZE) {
            throw new BadInputException(name + " has more than " + MAX_SIZE + " rows and more than " + MAX_SIZE
                    + " columns, and only one of the two may. Save a part of its rows or of its columns.");
        }
        long neededBytes = BYTES_PER_ELEMENT * size * size + furtherBytes;
        long heapBytes = Runtime.getRuntime().maxMemory();
        if (neededBytes > heapBytes / 3 * 2) {
            throw new BadInputException(name + " needs " + Sizes.describe(neededBytes) + ", but Java's heap is "
                    + Sizes.describe(heapBytes) + ". Raise it: JAVA_OPTS=-Xmx" + ((neededBytes >> 19) + 16) + "m.");
        }
    }

    private double finite(DataMatrix.Cells cells, int row, int column, int part) throws IOException {
        double value = cells.at(row, column, part);
        if (!Double.isFinite(value)) {
            throw refusal("has no finite number at R[" + row + "][" + column + "]. Compute it from complete data.");
        }
        return value;
    }

    private void makeHermitian() {
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j <= i; j++) {
                int below = 2 * (i * size() + j);
                int above = 2 * (j * size() + i);
                if (Math.hypot(
                                correlations[below] - correlations[above],
                                correlations[below + 1] + correlations[above + 1])
                        > ASYMMETRY) {
                    throw refusal("is not Hermitian (symmetric): R[" + i + "][" + j + "] is not the conjugate of R[" + j
                            + "][" + i
                            + "]. Give both triangles, and conjugate the second factor, as in X @ X.conj().T / N.");
                }
                correlations[above] = correlations[below];
                correlations[below + 1] = i == j ? 0 : correlations[below + 1];
                correlations[above + 1] = -correlations[below + 1];
            }
        }
    }

    private void requirePositive() {
        boolean correlated =
                IntStream.range(0, correlations.length).allMatch(i -> Math.abs(correlations[i]) <= 1 + ASYMMETRY)
                        && IntStream.range(0, size()).allMatch(i -> correlation(i, i, 0) >= 0);
        float[] values = new float[size()];
        if (correlated) {
            new HermitianEigen(size(), 0).decompose(correlations, size(), values);
        }
        double least = values[size() - 1];
        if (!correlated || least < -ROUNDING * values[0]) {
            throw refusal("is not positive semi-definite: "
                    + (correlated
                            ? String.format(Locale.ROOT, "its correlations have the eigenvalue %.2g", least)
                            : "it has a negative variance, or a correlation above 1")
                    + ". Compute all of it from the same snapshots, and save it with more digits.");
        }
    }

    private BadInputException refusal(String reason) {
        return new BadInputException(name + " " + reason);
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** What messages call a column. */
    public String columnName(int column) {
        return columnNames.get(column);
    }

    public long snapshots() {
        return snapshots;
    }

    /** The number of its rows, and of its columns. */
    public int size() {
        return deviations.length;
    }

    /** The square root of R[i][i]. */
    public double deviation(int i) {
        return deviations[i];
    }

    /** Part 0 (real) or 1 (imaginary) of R[i][j], over the two deviations; 0 where one of them is. */
    public double correlation(int i, int j, int part) {
        return correlations[2 * (i * size() + j) + part];
    }

    /** Whether any imaginary part is more than rounding. */
    public boolean isComplex() {
        return IntStream.range(0, size() * size()).anyMatch(i -> Math.abs(correlations[2 * i + 1]) > Math.ulp(1f));
    }
}
