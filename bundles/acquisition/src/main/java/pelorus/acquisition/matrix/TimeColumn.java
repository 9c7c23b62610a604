package pelorus.acquisition.matrix;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/**
 * A column that counts evenly upwards, as no sensor does: a time or a row number.
 *
 * @param step the mean from row to row
 * @param hasGaps whether the whole column rises otherwise than its beginning
 */
record TimeColumn(double step, boolean hasGaps) {
    private static final int FEWEST_ROWS = 16;
    private static final int ROWS_CHECKED = 1024;

    /** Times are often printed with few digits, so they stray from the line by this share of its rise. */
    private static final double ROUNDING = 0.05;

    private static final Map<String, Double> UNITS_S =
            Map.of("ms|msec|milli\\w*", 1e-3, "[uµμ]s|usec|micro\\w*", 1e-6, "ns|nano\\w*", 1e-9);

    static Optional<TimeColumn> of(Matrix matrix, long column) throws IOException {
        Plane plane = matrix.real().unscaled();
        int rows = (int) Math.min(matrix.rows(), ROWS_CHECKED);
        double first = plane.at(0, column);
        double rise = plane.at(rows - 1L, column) - first;
        if (rows < FEWEST_ROWS || !(rise > 0)) {
            return Optional.empty();
        }
        double before = first;
        for (int row = 1; row < rows; row++) {
            double value = plane.at(row, column);
            if (!(value >= before && Math.abs(value - first - rise * row / (rows - 1)) <= ROUNDING * rise)) {
                return Optional.empty();
            }
            before = value;
        }
        double step = (plane.at(matrix.rows() - 1, column) - first) / (double) (matrix.rows() - 1);
        return Optional.of(new TimeColumn(step, !(Math.abs(step * (rows - 1) - rise) <= ROUNDING * rise)));
    }

    /** Empty for row numbers. The unit is the second, unless the heading names another. */
    Optional<Double> rateHz(String heading) {
        double unitS = UNITS_S.entrySet().stream()
                .filter(unit -> heading.matches("(?is)(.*\\P{L})?(" + unit.getKey() + ")(\\P{L}.*)?"))
                .mapToDouble(Map.Entry::getValue)
                .max()
                .orElse(1);
        double rateHz = 1 / (step * unitS);
        double wholeHz = Math.rint(rateHz);
        return Optional.of(Math.abs(rateHz - wholeHz) < 1e-4 * rateHz ? wholeHz : rateHz)
                .filter(hz -> hz > 1 && !hasGaps);
    }
}
