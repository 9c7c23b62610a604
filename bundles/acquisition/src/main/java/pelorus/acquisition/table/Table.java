package pelorus.acquisition.table;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.acquisition.matrix.Matrix;
import pelorus.acquisition.matrix.Store;
import pelorus.acquisition.matrix.Stores;
import pelorus.acquisition.recording.Blob;
import pelorus.api.BadInputException;

/** Parses a table into a temporary file. Titles, headers, labels and footers are told by not being numbers. */
public final class Table {
    private static final int ROWS_JUDGED = 200;
    private static final int CELLS_JUDGED = 2_000_000;
    private static final int MAX_NAME_CHARACTERS = 80;
    private static final String BINARY = "Save it as .npy or WAV, which may have any size.";
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|summe|mean|average):?");

    private final Blob file;
    private final Dialect dialect;
    private final boolean ofSensors;
    private final Store store;
    private final DataOutputStream out;
    private final double[] value = new double[2];
    private final TimeOfDay clock = new TimeOfDay();
    private final List<String> rowNames = new ArrayList<>();
    private double[] values = new double[0];
    private BitSet numeric = new BitSet();
    private List<String> header = List.of();
    private Columns columns = Columns.NONE;
    private boolean complex;
    private long rows;
    private long summaryRows;
    private long rowsAfterEmptyLines;
    private long evenRows;
    private long lastLine;
    private long strayLine;
    private long numericHeaderLine;
    private int firstDecimals;
    private int lastDecimals;
    private double firstCorner;
    private boolean rowsAreNumbered = true;

    private Table(Blob file, Dialect dialect, Stores stores, boolean ofSensors) {
        this.file = file;
        this.dialect = dialect;
        this.ofSensors = ofSensors;
        store = stores.temporary(file.name(), BINARY);
        out = new DataOutputStream(new BufferedOutputStream(store, 64 << 10));
    }

    /**
     * Empty unless the file begins as a table of numbers.
     *
     * @param ofSensors whether an empty column keeps its place as zeros, and timestamps become a last column of seconds
     */
    public static Optional<Matrix> of(Blob file, Stores stores, boolean ofSensors) throws IOException {
        Optional<Dialect> dialect = Dialect.of(file);
        return dialect.isEmpty()
                ? Optional.empty()
                : Optional.of(new Table(file, dialect.get(), stores, ofSensors).read());
    }

    private Matrix read() throws IOException {
        findColumns();
        parse();
        int width = columns.headings().size();
        List<String> notes = new ArrayList<>(columns.notes());
        if (numericHeaderLine > 0) {
            notes.add("has numbers in line " + numericHeaderLine
                    + ", which is taken for a header; if it is data, fill its first cell");
        }
        if (summaryRows > 0) {
            notes.add("ends in totals or means, and that part is left out");
        }
        if (strayLine > 0) {
            notes.add("has no " + (ofSensors ? "samples" : "observations") + " from line " + strayLine
                    + " on, and that part is left out");
        }
        if (ofSensors && rows < width && rowsAfterEmptyLines > 0 && rowsAfterEmptyLines < rows - 1) {
            notes.add("has an empty line between its rows; if that is a dead sensor, fill it with zeros");
        }
        Matrix matrix = Matrix.ofRows(store, rows - summaryRows, width, complex ? "cf64_be" : "rf64_be")
                .labelled(
                        columns.headings(),
                        rowNames.size() == rows ? rowNames.subList(0, (int) (rows - summaryRows)) : List.of(),
                        notes.stream().map(note -> file.name() + " " + note).toList());
        // A row for each channel may begin with its number.
        return ofSensors && rowsAreNumbered && rows > 1 && rows < width ? matrix.someColumns(1, width - 1L) : matrix;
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
                numbers.andNot(columns.labels());
                if (rows == 0 && (numbersItsColumns(cells) || !isSamples(numbers))) {
                    if (!ofSensors
                            && !isTitle(header)
                            && header.size() == cells.size()
                            && hasMost(numbers)) { // no second header
                        throw broken(table.line());
                    }
                    if (!numbers.isEmpty()
                            && !numbersItsColumns(cells.subList(1, cells.size()))
                            && Columns.hasNoValue(cells, Math.max(0, numeric.nextSetBit(0)))) {
                        numericHeaderLine = table.line();
                    }
                    header = cells.size() >= numeric.length() ? merged(header, cells) : header;
                } else if (numbers.equals(numeric) && strayLine == 0) {
                    add(cells, table.line());
                } else if (isSamples(numbers)) {
                    throw broken(strayLine > 0 ? strayLine : table.line());
                } else if (strayLine == 0
                        && !cells.equals(header)
                        && !cells.get(0).matches("(?s)\\s*([#%]|```).*")) {
                    strayLine = table.line();
                    if (!numbers.isEmpty() && numbers.nextSetBit(0) == numeric.nextSetBit(0)) {
                        throw broken(strayLine);
                    }
                }
            }
        }
        if (rows == summaryRows || numeric.isEmpty()) {
            throw new BadInputException(file.name() + " holds no rows of numbers. Check that it is the right file.");
        }
        if (rows > ROWS_JUDGED
                && summaryRows == 0
                && evenRows == rows - 1
                && lastDecimals < firstDecimals) { // cut off within its last number
            throw broken(lastLine);
        }
        out.flush();
    }

    /** A row of units under the names adds to them. */
    private static List<String> merged(List<String> above, List<String> cells) {
        boolean units = above.size() == cells.size()
                && cells.size() <= SourceKeys.MAX_CHANNELS
                && above.get(0).length() < MAX_NAME_CHARACTERS
                && !isTitle(above);
        return units
                ? IntStream.range(0, cells.size())
                        .mapToObj(i -> above.get(i) + " " + cells.get(i))
                        .toList()
                : cells;
    }

    private static boolean isTitle(List<String> cells) {
        return 2 * cells.stream().filter(String::isBlank).count() >= cells.size();
    }

    /** A row of samples, even one with a cell missing, has a number first and in most of the columns. */
    private boolean isSamples(BitSet numbers) {
        return !numeric.isEmpty() && numbers.get(numeric.nextSetBit(0)) && hasMost(numbers);
    }

    private boolean hasMost(BitSet numbers) {
        return 2 * numbers.cardinality() > numeric.cardinality();
    }

    /** The header that pandas writes for columns without names. */
    private boolean numbersItsColumns(List<String> cells) {
        return IntStream.of(0, 1)
                .anyMatch(first -> header.isEmpty()
                        && cells.size() > 1
                        && IntStream.range(0, cells.size())
                                .allMatch(i -> cells.get(i).strip().equals(Integer.toString(first + i))));
    }

    /** Leaves each cell's real and imaginary part in {@link #values}, and zeros for one that is no number. */
    private BitSet numbersIn(List<String> cells) {
        BitSet numbers = new BitSet();
        values = new double[2 * Math.max(cells.size(), columns.kept().length())];
        for (int i = 0; i < cells.size(); i++) {
            if (dialect.numbers().parse(cells.get(i), value)) {
                numbers.set(i);
                System.arraycopy(value, 0, values, 2 * i, 2);
            }
        }
        return numbers;
    }

    private void add(List<String> cells, long line) throws IOException {
        int firstColumn = numeric.nextSetBit(0);
        if (rows == 0) {
            columns = ofSensors
                    ? Columns.ofSamples(numeric, header, cells)
                    : Columns.ofObservations(numeric, isTitle(header) ? List.of() : header, cells);
            numbersIn(cells);
            firstCorner = values[2 * firstColumn];
        }
        BitSet kept = columns.kept();
        for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
            if (values[2 * i + 1] != 0 && !complex) {
                throw broken(line);
            }
            put(values[2 * i], values[2 * i + 1]);
        }
        if (columns.clock() >= 0) {
            put(clock.seconds(Columns.cell(cells, columns.clock())), 0);
        }
        String name = firstColumn == 0 ? "" : cells.get(0).strip();
        if (rows < SourceKeys.MAX_CHANNELS) {
            rowNames.add(name.substring(0, Math.min(name.length(), MAX_NAME_CHARACTERS)));
        }
        summaryRows = SUMMARY.matcher(name).matches() ? summaryRows + 1 : 0;
        rowsAreNumbered &=
                values[2 * firstColumn] == firstCorner + (double) rows && (firstCorner == 0 || firstCorner == 1);
        rowsAfterEmptyLines += rows > 0 && line > lastLine + 1 ? 1 : 0;
        String last = cells.get(numeric.length() - 1);
        lastDecimals = last.length() - last.indexOf(dialect.numbers().decimalMark());
        firstDecimals = rows == 0 ? lastDecimals : firstDecimals;
        evenRows += lastDecimals == firstDecimals ? 1 : 0;
        lastLine = line;
        rows++;
    }

    private void put(double real, double imaginary) throws IOException {
        out.writeDouble(real);
        if (complex) {
            out.writeDouble(imaginary);
        }
    }

    private BadInputException broken(long line) {
        return new BadInputException(
                file.name() + ", line " + line + ", does not have the " + numeric.cardinality()
                        + " numbers of the other rows: the file is cut off, or a cell is empty or no number. Complete or delete that line.");
    }
}
