package pelorus.acquisition.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.Matrix;
import pelorus.acquisition.matrix.MatrixReading;
import pelorus.acquisition.matrix.Plane;
import pelorus.acquisition.matrix.Store;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.api.BadInputException;
import pelorus.api.Settings;

/** Parses a table of samples into a temporary file. Titles, headers, labels and footers are told by not being numbers. */
public final class Table {
    private static final int ROWS_JUDGED = 200;
    private static final int CELLS_JUDGED = 2_000_000;
    private static final String BINARY = "Save it as .npy or WAV, which may have any size.";

    private final Blob file;
    private final Dialect dialect;
    private final Store store;
    private final ByteBuffer block = ByteBuffer.allocate(64 << 10);
    private final double[] value = new double[2];
    private BitSet numeric = new BitSet();
    private List<String> header = List.of();
    private boolean complex;
    private long rows;
    private long evenRows;
    private long lastLine;
    private long strayLine;
    private int firstDecimals;
    private int lastDecimals;
    private double firstCorner;
    private boolean rowsAreNumbered = true;

    public Table(Blob file, Dialect dialect, Stores stores) {
        this.file = file;
        this.dialect = dialect;
        store = stores.temporary(file.name());
    }

    public Recording recording(Settings settings) throws IOException {
        findColumns();
        parse();
        long stepBytes = (complex ? 2L : 1L) * Double.BYTES;
        int columns = numeric.cardinality();
        Plane real = new Plane(store, 0, columns * stepBytes, stepBytes, PcmFormat.typeNamed("rf64_be"), false);
        Matrix matrix = new Matrix(rows, columns, real, complex ? real.movedBy(Double.BYTES) : null);
        List<String> headings = header.size() < numeric.length()
                ? List.of()
                : numeric.stream().mapToObj(header::get).toList();
        if (rowsAreNumbered && rows > 1 && rows < columns) { // a row for each channel, behind its number
            matrix = matrix.someColumns(1, columns - 1L);
            headings = List.of();
        }
        Recording recording = new MatrixReading(file.name(), headings, settings).recording(matrix, Optional.empty());
        return strayLine == 0
                ? recording
                : recording.withWarning(
                        file.name() + " has no samples from line " + strayLine + " on, and that part is left out");
    }

    /** The columns of numbers are those that most of the first cells agree on. */
    private void findColumns() throws IOException {
        Map<BitSet, Integer> votes = new LinkedHashMap<>();
        try (Rows table = new Rows(file, dialect)) {
            int cellsSeen = 0;
            for (int row = 0; row < ROWS_JUDGED && cellsSeen < CELLS_JUDGED; row++) {
                List<String> cells = table.next();
                BitSet numbers = numbersIn(cells);
                votes.merge(numbers, numbers.cardinality(), Integer::sum);
                complex |= numbers.stream().anyMatch(i -> cells.get(i).matches("(?is).*\\d[ij]\\)?\\s*"));
                cellsSeen += cells.size();
            }
        }
        numeric =
                Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private void parse() throws IOException {
        try (Rows table = new Rows(file, dialect)) {
            for (List<String> cells = table.next(); !cells.isEmpty(); cells = table.next()) {
                BitSet numbers = numbersIn(cells);
                if (rows == 0 && (numbersItsColumns(cells) || !isSamples(numbers))) {
                    header = cells.size() >= numeric.length() ? merged(header, cells) : header;
                } else if (numbers.equals(numeric) && strayLine == 0) {
                    add(cells, table.line());
                } else if (isSamples(numbers)) {
                    throw broken(strayLine > 0 ? strayLine : table.line());
                } else if (strayLine == 0
                        && !cells.equals(header)
                        && !cells.get(0).matches("(?s)\\s*[#%].*")) {
                    strayLine = table.line();
                    if (!numbers.isEmpty() && numbers.nextSetBit(0) == numeric.nextSetBit(0)) {
                        throw broken(strayLine);
                    }
                }
            }
        }
        if (rows == 0 || numeric.isEmpty()) {
            throw new BadInputException(file.name() + " holds no rows of numbers. Check that it is the right file.");
        }
        if (rows > ROWS_JUDGED
                && evenRows == rows - 1
                && lastDecimals < firstDecimals) { // cut off within its last number
            throw broken(lastLine);
        }
        store.append(block.array(), block.position(), BINARY);
    }

    /** A row of units under the names adds to them. */
    private static List<String> merged(List<String> above, List<String> cells) {
        boolean units = above.size() == cells.size()
                && cells.size() <= SourceKeys.MAX_CHANNELS
                && above.get(0).length() < 80;
        return units
                ? IntStream.range(0, cells.size())
                        .mapToObj(i -> above.get(i) + " " + cells.get(i))
                        .toList()
                : cells;
    }

    /** A row of samples, even one with a cell missing, has a number first and in most of the columns. */
    private boolean isSamples(BitSet numbers) {
        return !numeric.isEmpty()
                && numbers.get(numeric.nextSetBit(0))
                && 2 * numbers.cardinality() > numeric.cardinality();
    }

    /** The header that pandas writes for columns without names. */
    private boolean numbersItsColumns(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(first -> header.isEmpty()
                        && cells.size() > 1
                        && IntStream.range(0, cells.size())
                                .allMatch(i -> cells.get(i).strip().equals(Integer.toString(first + i))));
    }

    private BitSet numbersIn(List<String> cells) {
        BitSet numbers = new BitSet();
        for (int i = 0; i < cells.size(); i++) {
            numbers.set(i, dialect.numbers().parse(cells.get(i), value));
        }
        return numbers;
    }

    private void add(List<String> cells, long line) throws IOException {
        for (int i = numeric.nextSetBit(0); i >= 0; i = numeric.nextSetBit(i + 1)) {
            if (!dialect.numbers().parse(cells.get(i), value) || (value[1] != 0 && !complex)) {
                throw broken(line);
            }
            if (i == numeric.nextSetBit(0)) {
                firstCorner = rows == 0 ? value[0] : firstCorner;
                rowsAreNumbered &= value[0] == firstCorner + (double) rows && (firstCorner == 0 || firstCorner == 1);
            }
            if (!block.hasRemaining()) {
                store.append(block.array(), block.position(), BINARY);
                block.clear();
            }
            block.putDouble(value[0]);
            if (complex) {
                block.putDouble(value[1]);
            }
        }
        String last = cells.get(numeric.length() - 1);
        lastDecimals = last.length() - last.indexOf(dialect.numbers().decimalMark());
        firstDecimals = rows == 0 ? lastDecimals : firstDecimals;
        evenRows += lastDecimals == firstDecimals ? 1 : 0;
        lastLine = line;
        rows++;
    }

    private BadInputException broken(long line) {
        return new BadInputException(
                file.name() + ", line " + line + ", does not have the " + numeric.cardinality()
                        + " numbers of the other rows: the file is cut off, or a cell is empty or no number. Complete or delete that line.");
    }
}
