package pelorus.frontend.spectra;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.frontend.kernel.Kernel;
import pelorus.frontend.kernel.Transforms;
import pelorus.frontend.plan.Plan;

/**
 * A whole frame of I/Q samples. Only the beams are transformed, never the sensors, and in short segments that neither
 * overlap nor have a window: so the sub-bands add up to the beam's energy, and are independent for white noise.
 * Segments are counted back from the end, and the first one is padded.
 */
final class KeptFrame implements SubBands {
    private static final int SEGMENTS_PER_STRETCH = 16;

    private final Kernel kernel;
    private final float[][] rows;
    private final double rateHz;
    private final int length;
    private final FloatFFT_1D transform;
    private final float[][] beam;
    private final float[] bins; // of each segment in a stretch
    private final float[] binEnergies;
    private final double[] moments = new double[2];
    private int samples;
    private double unit = 1;

    KeptFrame(Plan plan, Kernel kernel, float[][] rows) {
        this.kernel = kernel;
        this.rows = rows;
        rateHz = plan.format().rateHz();
        length = segmentLength(plan);
        transform = Transforms.ofLength(length);
        beam = new float[2][stretch()];
        bins = new float[2 * stretch()];
        binEnergies = new float[length];
    }

    /** Long enough to show a spectrum's shape, and short enough that a frame has several. */
    static int segmentLength(Plan plan) {
        int most = Integer.highestOneBit(plan.layout().snapshots());
        return Math.min(most, Math.max(32, plan.bins().transformLength() / 8));
    }

    static long memoryBytes(Plan plan) {
        int length = segmentLength(plan);
        return Transforms.memoryBytes(length) + (4L * SEGMENTS_PER_STRETCH + 2) * length * Float.BYTES;
    }

    /** The rows now hold a frame, whose samples are their values times {@code frameUnit}. */
    void hold(int frameSamples, double frameUnit) {
        samples = frameSamples;
        unit = frameUnit;
    }

    @Override
    public int count() {
        return length;
    }

    @Override
    public double centreHz(int subBand) {
        return (subBand - length / 2.0) * rateHz / length;
    }

    @Override
    public double share() {
        return 1.0 / length;
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public void energies(float[] weights, float[] energies, int at) {
        Arrays.fill(binEnergies, 0);
        for (int end = samples; end > 0; end -= stretch()) {
            addStretch(weights, end);
        }
        for (int subBand = 0; subBand < length; subBand++) {
            energies[at + subBand] = binEnergies[subBand ^ (length / 2)] / length;
        }
    }

    /** Looks only at the stretch in which the beam is strongest, and refines by the phase's advance over a segment. */
    @Override
    public double peakHz(float[] weights) {
        Arrays.fill(binEnergies, 0);
        int segments = addStretch(weights, strongestStretchEnd(weights));
        int peak = 0;
        for (int bin = 1; bin < length; bin++) {
            peak = binEnergies[bin] > binEnergies[peak] ? bin : peak;
        }
        double re = 0;
        double im = 0;
        for (int segment = 1; segment < segments; segment++) {
            int now = 2 * (segment * length + peak);
            int before = now - 2 * length;
            re += bins[now] * bins[before] + bins[now + 1] * bins[before + 1];
            im += bins[now + 1] * bins[before] - bins[now] * bins[before + 1];
        }
        boolean steady = Math.hypot(re, im) > 0.4 * binEnergies[peak];
        double hz = centreHz(peak ^ (length / 2)) + (steady ? Math.atan2(im, re) / (2 * Math.PI) * rateHz / length : 0);
        return hz < -rateHz / 2 ? hz + rateHz : hz;
    }

    private int strongestStretchEnd(float[] weights) {
        if (samples <= stretch()) {
            return samples;
        }
        int strongestEnd = samples;
        double strongest = 0;
        for (int end = samples; end > 0; end -= stretch()) {
            int count = Math.min(end, stretch());
            kernel.beam(rows, weights, end - count, count, beam);
            double energy = 0;
            for (float[] part : beam) {
                kernel.moments(part, count, moments);
                energy += moments[1];
            }
            if (energy > strongest) {
                strongest = energy;
                strongestEnd = end;
            }
        }
        return strongestEnd;
    }

    /** Transforms the beam over the stretch before {@code end}, and returns the number of its segments. */
    private int addStretch(float[] weights, int end) {
        int count = Math.min(end, stretch());
        kernel.beam(rows, weights, end - count, count, beam);
        int padding = -count & (length - 1);
        Arrays.fill(bins, 0, 2 * padding, 0);
        for (int n = 0; n < count; n++) {
            bins[2 * (padding + n)] = beam[0][n];
            bins[2 * (padding + n) + 1] = beam[1][n];
        }
        int segments = (padding + count) / length;
        for (int start = 0; start < 2 * segments * length; start += 2 * length) {
            transform.complexForward(bins, start);
            for (int bin = 0; bin < length; bin++) {
                float re = bins[start + 2 * bin];
                float im = bins[start + 2 * bin + 1];
                binEnergies[bin] += re * re + im * im;
            }
        }
        return segments;
    }

    private int stretch() {
        return SEGMENTS_PER_STRETCH * length;
    }
}
