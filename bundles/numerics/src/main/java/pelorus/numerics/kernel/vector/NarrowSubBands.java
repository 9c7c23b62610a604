package pelorus.numerics.kernel.vector;

import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.SubBandSums;

/** A sub-band in each lane. Taken one by one, narrow ones would cost more in adding up lanes than in products. */
final class NarrowSubBands extends CovarianceTiles implements SubBandSums {
    private final int binsEach;
    private final SubBandSums rest;
    private final Transposition transposition = new Transposition();

    /** For each row, the sub-bands' first bins, then their second bins, and so on. */
    private final float[][] batch;

    private HermitianSum[] targets = {};
    private int firstTarget;
    private double factor;

    /** The sub-bands that do not fill a vector are left to {@code rest}. */
    NarrowSubBands(int sensors, int binsEach, SubBandSums rest) {
        super(sensors, binsEach * Lanes.COUNT);
        this.binsEach = binsEach;
        this.rest = rest;
        batch = new float[2 * sensors][binsEach * Lanes.COUNT];
    }

    static boolean suits(int binsEach) {
        return binsEach % 4 == 0 && binsEach <= Lanes.MOST_TERMS;
    }

    static long memoryBytes(int sensors, int binsEach) {
        int columns = binsEach * Lanes.COUNT;
        return tilesBytes(sensors, columns) + 2L * sensors * (24 + (long) Float.BYTES * columns) + 128;
    }

    @Override
    public void add(float[][] rows, int from, int to, double scale, HermitianSum[] sums, int first) {
        int bins = binsEach * Lanes.COUNT;
        int start = from;
        targets = sums;
        factor = scale;
        for (firstTarget = first; start + bins <= to; start += bins, firstTarget += Lanes.COUNT) {
            for (int row = 0; row < rows.length; row++) {
                transposition.ofMatrix(rows[row], start, Lanes.COUNT, binsEach, batch[row]);
            }
            multiply(batch, 0, bins);
        }
        rest.add(rows, start, to, scale, sums, firstTarget);
    }

    @Override
    void take(int row, float[] lanes) {
        int start = HermitianSum.index(row, 0);
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            double[] values = targets[firstTarget + lane].values();
            for (int part = 0; part < 2 * (row + 1); part++) {
                values[start + part] += factor * lanes[part * Lanes.COUNT + lane];
            }
        }
    }
}
