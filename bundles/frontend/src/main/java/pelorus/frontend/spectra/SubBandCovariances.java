package pelorus.frontend.spectra;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.frontend.kernel.HermitianSum;
import pelorus.frontend.kernel.Kernel;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.Transforms;

/**
 * A covariance for each of a fixed number of sub-bands. It serves a chosen band, and a frame too long to keep: either
 * is transformed segment by segment, with no window, and the segments' bins are summed here.
 */
final class SubBandCovariances implements SubBands {
    private static final int BUDGET_BYTES = 3 << 20;
    private static final int MIN_SUB_BANDS = 8;

    private final Plan plan;
    private final Bins bins;
    private final Kernel kernel;
    private final int binsEach;
    private final FloatFFT_1D transform;
    private final float[] buffer;
    private final HermitianSum[] sums;
    private final HermitianSum segmentSum;

    SubBandCovariances(Plan plan, Kernel kernel) {
        this.plan = plan;
        this.kernel = kernel;
        bins = plan.bins();
        binsEach = binsEach(plan);
        transform = Transforms.ofLength(bins.transformLength());
        buffer = new float[2 * bins.transformLength()];
        int sensors = plan.layout().sensors();
        sums = new HermitianSum[count(plan)];
        Arrays.setAll(sums, subBand -> new HermitianSum(sensors));
        segmentSum = new HermitianSum(sensors);
    }

    static long memoryBytes(Plan plan) {
        int length = plan.bins().transformLength();
        return (count(plan) + 2) * HermitianSum.memoryBytes(plan.layout().sensors())
                + Transforms.memoryBytes(length)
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
        for (int subBand = 0; subBand < sums.length; subBand++) {
            segmentSum.clear();
            kernel.addCovariance(rows, subBand * binsEach, end(subBand), segmentSum);
            sums[subBand].add(segmentSum, unit * unit / bins.transformLength());
        }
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
        for (int n = 0; n < samples; n++) {
            buffer[2 * n] = re[n] - meanRe;
            buffer[2 * n + 1] = complex ? im[n] - meanIm : 0;
        }
        Arrays.fill(buffer, 2 * samples, buffer.length, 0);
        transform.complexForward(buffer);
        float dcGain = (float) Math.sqrt((double) samples * bins.transformLength());
        buffer[0] += dcGain * meanRe;
        buffer[1] += dcGain * meanIm;
        for (int i = 0; i < bins.count(); i++) {
            int bin = (bins.first() + i) & (bins.transformLength() - 1);
            re[i] = buffer[2 * bin];
            im[i] = buffer[2 * bin + 1];
        }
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
    public double peakHz(float[] weights, double dcRe, double dcIm) {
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
