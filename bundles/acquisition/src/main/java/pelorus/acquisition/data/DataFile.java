package pelorus.acquisition.data;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import pelorus.acquisition.file.FileSourceFactory;
import pelorus.acquisition.file.InputFile;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.Matrix;
import pelorus.acquisition.matrix.MatrixReading;
import pelorus.acquisition.matrix.MatrixRows;
import pelorus.acquisition.matrix.Store;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.stream.Blocking;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.api.source.SourceFactory;
import pelorus.api.source.StreamFormat;
import pelorus.protocol.keys.SharedKeys;

/** The numbers of a table, an array or a recording, without the headings, row numbers and labels around them. */
public final class DataFile implements DataMatrix, Closeable {
    private static final int MAX_COLUMNS = 200_000;

    private static final int BLOCK_FLOATS = 1 << 14;
    private static final int MOST_LISTED = 8;

    /** Beside a larger matrix, one with fewer numbers is a setting. */
    private static final int FEWEST_NUMBERS = 32;

    private final Stores stores;
    private final Matrix matrix;
    private final int[] series;
    private final int seriesPerColumn;

    private DataFile(Stores stores, Matrix matrix, int[] series, Settings settings) {
        this.stores = stores;
        this.matrix = matrix;
        this.series = series;
        seriesPerColumn = MatrixReading.arePairs(matrix, series, settings) ? 2 : 1;
    }

    /**
     * A row for each observation, unless {@code source.time.axis} is {@code columns}. {@code array.channels} chooses
     * columns; without it, those that only name their rows are left out. It logs what it took.
     */
    public static DataFile ofObservations(Path file, Settings settings) throws IOException {
        Stores stores = new Stores();
        return Blocking.orClose(stores, () -> {
            Matrix stored = stored(file, settings, stores, any -> any.rows() * any.columns() >= FEWEST_NUMBERS);
            boolean turned = SourceKeys.TIME_AXIS.find(settings).equals(Optional.of("columns"));
            Matrix data = narrow(turned ? stored.transposed() : stored);
            List<String> leftOut = new ArrayList<>();
            if (!turned && LabelColumns.isHeader(data)) {
                leftOut.add("the first row of numbers");
                data = data.withoutFirstRow();
            }
            int[] series =
                    SharedKeys.CHANNELS.isSet(settings) ? chosen(data, settings) : LabelColumns.measured(data, leftOut);
            DataFile found = new DataFile(stores, data, series, settings);
            found.log(leftOut);
            return found;
        });
    }

    private void log(List<String> leftOut) {
        String size = rows() + " observations of " + columns() + (isComplex() ? " complex" : " real") + " variables";
        String listed = leftOut.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        String labels = listed.isEmpty() ? "" : "; left out as labels: " + listed;
        LoggerFactory.getLogger(DataFile.class).info("{} is taken as {}{}.", name(), size, labels);
    }

    /** A matrix that should be square. Numbers that only count its rows or its columns are left out. */
    public static DataFile ofSquare(Path file, Settings settings) throws IOException {
        Stores stores = new Stores();
        return Blocking.orClose(stores, () -> {
            Matrix data = narrow(stored(file, settings, stores, any -> any.rows() == any.columns()));
            if (data.rows() == data.columns() + 1 && LabelColumns.isHeader(data)) {
                data = data.withoutFirstRow();
            }
            int columns = (int) data.columns();
            int first = columns == data.rows() + 1 && LabelColumns.isHeader(data.transposed()) ? 1 : 0;
            return new DataFile(stores, data, IntStream.range(first, columns).toArray(), settings);
        });
    }

    /** A recording is read once into a temporary file, since a pipe cannot be read again. */
    private static Matrix stored(Path file, Settings settings, Stores stores, Predicate<Matrix> likely)
            throws IOException {
        Optional<Matrix> inPlace = new InputFile(file, settings, stores).matrix(likely);
        if (inPlace.isPresent()) {
            return inPlace.get();
        }
        Settings named = settings.with(SourceKeys.PATH.name(), SourceKeys.pathValue(List.of(file.toString())))
                .with(SharedKeys.LOOP.name(), "false")
                .with(SourceKeys.RATE.name(), SourceKeys.RAW.isSet(settings) ? "1" : "");
        Store store = stores.temporary(file.toString(), "Save it as .npy, which may have any size.");
        try (SampleSource source = new FileSourceFactory().open(named, SourceFactory.START)) {
            StreamFormat format = source.format();
            int width = format.floatsPerSample();
            float[] block = new float[BLOCK_FLOATS];
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * BLOCK_FLOATS);
            long rows = 0;
            for (int read = 0; read != SampleSource.END; read = source.read(block, 0, BLOCK_FLOATS / width)) {
                bytes.asFloatBuffer().put(block, 0, read * width);
                store.write(bytes.array(), 0, Float.BYTES * read * width);
                rows += read;
            }
            return Matrix.ofRows(store, rows, format.channels(), format.complex() ? "cf32_be" : "rf32_be")
                    .labelled(List.of(), List.of(), source.takeWarnings());
        }
    }

    private static Matrix narrow(Matrix data) {
        if (data.columns() > MAX_COLUMNS) {
            throw new BadInputException(data.name() + " has " + data.columns() + " columns, but Pelorus reads up to "
                    + MAX_COLUMNS + ". If each column is an observation, give --transpose.");
        }
        return data;
    }

    private static int[] chosen(Matrix data, Settings settings) {
        int[] series = SharedKeys.CHANNELS.get(settings).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        if (IntStream.of(series).anyMatch(column -> column >= data.columns())) {
            throw new BadInputException(data.name() + " has " + data.columns()
                    + " columns of numbers. Choose among 0 to " + (data.columns() - 1) + ".");
        }
        return series;
    }

    @Override
    public List<String> warnings() {
        return matrix.warnings();
    }

    @Override
    public String name() {
        return matrix.name();
    }

    @Override
    public long rows() {
        return matrix.rows();
    }

    @Override
    public int columns() {
        return series.length / seriesPerColumn;
    }

    @Override
    public boolean isComplex() {
        return seriesPerColumn == 2 || matrix.isComplex();
    }

    @Override
    public Cells byRows() {
        MatrixRows numbers = new MatrixRows(matrix);
        return seriesPerColumn == 2
                ? (row, column, part) -> numbers.at(row, series[2 * column + part], 0)
                : (row, column, part) -> numbers.at(row, series[column], part);
    }

    @Override
    public Cells byColumns() {
        MatrixRows numbers = new MatrixRows(matrix.transposed());
        return seriesPerColumn == 2
                ? (row, column, part) -> numbers.at(series[2 * column + part], (int) row, 0)
                : (row, column, part) -> numbers.at(series[column], (int) row, part);
    }

    @Override
    public String columnName(int column) {
        return matrix.columnName(sourceColumn(column));
    }

    @Override
    public int sourceColumn(int column) {
        return series[seriesPerColumn * column];
    }

    @Override
    public void close() {
        stores.close();
    }
}
