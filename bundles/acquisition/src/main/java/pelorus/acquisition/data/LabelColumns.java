package pelorus.acquisition.data;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.acquisition.matrix.Matrix;
import pelorus.acquisition.matrix.MatrixRows;

/** Tells the numbers that name rows or columns, such as an index, years or wavelengths, from those that were measured. */
final class LabelColumns {
    private static final String HEADINGS =
            "(?i)(.*[ _.])?(id|idx|index|key|label|class|target|group|category|cluster|species|subject)s?"
                    + "|unnamed.*|no\\.?|nr\\.?|#|row|sample|(?-i:.*[a-z]I[Dd])";
    private static final String DATES = "(?i)(.*[ _.])?(date|datetime|timestamp)";
    private static final int ROWS_JUDGED = 1000;

    /** So many steps that differ by less than their mean are no chance. Fewer must be equal. */
    private static final int MANY_STEPS = 20;

    private LabelColumns() {}

    /** Whether a table with no headings begins with a row that steps evenly. */
    static boolean isHeader(Matrix data) throws IOException {

        if (data.headings().isEmpty() || data.headings().stream().anyMatch(heading -> !heading.isBlank())) {
            return false;
        }
        MatrixRows numbers = new MatrixRows(data);
        Series first = new Series();
        for (int column = 0; column < data.columns(); column++) {
            first.add(numbers.at(0, column, 0));
        }
        return first.isEven();
    }

    /** The columns that are no even steps, dates, or whole numbers under a label's heading. It names the others. */
    static int[] measured(Matrix data, List<String> leftOut) throws IOException {

        MatrixRows numbers = new MatrixRows(data);
        List<Series> all = IntStream.range(0, (int) data.columns())
                .mapToObj(column -> new Series())
                .toList();
        for (int row = 0; row < Math.min(data.rows(), ROWS_JUDGED); row++) {
            for (int column = 0; column < all.size(); column++) {
                all.get(column).add(numbers.at(row, column, 0));
            }
        }
        boolean headed = data.headings().stream().filter(String::isBlank).count() == 1;
        BitSet labels = new BitSet();
        for (int column = 0; column < all.size(); column++) {
            String heading = data.heading(column);
            boolean named = heading.isEmpty() ? headed : heading.matches(HEADINGS);
            labels.set(column, all.get(column).isEven() || (named && all.get(column).whole) || heading.matches(DATES));
        }
        if (2 * labels.cardinality() > all.size()) { // then this is what the data is like
            labels.clear();
        }
        labels.stream().mapToObj(data::columnName).forEach(leftOut::add);
        return IntStream.range(0, all.size())
                .filter(column -> !labels.get(column))
                .toArray();
    }

    private static final class Series {
        private int steps = -1;
        private double last;
        private double leastStep = Double.POSITIVE_INFINITY;
        private double greatestStep = Double.NEGATIVE_INFINITY;
        private boolean whole = true;

        void add(double value) {
            if (steps++ >= 0) {
                leastStep = Math.min(leastStep, value - last);
                greatestStep = Math.max(greatestStep, value - last);
            }
            last = value;
            whole &= value == Math.rint(value);
        }

        boolean isEven() {
            double share = steps >= MANY_STEPS ? 1 : 1e-3;
            return steps >= 2 && greatestStep - leastStep < share * Math.abs(greatestStep + leastStep) / 2;
        }
    }
}
