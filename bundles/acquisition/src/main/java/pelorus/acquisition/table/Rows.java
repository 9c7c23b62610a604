package pelorus.acquisition.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import pelorus.acquisition.recording.Blob;
import pelorus.api.BadInputException;
import pelorus.support.io.TextFiles;

/** The rows of a table as cells of text, without blank lines. */
final class Rows implements Closeable {
    private static final int MAX_ROW_CHARACTERS = 4_000_000;
    private static final int MAX_CELLS = 200_000;

    private final String name;
    private final boolean aligned;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private long line;

    Rows(Blob file, Dialect dialect) throws IOException {
        name = file.name();
        aligned = dialect.separator() == ' ';
        reader = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(1 << 20)
                .build(
                        CsvRecordHandler.of(limits -> limits.maxFields(MAX_CELLS)
                                .maxFieldSize(1 << 20)
                                .maxRecordSize(MAX_ROW_CHARACTERS)),
                        TextFiles.reader(file.open()));
        records = reader.iterator();
    }

    /** Empty at the end. */
    List<String> next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                List<String> cells = record.getFields();
                if (!cells.stream().allMatch(String::isBlank)) {
                    return aligned
                            ? cells.stream().filter(cell -> !cell.isBlank()).toList()
                            : cells;
                }
            }
            return List.of();
        } catch (CsvParseException e) {
            throw new BadInputException(
                    name + " has a row after line " + line + " with an open quote, or with more than " + MAX_CELLS
                            + " cells or " + MAX_ROW_CHARACTERS
                            + " characters, the most that Pelorus reads. Save it with a row for each sample.",
                    e);
        }
    }

    long line() {
        return line;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
