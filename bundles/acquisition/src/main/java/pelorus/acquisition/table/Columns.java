package pelorus.acquisition.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.acquisition.matrix.MatrixReading;
import pelorus.support.settings.Quoted;

/**
 * What the columns of a table hold, as its header and its first row of numbers show.
 *
 * @param kept the columns of numbers, and the empty ones that hold a sensor's place
 * @param labels the columns of text, in which a number is only a name
 * @param clock the column of timestamps, or -1
 * @param headings for those kept, and then for the clock
 * @param notes on the columns that have no numbers
 */
record Columns(BitSet kept, BitSet labels, int clock, List<String> headings, List<String> notes) {
    static final Columns NONE = new Columns(new BitSet(), new BitSet(), -1, List.of(), List.of());

    private static final String NO_VALUE = "(?i)|-+|\\?|n/?a|null|none|#.*[a!?]";
    private static final String WITH_UNIT =
            "-?\\p{Sc}\\h?-?[\\d.,]+|-?[\\d.,]+(\\h?[%°\\p{Sc}]C?|(\\h|[.,]\\d+)[\\p{L}/]{1,6})";
    private static final int MAX_NOTES = 8;

    static Columns ofObservations(BitSet numeric, List<String> header, List<String> firstRow) {
        BitSet labels = new BitSet();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < firstRow.size(); i++) {
            labels.set(i, !numeric.get(i) && !hasNoValue(firstRow, i));
            boolean meantAsNumbers = hasNoValue(firstRow, i)
                    ? !cell(header, i).isEmpty()
                    : labels.get(i) && cell(firstRow, i).matches(WITH_UNIT);
            if (meantAsNumbers && notes.size() < MAX_NOTES) {
                notes.add(note(header, i, "is left out"));
            }
        }
        return new Columns(numeric, labels, -1, headings(numeric, header), notes);
    }

    /**
     * An empty column between others is a dead sensor, unless the header leaves it blank too. So is any column without
     * numbers that is headed as the sensors are. Dropping a sensor would move its neighbours.
     */
    static Columns ofSamples(BitSet numeric, List<String> header, List<String> firstRow) {
        int clock = IntStream.range(0, firstRow.size())
                .filter(i -> !numeric.get(i) && TimeOfDay.isIn(firstRow.get(i)))
                .findFirst()
                .orElse(-1);
        List<String> stems = headings(numeric, header).stream()
                .map(MatrixReading::stem)
                .distinct()
                .toList();
        BitSet kept = (BitSet) numeric.clone();
        List<String> notes = new ArrayList<>();
        for (int i = numeric.nextClearBit(0);
                i < Math.max(header.size(), firstRow.size());
                i = numeric.nextClearBit(i + 1)) {
            boolean headed = !cell(header, i).isEmpty();
            boolean alike = stems.contains(MatrixReading.stem(cell(header, i)));
            boolean between = i > numeric.nextSetBit(0) && i < numeric.length();
            boolean empty = hasNoValue(firstRow, i);
            boolean named = headed && alike && i != clock;
            kept.set(i, empty ? named || (between && (headed || alike)) : named && between);
            if ((kept.get(i) || (empty && (between || headed))) && notes.size() < MAX_NOTES) {
                notes.add(note(
                        header, i, kept.get(i) ? "keeps its place as a silent channel" : "is taken for no channel"));
            }
        }
        List<String> headings = new ArrayList<>(headings(kept, header));
        if (clock >= 0) {
            headings.add("timestamp (s)");
        }
        return new Columns(kept, new BitSet(), clock, headings, notes);
    }

    /** Whether a cell is empty, or holds a mark such as {@code n/a} or a spreadsheet's error. */
    static boolean hasNoValue(List<String> cells, int column) {
        return cell(cells, column).matches(NO_VALUE);
    }

    static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column).strip() : "";
    }

    private static List<String> headings(BitSet columns, List<String> header) {
        return columns.stream().mapToObj(i -> cell(header, i)).toList();
    }

    private static String note(List<String> header, int column, String result) {
        String heading = cell(header, column);
        return "has no plain numbers in column "
                + (heading.isEmpty() ? (column + 1) + " from the left" : Quoted.of(heading)) + ", which " + result;
    }
}
