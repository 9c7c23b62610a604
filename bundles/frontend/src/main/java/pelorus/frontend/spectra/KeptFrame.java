package pelorus.frontend.spectra;

import static pelorus.frontend.kernel.SegmentTransform.SEGMENTS;

import java.util.Arrays;
import pelorus.frontend.kernel.Kernel;
import pelorus.frontend.kernel.SegmentTransform;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.Transforms;

/**
 * A whole frame of I/Q samples. Only the beams are transformed, never the sensors, and in short segments that neither
 * overlap nor have a window: so the sub-bands add up to the beam's energy, and are independent for white noise. A
 * stretch is the segments of one transform. Stretches are counted back from the end, and the first one is padded.
 */
final class KeptFrame implements SubBands {
    // A tone's bin keeps this share of its energy from one segment to the next; noise and pulses do not.
    private static final double STEADY = 0.4;

    private final Kernel kernel;
    private final float[][] rows;
    private final double rateHz;
    private final int length;
    private final SegmentTransform transform;
    private final float[][] beam;
    private final float[] binEnergies;
    private final double[] moments = new double[2];
    private int samples;
    private double unit = 1;

    KeptFrame(Plan plan, Kernel kernel, float[][] rows) {
        this.kernel = kernel;
        this.rows = rows;
        rateHz = plan.format().rateHz();
        length = segmentLength(plan);
        transform = kernel.segmentTransform(length);
        beam = new float[2][stretch()];
        binEnergies = new float[length];
    }

    /** Long enough to show a spectrum's shape, and short enough that a frame has several. */
    static int segmentLength(Plan plan) {
        int most = Integer.highestOneBit(plan.layout().snapshots());
        return Math.max(2, Math.min(most, Math.max(32, plan.bins().transformLength() / 8)));
    }

    static long memoryBytes(Plan plan) {
        int length = segmentLength(plan);
        return Transforms.memoryBytes(length) + (5L * SEGMENTS + 2) * length * Float.BYTES;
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
            transform(formBeam(weights, end));
        }
        for (int subBand = 0; subBand < length; subBand++) {
            energies[at + subBand] = binEnergies[subBand ^ (length / 2)] / length;
        }
    }

    /** Looks only at the stretch in which the beam is strongest. */
    @Override
    public double peakHz(float[] weights, double dcRe, double dcIm) {
        int count = formBeam(weights, samples <= stretch() ? samples : strongestStretchEnd(weights));
        subtract(beam[0], count, (float) (dcRe / Math.sqrt(samples)));
        subtract(beam[1], count, (float) (dcIm / Math.sqrt(samples)));
        Arrays.fill(binEnergies, 0);
        transform(count);
        int peak = 0;
        for (int bin = 1; bin < length; bin++) {
            peak = binEnergies[bin] > binEnergies[peak] ? bin : peak;
        }
        double hz = centreHz(peak ^ (length / 2)) + turnsPerSegment(peak) * rateHz / length;
        return hz < -rateHz / 2 ? hz + rateHz : hz;
    }

    /** How far a tone lies from its bin's centre, in bins: its phase advances by that many turns in a segment. */
    private double turnsPerSegment(int bin) {
        double re = 0;
        double im = 0;
        for (int now = 1; now < SEGMENTS; now++) {
            float beforeRe = transform.re(now - 1, bin);
            float beforeIm = transform.im(now - 1, bin);
            re += transform.re(now, bin) * beforeRe + transform.im(now, bin) * beforeIm;
            im += transform.im(now, bin) * beforeRe - transform.re(now, bin) * beforeIm;
        }
        return Math.hypot(re, im) > STEADY * binEnergies[bin] ? Math.atan2(im, re) / (2 * Math.PI) : 0;
    }

    private int strongestStretchEnd(float[] weights) {
        int strongestEnd = samples;
        double strongest = 0;
        for (int end = samples; end > 0; end -= stretch()) {
            int count = formBeam(weights, end);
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

    /** Forms the beam over the stretch before {@code end}, and returns the number of its samples. */
    private int formBeam(float[] weights, int end) {
        int count = Math.min(end, stretch());
        kernel.beam(rows, weights, end - count, count, beam);
        return count;
    }

    private void transform(int count) {
        for (int part = 0; count < stretch() && part < 2; part++) {
            System.arraycopy(beam[part], 0, beam[part], stretch() - count, count);
            Arrays.fill(beam[part], 0, stretch() - count, 0);
        }
        transform.forward(beam, binEnergies);
    }

    private static void subtract(float[] row, int count, float offset) {
        for (int n = 0; n < count; n++) {
            row[n] -= offset;
        }
    }

    private int stretch() {
        return SEGMENTS * length;
    }
}
