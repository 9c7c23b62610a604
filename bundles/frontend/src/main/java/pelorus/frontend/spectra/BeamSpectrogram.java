package pelorus.frontend.spectra;

import static pelorus.numerics.kernel.SegmentTransform.SEGMENTS;

import java.util.Arrays;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.CovarianceSums;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.SegmentTransform;
import pelorus.numerics.kernel.Transforms;

/**
 * A whole frame of I/Q samples. Only the beams are transformed, never the sensors, and in short segments that neither
 * overlap nor have a window: so the sub-bands add up to the beam's energy, and are independent for white noise. A
 * stretch is the segments of one transform. Stretches are counted back from the end, and the first one is padded.
 */
final class BeamSpectrogram implements SubBands {
    // A tone's bin keeps this share of its energy from one segment to the next; noise and pulses do not.
    private static final double STEADY = 0.4;

    private final Kernel kernel;
    private final float[][] rows;
    private final double rateHz;
    private final int length;
    private final SegmentTransform transform;
    private final CovarianceSums covariances;
    private final float[][] outputs;
    private final float[][] beam = new float[2][];
    private final float[][] oneBeam = new float[1][];

    /** Each stretch's covariance, the last one first. */
    private final HermitianSum[] stretches;

    private final float[] binEnergies;

    private int samples;
    private double unit = 1;

    BeamSpectrogram(Plan plan, Kernel kernel, float[][] rows) {
        this.kernel = kernel;
        this.rows = rows;
        rateHz = plan.format().rateHz();
        length = segmentLength(plan);
        transform = kernel.segmentTransform(length);
        covariances = kernel.covarianceSums(plan.layout().sensors());
        outputs = new float[2 * batch(plan)][stretch()];
        stretches = new HermitianSum[stretches(plan)];
        Arrays.setAll(stretches, index -> new HermitianSum(plan.layout().sensors()));
        binEnergies = new float[length];
    }

    /** Long enough to show a spectrum's shape, and short enough that a frame has several. */
    static int segmentLength(Plan plan) {
        int most = Integer.highestOneBit(plan.layout().snapshots());
        return Math.max(2, Math.min(most, Math.max(32, plan.bins().transformLength() / 8)));
    }

    private static int stretches(Plan plan) {
        return Math.max(1, plan.bins().transformLength() / (SEGMENTS * segmentLength(plan)));
    }

    /** Where there are several stretches, each beam has its own strongest one. */
    private static int batch(Plan plan) {
        return stretches(plan) == 1 ? BATCH : 1;
    }

    static long memoryBytes(Plan plan) {
        int length = segmentLength(plan);
        return Transforms.memoryBytes(length)
                + ((3 + 2L * batch(plan)) * SEGMENTS + 2) * length * Float.BYTES
                + stretches(plan) * HermitianSum.memoryBytes(plan.layout().sensors());
    }

    /** The rows now hold a frame, whose samples are their values times {@code frameUnit}. Adds their Σ y yᴴ to a sum. */
    void hold(int frameSamples, double frameUnit, HermitianSum total) {
        samples = frameSamples;
        unit = frameUnit;
        for (int end = samples, index = 0; end > 0; end -= stretch(), index++) {
            stretches[index].clear();
            covariances.add(rows, Math.max(0, end - stretch()), end, 1, stretches[index]);
            total.add(stretches[index], unit * unit);
        }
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
    public double binsEach() {
        return (double) samples / length;
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public void energies(float[] weights, float[] energies, int at) {
        Arrays.fill(binEnergies, 0);
        for (int end = samples; end > 0; end -= stretch()) {
            transform(0, formBeam(weights, end));
        }
        for (int subBand = 0; subBand < length; subBand++) {
            energies[at + subBand] = binEnergies[subBand ^ (length / 2)] / length;
        }
    }

    /** Looks only at the stretch in which a beam is strongest. */
    @Override
    public void peaksHz(float[][] weights, int beams, double[] dc, double[] peaksHz, int at) {
        if (stretches.length == 1) {
            kernel.beams(rows, weights, beams, 0, samples, outputs);
            for (int index = 0; index < beams; index++) {
                peaksHz[at + index] = peakHz(index, samples, dc[2 * index], dc[2 * index + 1]);
            }
            return;
        }
        for (int index = 0; index < beams; index++) {
            int count = formBeam(weights[index], strongestStretchEnd(weights[index]));
            peaksHz[at + index] = peakHz(0, count, dc[2 * index], dc[2 * index + 1]);
        }
    }

    private double peakHz(int slot, int count, double dcRe, double dcIm) {
        subtract(outputs[2 * slot], count, (float) (dcRe / Math.sqrt(samples)));
        subtract(outputs[2 * slot + 1], count, (float) (dcIm / Math.sqrt(samples)));
        Arrays.fill(binEnergies, 0);
        transform(slot, count);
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
        for (int end = samples, index = 0; end > 0; end -= stretch(), index++) {
            double energy = stretches[index].energy(weights);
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
        oneBeam[0] = weights;
        kernel.beams(rows, oneBeam, 1, end - count, count, outputs);
        return count;
    }

    private void transform(int slot, int count) {
        System.arraycopy(outputs, 2 * slot, beam, 0, 2);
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
