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
 * @param clock the column of timestamps, or -1
 * @param headings for those kept, and then for the clock
 * @param notes on the empty columns
 */
record Columns(BitSet kept, int clock, List<String> headings, List<String> notes) {
    private static final String NO_VALUE = "(?i)\\s*(|-+|\\?|#?n/?a|null|none)\\s*";
    private static final int MAX_NOTES = 8;

    /** For a table of observations, whose columns have no places. */
    static Columns ofNumbers(BitSet numeric, List<String> header) {
        return new Columns(
                numeric, -1, numeric.stream().mapToObj(i -> cell(header, i)).toList(), List.of());
    }

    /**
     * An empty column between others is a dead sensor, unless the header leaves it blank too. One at either end is a
     * sensor only if it is headed as the others are. Dropping a sensor would move its neighbours.
     */
    static Columns ofSamples(BitSet numeric, List<String> header, List<String> firstRow) {
        BitSet kept = (BitSet) numeric.clone();
        List<String> stems = numeric.stream()
                .mapToObj(i -> MatrixReading.stem(cell(header, i)))
                .distinct()
                .toList();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < Math.max(header.size(), firstRow.size()); i++) {
            String heading = cell(header, i);
            boolean between = i > numeric.nextSetBit(0) && i < numeric.length();
            if (!numeric.get(i) && cell(firstRow, i).matches(NO_VALUE) && (between || !heading.isEmpty())) {
                kept.set(
                        i,
                        between
                                ? !heading.isEmpty() || stems.contains("")
                                : stems.contains(MatrixReading.stem(heading)));
                notes.add("has no values in column " + (i + 1) + (heading.isEmpty() ? "" : ", " + Quoted.of(heading))
                        + (kept.get(i)
                                ? ", which keeps its place as a silent channel"
                                : ", which is taken for no channel"));
            }
        }
        int clock = IntStream.range(0, firstRow.size())
                .filter(i -> !numeric.get(i) && TimeOfDay.isIn(firstRow.get(i)))
                .findFirst()
                .orElse(-1);
        List<String> headings = new ArrayList<>(ofNumbers(kept, header).headings);
        if (clock >= 0) {
            headings.add("timestamp (s)");
        }
        return new Columns(
                kept, clock, headings, notes.stream().limit(MAX_NOTES).toList());
    }

    static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column).strip() : "";
    }
}
