package pelorus.finder.pca;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pelorus.acquisition.data.DataFile;
import pelorus.acquisition.data.DataMatrix;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.finder.ArrayMatrix;
import pelorus.finder.SampleCovariance;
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
        Scaling scaling = Scaling.of(data, centred, standardised, warnings::add);
        double factor = 1.0 / (double) free(data.rows());
        boolean wide = scaling.size() > data.rows();
        float[] products = wide ? Products.ofColumns(data, scaling) : Products.ofRows(data, scaling);
        Count count = Count.of(method, products, factor, free(data.rows()), scaling, warnings::add);
        float[] vectors = wide ? Products.alongRows(count.vectors(), count.count(), data, scaling) : count.vectors();
        return new PrincipalComponents(method, data.rows(), scaling, count, vectors, warnings);
    }

    public PrincipalComponents analyze(SampleCovariance given) {
        requireRows(given.name(), given.snapshots());
        List<String> warnings = new ArrayList<>();
        Scaling scaling = Scaling.of(given, standardised, warnings::add);
        Count count = Count.of(method, Products.of(given, scaling), 1, free(given.snapshots()), scaling, warnings::add);
        return new PrincipalComponents(method, given.snapshots(), scaling, count, count.vectors(), warnings);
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
