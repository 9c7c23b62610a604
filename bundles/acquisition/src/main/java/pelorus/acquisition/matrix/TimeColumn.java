package pelorus.acquisition.matrix;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A column that keeps rising or falling, as no sensor does: a time or a row number. Its values may be rounded, jitter,
 * and jump.
 *
 * @param step from row to row: the least-squares slope that the runs between the jumps share, or NaN if they show none
 * @param jumps the number of steps that neither rounding nor jitter explains
 * @param lostRows for the first jumps, the row after each and the rows missing before it
 * @param even whether the runs keep to that slope
 */
record TimeColumn(double first, double step, long jumps, Map<Long, Long> lostRows, boolean even) {
    private static final int FEWEST_ROWS = 16;
    private static final int FEWEST_CHANGES = 4;
    private static final int STEPS_JUDGED = 4096;
    private static final int MAX_JUMPS_KEPT = 4096;

    /** In median absolute deviations; Gaussian jitter exceeds it once in 10¹⁰ steps. */
    private static final double JITTER_LIMIT = 10;

    /** Rounding disturbs steps all along a column. Jumps in a smaller share of them are real. */
    private static final double RARE = 0.005;

    /** {@code named} says that the heading calls it a time, so that two ticks of a coarse clock are enough. */
    static Optional<TimeColumn> of(Matrix matrix, long column, boolean named) throws IOException {
        long rows = matrix.rows();
        MatrixRows times = new MatrixRows(matrix.someColumns(column, 1));
        if (rows < FEWEST_ROWS || !isMonotonic(times, rows)) {
            return Optional.empty();
        }
        double[] steps = new double[STEPS_JUDGED];
        int changes = 0;
        long row = 1;
        for (; row < rows && changes < steps.length; row++) {
            double before = times.at(row - 1, 0, 0);
            steps[changes] = times.at(row, 0, 0) - before;
            changes += steps[changes] == 0 ? 0 : 1;
        }
        if (changes < (named ? 2 : FEWEST_CHANGES)) {
            return Optional.empty();
        }
        double usual = median(Arrays.copyOf(steps, changes));
        double spread = median(
                Arrays.stream(steps, 0, changes).map(s -> Math.abs(s - usual)).toArray());
        Clock clock = new Clock(usual, Math.max(Math.abs(usual) / 2, JITTER_LIMIT * spread), changes < 0.75 * row);
        TimeColumn exact = fit(times, rows, clock, false);
        TimeColumn rounded = (double) exact.jumps > RARE * (double) rows ? fit(times, rows, clock, true) : exact;
        // A sensor that settles also keeps falling, but not evenly.
        return Optional.of(rounded.even ? rounded : exact).filter(found -> named || usual > 0 || found.even);
    }

    /** Jitter may swap near rows, and a clock may be set back, so rows are compared some way apart and a few may fail. */
    private static boolean isMonotonic(MatrixRows times, long rows) throws IOException {
        double[] before = new double[1 + (int) Math.min(8, rows / 128)];
        long rises = 0;
        long falls = 0;
        for (long row = 0; row < rows; row++) {
            int slot = (int) (row % before.length);
            double time = times.at(row, 0, 0);
            rises += row >= before.length && time > before[slot] ? 1 : 0;
            falls += row >= before.length && time < before[slot] ? 1 : 0;
            before[slot] = time;
            if (Math.min(rises, falls) > 2L * (before.length - 1) + row / 100) {
                return false;
            }
        }
        return Math.max(rises, falls) > 4 * Math.min(rises, falls);
    }

    /**
     * How the times usually move.
     *
     * @param coarse whether they stand still between ticks that are longer than a sample
     */
    private record Clock(double tick, double tolerance, boolean coarse) {
        boolean explains(double from, double to, boolean rounded) {
            double excess = Math.abs(to - from - tick);
            if (excess <= tolerance || (coarse && to == from)) {
                return true;
            }
            double lastDigit = Math.pow(10, Math.ceil(Math.log10(0.99 * excess)));
            double lastBit = Math.ulp((float) from);
            return rounded
                    && ((isMultiple(from, lastDigit) && isMultiple(to, lastDigit))
                            || (excess < 1.5 * lastBit && isMultiple(from, lastBit) && isMultiple(to, lastBit)));
        }

        private static boolean isMultiple(double time, double unit) {
            return Math.abs(Math.IEEEremainder(time, unit)) <= unit / 100;
        }
    }

    /** Only rows at which the time changes are fitted, since the others say nothing of a coarse clock. */
    private static TimeColumn fit(MatrixRows times, long rows, Clock clock, boolean rounded) throws IOException {
        SharedSlope line = new SharedSlope();
        Map<Long, Double> jumpSizes = new LinkedHashMap<>();
        long jumps = 0;
        double tolerance = clock.tolerance;
        double first = times.at(0, 0, 0);
        double before = first;
        for (long row = 1; row < rows; row++) {
            double time = times.at(row, 0, 0);
            first = Double.isFinite(first) ? first : time;
            if (!clock.explains(before, time, rounded)) {
                line.beginRun();
                if (jumps++ < MAX_JUMPS_KEPT) {
                    jumpSizes.put(row, time - before - (clock.coarse ? clock.tick : 0));
                }
            } else {
                tolerance = Math.max(tolerance, Math.abs(time - before - clock.tick) / 2);
                if (time != before) {
                    line.add((double) row, time - first);
                }
            }
            before = time;
        }
        double step = line.slope();
        Map<Long, Long> lostRows = new LinkedHashMap<>();
        jumpSizes.forEach((row, size) ->
                lostRows.put(row, Math.max(0, Math.round(size / step - (clock.coarse ? 0 : 1)))));
        // The sums cannot show a residual below a millionth of the whole span.
        boolean even = line.rmsResidual() <= Math.max(tolerance, 1e-6 * Math.abs(step) * (double) rows);
        return new TimeColumn(first, step, jumps, lostRows, even);
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[(values.length - 1) / 2];
    }
}
