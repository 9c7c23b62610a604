package pelorus.frontend.spectra;

import pelorus.api.spectra.Spectra;
import pelorus.frontend.keys.SubChannelChoice;
import pelorus.numerics.kernel.HermitianSum;

/**
 * Finds the runs of sub-bands that hold a signal. A signal makes the antennas cohere and their own noise does not, so no
 * noise floor need be known, and the receiver's filter may have any shape.
 */
final class Occupancy {
    /** Neighbouring sub-bands are tested together, as one cell, until they have this many snapshots. */
    private static final int FEWEST_SNAPSHOTS = 24;

    /** Two signals whose skirts meet may be parted where the level is 10 dB under both. */
    private static final double VALLEY = 10;

    /** Covariances that are this much alike may be one emitter's, on either side of a fade or a gap in its spectrum. */
    private static final double ALIKE = 0.85;

    private final TaperedSubBands subBands;
    private final HermitianSum cell;
    private final HermitianSum run;
    private final int[] starts = new int[SubChannelChoice.MOST];
    private final int[] ends = new int[SubChannelChoice.MOST];
    private int runs;
    private double cellPower;

    Occupancy(TaperedSubBands subBands, int sensors) {
        this.subBands = subBands;
        cell = new HermitianSum(sensors);
        run = new HermitianSum(sensors);
    }

    /** What a sum of so many squared coherences, each times its snapshots, passes in noise once in a million. */
    static double chanceLimit(int terms) {
        return terms + 4.8 * Math.sqrt(terms) + 8;
    }

    /** Returns the number of runs. Where there are too many, the last takes in the rest. */
    int find(Spectra frame) {
        runs = 0;
        int pairs = frame.sensors() * (frame.sensors() - 1) / 2;
        int width = (int) Math.min(subBands.bins.length, Math.ceil(FEWEST_SNAPSHOTS / subBands.snapshots(0)));
        double peak = 0;
        double valley = 0;
        int valleyAt = 0;
        int quietCells = 0;
        boolean afterGap = true;
        for (int from = 0; from < subBands.bins.length; from += width) {
            int to = Math.min(subBands.bins.length, from + width);
            double coherence = measure(frame, from, to);
            // A faint wide signal passes the limit only here and there, so a gap must look like noise, and twice in a
            // row.
            quietCells = coherence < pairs + Math.sqrt(pairs) ? quietCells + 1 : 0;
            afterGap |= quietCells >= 2;
            if (cellPower < valley) {
                valley = cellPower;
                valleyAt = from;
            }
            if (coherence > chanceLimit(pairs)) {
                boolean apart = afterGap || Math.min(peak, cellPower) > VALLEY * valley;
                boolean begins = runs == 0 || (apart && runs < starts.length && likeness(frame) < ALIKE);
                if (begins) {
                    begin(afterGap ? from : valleyAt);
                }
                if (begins || cellPower > peak) {
                    peak = cellPower;
                    valley = cellPower;
                }
                run.add(cell, 1);
                ends[runs - 1] = to;
                afterGap = false;
            }
        }
        return runs;
    }

    private void begin(int subBand) {
        if (runs > 0) {
            ends[runs - 1] = Math.min(ends[runs - 1], subBand);
        }
        starts[runs++] = subBand;
        run.clear();
    }

    int start(int index) {
        return starts[index];
    }

    int end(int index) {
        return ends[index];
    }

    /** Fills the cell, and returns the sum of its squared coherences times its snapshots. */
    private double measure(Spectra frame, int from, int to) {
        double snapshots = subBands.sum(from, to, 1, cell);
        double coherences = 0;
        cellPower = 0;
        for (int row = 0; row < frame.sensors(); row++) {
            int i = frame.layoutIndex(row);
            cellPower += cell.re(i, i);
            for (int column = 0; column < row; column++) {
                int j = frame.layoutIndex(column);
                coherences += (cell.re(i, j) * cell.re(i, j) + cell.im(i, j) * cell.im(i, j))
                        / (cell.re(i, i) * cell.re(j, j) + Double.MIN_NORMAL);
            }
        }
        return snapshots * coherences;
    }

    /** The correlation of the cell's covariance with the run's, without their diagonals, which hold the noise. */
    private double likeness(Spectra frame) {
        return product(frame, cell, run) / Math.sqrt(product(frame, cell, cell)) / Math.sqrt(product(frame, run, run));
    }

    private static double product(Spectra frame, HermitianSum a, HermitianSum b) {
        double sum = 0;
        for (int row = 1; row < frame.sensors(); row++) {
            int i = frame.layoutIndex(row);
            for (int column = 0; column < row; column++) {
                int j = frame.layoutIndex(column);
                sum += a.re(i, j) * b.re(i, j) + a.im(i, j) * b.im(i, j);
            }
        }
        return sum;
    }
}
