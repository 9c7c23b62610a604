package pelorus.acquisition.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pelorus.acquisition.recording.Blob;
import pelorus.api.BadInputException;
import pelorus.support.io.TextFiles;

/** How a text file writes its table. */
record Dialect(char separator, Numbers numbers) {
    /** Enough for a title, a header and a row, even where each row is a whole channel. */
    private static final int HEAD_BYTES = 1 << 20;

    private static final int LINES_JUDGED = 200;
    private static final int CHARACTERS_JUDGED = 600;
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');

    /** Empty unless the file begins as a table of numbers. */
    static Optional<Dialect> of(Blob file) throws IOException {
        byte[] head = file.readUpTo(0, HEAD_BYTES);
        String text = new String(head, TextFiles.unicodeForm(head));
        if (text.chars().limit(4096).anyMatch(letter -> letter < '\t')) {
            return Optional.empty();
        }
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(LINES_JUDGED)
                .map(line -> line.substring(0, Math.min(line.length(), CHARACTERS_JUDGED)))
                .toList();
        Dialect best = null;
        double bestScore = 0;
        for (char separator : SEPARATORS) {
            List<List<String>> rows =
                    lines.stream().map(line -> roughCells(line, separator)).toList();
            Numbers numbers =
                    Numbers.judgedBy(rows.stream().flatMap(List::stream).toList());
            double score = rows.stream().mapToDouble(row -> score(row, numbers)).sum();
            if (score > bestScore) {
                best = new Dialect(separator, numbers);
                bestScore = score;
            }
        }
        if (best != null && best.separator == ',' && splitsDecimals(lines)) {
            if (lines.get(lines.size() / 2).matches(".*,.*,.*")) {
                throw new BadInputException(file.name() + " has commas both between and within its numbers. Export it"
                        + " again with semicolons or tabs between them.");
            }
            return Optional.of(new Dialect(';', new Numbers(',')));
        }
        return bestScore >= 0.1 * lines.size() ? Optional.ofNullable(best) : Optional.empty();
    }

    /** The share of cells that are numbers. A lone one counts less, since a line is one cell for any absent separator. */
    private static double score(List<String> row, Numbers numbers) {
        long count =
                row.stream().filter(cell -> numbers.parse(cell, new double[2])).count();
        return row.size() <= 1 ? 0.5 * (double) count : (double) count / row.size();
    }

    private static List<String> roughCells(String line, char separator) {
        return Stream.of(line.split("[" + separator + "](?=[^\"]*(\"[^\"]*\"[^\"]*)*$)", -1))
                .map(cell -> cell.replace("\"", ""))
                .filter(cell -> !cell.isBlank())
                .toList();
    }

    /** No whole number is written with a leading zero, but decimals are. */
    private static boolean splitsDecimals(List<String> lines) {
        Predicate<String> inPairs = line -> line.matches("-?\\d+,\\d+([eE]-?\\d+)?(,-?\\d+,\\d+([eE]-?\\d+)?)*");
        return lines.stream().filter(inPairs).count() > lines.size() / 2
                && lines.stream().anyMatch(line -> line.matches(".*,0\\d.*"));
    }
}
