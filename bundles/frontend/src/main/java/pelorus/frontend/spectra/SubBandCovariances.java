package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.RowTransform;
import pelorus.numerics.kernel.SubBandSums;

/**
 * A covariance for each of a fixed number of sub-bands. It serves a chosen band, and a frame too long to keep: either
 * is transformed segment by segment, with no window, and the segments' bins are summed here.
 */
final class SubBandCovariances implements SubBands {
    private static final int BUDGET_BYTES = 3 << 20;
    private static final int MIN_SUB_BANDS = 8;

    private final Plan plan;
    private final Bins bins;

    private final int binsEach;
    private final RowTransform transform;
    private final float[][] signal;
    private final HermitianSum[] sums;
    private final SubBandSums adder;

    SubBandCovariances(Plan plan, Kernel kernel) {
        this.plan = plan;

        bins = plan.bins();
        binsEach = binsEach(plan);
        transform = kernel.rowTransform(bins.transformLength());
        signal = new float[2][bins.transformLength()];
        int sensors = plan.layout().sensors();
        sums = new HermitianSum[count(plan)];
        Arrays.setAll(sums, subBand -> new HermitianSum(sensors));
        adder = kernel.subBandSums(sensors, binsEach);
    }

    static long memoryBytes(Plan plan, Kernel kernel) {
        int length = plan.bins().transformLength();
        return (count(plan) + 1) * HermitianSum.memoryBytes(plan.layout().sensors())
                + kernel.subBandSumsBytes(plan.layout().sensors(), binsEach(plan))
                + RowTransform.memoryBytes(length)
                + 2L * Float.BYTES * length;
    }

    private static int binsEach(Plan plan) {
        long roomFor = BUDGET_BYTES / HermitianSum.memoryBytes(plan.layout().sensors());
        int most = (int) Math.min(plan.layout().snapshots(), Math.max(MIN_SUB_BANDS, Long.highestOneBit(roomFor)));
        return (plan.bins().count() + most - 1) / most;
    }

    private static int count(Plan plan) {
        return (plan.bins().count() + binsEach(plan) - 1) / binsEach(plan);
    }

    void clear() {
        for (HermitianSum sum : sums) {
            sum.clear();
        }
    }

    /** Adds a segment, padded with zeros, whose samples are the rows' values times {@code unit}. Spoils the rows. */
    void add(float[][] rows, int samples, double unit) {
        for (int row = 0; row < rows.length; row += 2) {
            replaceByBins(rows[row], rows[row + 1], samples);
        }
        int from = bins.first() + bins.transformLength() / 2;
        adder.add(rows, from, from + bins.count(), unit * unit / bins.transformLength(), sums, 0);
    }

    void addAllTo(HermitianSum total) {
        for (HermitianSum sum : sums) {
            total.add(sum, 1);
        }
    }

    private void replaceByBins(float[] re, float[] im, int samples) {
        boolean complex = plan.format().complex();
        // Padding would smear a DC offset over other bins, so it passes by the transform, with its energy kept.
        float meanRe = mean(re, samples);
        float meanIm = complex ? mean(im, samples) : 0;
        fillSignal(re, samples, meanRe, signal[0]);
        fillSignal(im, complex ? samples : 0, meanIm, signal[1]);
        transform.forward(signal[0], signal[1], re, im);
        float dcGain = (float) Math.sqrt((double) samples * bins.transformLength());
        re[re.length / 2] += dcGain * meanRe;
        im[im.length / 2] += dcGain * meanIm;
    }

    private static void fillSignal(float[] row, int samples, float mean, float[] part) {
        for (int n = 0; n < samples; n++) {
            part[n] = row[n] - mean;
        }
        Arrays.fill(part, samples, part.length, 0);
    }

    private static float mean(float[] row, int count) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += row[n];
        }
        return (float) (sum / count);
    }

    private int end(int subBand) {
        return Math.min(bins.count(), (subBand + 1) * binsEach);
    }

    @Override
    public int count() {
        return sums.length;
    }

    @Override
    public double centreHz(int subBand) {
        double bin = bins.first() + (subBand * binsEach + end(subBand) - 1) / 2.0;
        return bin * plan.format().rateHz() / bins.transformLength();
    }

    @Override
    public double share() {
        return (double) binsEach / bins.transformLength();
    }

    @Override
    public double unit() {
        return 1;
    }

    @Override
    public void energies(float[] weights, float[] energies, int at) {
        for (int subBand = 0; subBand < sums.length; subBand++) {
            energies[at + subBand] = (float) sums[subBand].energy(weights);
        }
    }

    @Override
    public void peaksHz(float[][] weights, int beams, double[] dc, double[] peaksHz, int at) {
        for (int beam = 0; beam < beams; beam++) {
            peaksHz[at + beam] = peakHz(weights[beam], dc[2 * beam], dc[2 * beam + 1]);
        }
    }

    private double peakHz(float[] weights, double dcRe, double dcIm) {
        int peak = 0;
        double strongest = 0;
        for (int subBand = 0; subBand < sums.length; subBand++) {
            double energy = sums[subBand].energy(weights);
            if (subBand == Math.floorDiv(-bins.first(), binsEach)) {
                energy -= dcRe * dcRe + dcIm * dcIm;
            }
            if (energy > strongest) {
                strongest = energy;
                peak = subBand;
            }
        }
        return centreHz(peak);
    }
}
