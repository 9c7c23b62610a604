package pelorus.finder.pca;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.acquisition.data.DataFile;
import pelorus.acquisition.data.DataMatrix;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.finder.ArrayMatrix;
import pelorus.finder.SampleCovariance;
import pelorus.numerics.HermitianEigen;
import pelorus.support.settings.Quoted;

/**
 * Counts the principal components of a matrix whose rows are observations. Threads may share one.
 *
 * <pre>{@code
 * PrincipalComponents found = Pca.DEFAULT.analyze(matrix);
 * }</pre>
 *
 * <p>A matrix that cannot be used throws a {@link BadInputException} that names cause and cure.
 *
 * @param method one of {@link #METHODS}
 * @param centred whether each column's mean is taken from it; for a covariance, whether it was
 * @param standardised whether each column is divided by its standard deviation
 */
public record Pca(String method, boolean centred, boolean standardised) {
    public static final List<String> METHODS = List.of("auto", "map-pca", "aic", "mdl");
    public static final Pca DEFAULT = new Pca("auto", true, false);

    public Pca {
        if (!METHODS.contains(method)) {
            throw new BadInputException("The method is " + Quoted.of(method) + ", but it must be one of "
                    + String.join(", ", METHODS) + ".");
        }
    }

    public Pca withMethod(String name) {
        return new Pca(name, centred, standardised);
    }

    public PrincipalComponents analyze(double[][] rows) {
        return inMemory(new ArrayMatrix(rows));
    }

    public PrincipalComponents analyze(double[][] real, double[][] imaginary) {
        return inMemory(new ArrayMatrix(real, imaginary));
    }

    /** A table, an array or a recording, in memory that does not depend on the number of its rows. */
    public PrincipalComponents analyze(Path file) throws IOException {
        try (DataFile data = DataFile.ofObservations(file, Settings.EMPTY)) {
            return analyze(data);
        }
    }

    /** Goes through the matrix twice, or three times if it has more columns than rows. */
    public PrincipalComponents analyze(DataMatrix data) throws IOException {
        requireRows(data.name(), data.rows());
        SampleCovariance.requireRoom(data.name(), Math.min(data.rows(), data.columns()), 0);
        List<String> warnings = new ArrayList<>(data.warnings());
        Scaling scaling = new Scaling(ColumnMoments.of(data, centred), standardised, warnings::add);
        double factor = 1.0 / (double) free(data.rows());
        boolean wide = scaling.size() > data.rows();
        float[] products = wide ? Products.ofColumns(data, scaling) : Products.ofRows(data, scaling);
        Components<IOException> components =
                (vectors, count) -> wide ? Products.alongRows(vectors, count, data, scaling) : vectors;
        return decompose(products, factor, data.rows(), scaling, warnings, components);
    }

    public PrincipalComponents analyze(SampleCovariance given) {
        requireRows(given.name(), given.snapshots());
        List<String> warnings = new ArrayList<>();
        Scaling scaling = new Scaling(ColumnMoments.of(given), standardised, warnings::add);
        return decompose(
                Products.of(given, scaling), 1, given.snapshots(), scaling, warnings, (vectors, count) -> vectors);
    }

    /** Turns the leading eigenvectors of the products into components. */
    @FunctionalInterface
    private interface Components<E extends Exception> {
        float[] of(float[] vectors, int count) throws E;
    }

    /** {@code factor} turns the products into a covariance. */
    private <E extends Exception> PrincipalComponents decompose(
            float[] products,
            double factor,
            long rows,
            Scaling scaling,
            List<String> warnings,
            Components<E> components)
            throws E {
        int size = (int) Math.sqrt(products.length / 2.0);
        HermitianEigen solver = new HermitianEigen(size, size);
        float[] values = new float[size];
        solver.decompose(products, size, values);
        double[] eigenvalues = IntStream.range(0, (int) Math.min(size, free(rows)))
                .mapToDouble(rank -> Math.max(0, values[rank]) * factor * scaling.unit() * scaling.unit())
                .toArray();
        Count count = Count.of(method, eigenvalues, free(rows), scaling.size(), scaling.isComplex(), warnings::add);
        float[] vectors = new float[2 * size * count.count()];
        solver.leadingVectors(count.count(), vectors);
        return new PrincipalComponents(
                method, rows, scaling, eigenvalues, count, components.of(vectors, count.count()), warnings);
    }

    /** Centring costs one row. */
    private long free(long rows) {
        return centred ? rows - 1 : rows;
    }

    private void requireRows(String name, long rows) {
        if (free(rows) < 2) {
            throw new BadInputException(
                    name + " stands for " + rows + " observations, which are too few for a count. Give at least 3.");
        }
    }

    private PrincipalComponents inMemory(DataMatrix data) {
        try {
            return analyze(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
