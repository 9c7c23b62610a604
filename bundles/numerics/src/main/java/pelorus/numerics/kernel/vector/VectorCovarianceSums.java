package pelorus.numerics.kernel.vector;

import pelorus.numerics.kernel.CovarianceSums;
import pelorus.numerics.kernel.HermitianSum;

/** One covariance, with the lanes along time. */
final class VectorCovarianceSums extends CovarianceTiles implements CovarianceSums {
    /** Two panels of so many columns stay in the first-level cache. */
    static final int BLOCK = Lanes.COUNT < 16 ? 256 : 512;

    private final CovarianceSums rest;
    private HermitianSum target = new HermitianSum(0);
    private double factor;

    /** The columns that do not fill a vector are left to {@code rest}. */
    VectorCovarianceSums(int sensors, CovarianceSums rest) {
        super(sensors, BLOCK);
        this.rest = rest;
    }

    @Override
    public void add(float[][] rows, int from, int to, double scale, HermitianSum sum) {
        int whole = from + Lanes.SPECIES.loopBound(to - from);
        target = sum;
        factor = scale;
        for (int start = from; start < whole; start += BLOCK) {
            multiply(rows, start, Math.min(whole, start + BLOCK));
        }
        rest.add(rows, whole, to, scale, sum);
    }

    @Override
    void take(int row, float[] lanes) {
        double[] values = target.values();
        int start = HermitianSum.index(row, 0);
        for (int part = 0; part < 2 * (row + 1); part++) {
            values[start + part] += factor * Lanes.sum(lanes, part * Lanes.COUNT);
        }
    }
}
