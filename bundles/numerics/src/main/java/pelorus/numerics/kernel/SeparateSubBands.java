package pelorus.numerics.kernel;

/** One sub-band after another. */
public final class SeparateSubBands implements SubBandSums {
    private final CovarianceSums adder;
    private final int binsEach;
    private final HermitianSum sum;

    public SeparateSubBands(Kernel kernel, int sensors, int binsEach) {
        adder = kernel.covarianceSums(sensors);
        this.binsEach = binsEach;
        sum = new HermitianSum(sensors);
    }

    @Override
    public void add(float[][] rows, int from, int to, double scale, HermitianSum[] sums, int first) {
        for (int start = from, subBand = first; start < to; start += binsEach, subBand++) {
            sum.clear();
            adder.add(rows, start, Math.min(to, start + binsEach), sum);
            sums[subBand].add(sum, scale);
        }
    }
}
