package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubBandPlan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.RowTransform;
import pelorus.numerics.kernel.SubBandSums;

/**
 * A covariance for each sub-band, summed over the transforms of a frame's segments. An estimator is shown a selected run
 * of the sub-bands, with neighbours joined where they are more than it has room for.
 */
abstract class SubBandCovariances implements SubBands {
    final Kernel kernel;
    final int length;
    final double binHz;
    final Bins[] bins;
    final HermitianSum[] sums;
    final RowTransform transform;
    final float[][] signal;
    final double[] moments = new double[2];

    private final SubBandPlan plan;
    private final SubBandSums adder;
    private final int mostShown;
    private double effectiveSamples;
    private int from;
    private int to;
    private int joined = 1;
    private double gain = 1;

    SubBandCovariances(Plan whole, SubBandPlan plan, Kernel kernel) {
        int sensors = whole.layout().sensors();
        this.kernel = kernel;
        this.plan = plan;
        length = plan.transformLength();
        binHz = whole.format().rateHz() / length;
        bins = plan.subBands().toArray(Bins[]::new);
        sums = new HermitianSum[bins.length];
        Arrays.setAll(sums, subBand -> new HermitianSum(sensors));
        transform = kernel.rowTransform(length);
        signal = new float[2][length];
        adder = kernel.subBandSums(sensors, plan.binsEach());
        mostShown = whole.layout().snapshots();
        to = bins.length;
    }

    static long memoryBytes(SubBandPlan plan, int sensors, Kernel kernel) {
        return plan.firstSubBand(plan.spans().size()) * (HermitianSum.memoryBytes(sensors) + 48)
                + kernel.subBandSumsBytes(sensors, plan.binsEach())
                + RowTransform.memoryBytes(plan.transformLength())
                + 2L * Float.BYTES * plan.transformLength();
    }

    void clear() {
        for (int subBand = 0; effectiveSamples > 0 && subBand < sums.length; subBand++) {
            sums[subBand].clear();
        }
        effectiveSamples = 0;
    }

    /** Adds a segment's bins, which are the rows' values times {@code unit} and worth so many independent samples. */
    final void addBins(float[][] rows, double unit, double samples) {
        for (int span = 0; span < plan.spans().size(); span++) {
            Bins run = plan.spans().get(span);
            int first = column(run.first());
            adder.add(rows, first, first + run.count(), unit * unit / length, sums, plan.firstSubBand(span));
        }
        effectiveSamples += samples;
    }

    final int column(int bin) {
        return bin + length / 2;
    }

    /** How many independent vectors a sub-band's sum is worth. */
    final double snapshots(int subBand) {
        return effectiveSamples * bins[subBand].count() / length;
    }

    /** Shows the sub-bands from one up to another, with their energies multiplied by a gain. */
    final void select(int first, int end, double energyGain) {
        from = first;
        to = end;
        joined = (to - from + mostShown - 1) / mostShown;
        gain = energyGain;
    }

    /** The frequency of a beam that is strongest in this sub-band. */
    abstract double peakHz(int subBand);

    @Override
    public final int count() {
        return (to - from + joined - 1) / joined;
    }

    @Override
    public final double centreHz(int shown) {
        int first = from + shown * joined;
        int last = Math.min(to, first + joined) - 1;
        return binHz * (bins[first].first() + bins[last].last()) / 2;
    }

    @Override
    public final double binsEach() {
        return joined * snapshots(from);
    }

    @Override
    public final double unit() {
        return Math.sqrt(gain);
    }

    @Override
    public final void energies(float[] weights, float[] energies, int at) {
        Arrays.fill(energies, at, at + count(), 0);
        for (int subBand = from; subBand < to; subBand++) {
            energies[at + (subBand - from) / joined] += (float) sums[subBand].energy(weights);
        }
    }

    @Override
    public final void peaksHz(float[][] weights, int beams, double[] dc, double[] peaksHz, int at) {
        for (int beam = 0; beam < beams; beam++) {
            double dcEnergy = dc[2 * beam] * dc[2 * beam] + dc[2 * beam + 1] * dc[2 * beam + 1];
            int peak = from;
            double strongest = 0;
            for (int subBand = from; subBand < to; subBand++) {
                double energy = sums[subBand].energy(weights[beam]) - (bins[subBand].holdsDc() ? dcEnergy : 0);
                peak = energy > strongest ? subBand : peak;
                strongest = Math.max(strongest, energy);
            }
            peaksHz[at + beam] = peakHz(peak);
        }
    }
}
