package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.SubChannelPlan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.RowTransform;
import pelorus.numerics.kernel.SubBandSums;

/** A covariance for each sub-band, from segments whose edges are tapered, so that a strong signal stays in its own. */
final class TaperedSubBands {
    /** The share of a segment that each edge takes. It costs 13% of the snapshots. */
    private static final double EDGE = 0.125;

    /** A tuner's I/Q imbalance puts an image at least 20 dB down at minus the frequency. */
    private static final double STRONGEST_IMAGE = 0.01;

    /** The share of a sub-band's signal that must be the conjugate of its mirror's, for it to be an image. */
    private static final double IMAGE_SHARE = 0.5;

    /** With fewer snapshots, chance makes a sub-band that much like its mirror. */
    private static final int FEWEST_IMAGE_SNAPSHOTS = 4;

    /** A sub-band is compared with its mirror only in segments in which it is this much weaker. */
    private static final double SUSPECT = 0.1;

    private final Kernel kernel;
    private final int length;
    private final SubChannelPlan plan;
    private final Bins[] bins;
    private final RowTransform transform;
    private final float[] taper;
    private final double[] moments = new double[2];
    private final float[][] signal;
    private final float[][] rows;
    private final float[] binPowers;
    private final HermitianSum[] sums;
    private final SubBandSums adder;

    /** For each sensor and sub-band: Σ y(f) y(−f) as a complex value, and Σ |y(−f)|². */
    private final double[][] mirrors;

    private final boolean[] images;
    private int taperSamples;
    private double taperSum;
    private double taperSquares;
    private double taperFourths;
    private double energy;
    private double effectiveSamples;

    TaperedSubBands(SubChannelPlan plan, int sensors, Kernel kernel) {
        this.kernel = kernel;
        this.plan = plan;
        length = plan.transformLength();
        bins = plan.subBands().toArray(Bins[]::new);
        transform = kernel.rowTransform(length);
        taper = new float[length];
        signal = new float[2][length];
        rows = new float[2 * sensors][length];
        binPowers = new float[length];
        sums = new HermitianSum[bins.length];
        Arrays.setAll(sums, subBand -> new HermitianSum(sensors));
        adder = kernel.subBandSums(sensors, plan.binsEach());
        images = new boolean[bins.length];
        mirrors = new double[sensors][3 * bins.length];
    }

    static long memoryBytes(SubChannelPlan plan, int sensors, Kernel kernel) {
        return (plan.firstSubBand(plan.spans().size()) + 1)
                        * (HermitianSum.memoryBytes(sensors) + 3L * Double.BYTES * sensors + 48)
                + kernel.subBandSumsBytes(sensors, plan.binsEach())
                + (2L * sensors + 4) * plan.transformLength() * Float.BYTES
                + RowTransform.memoryBytes(plan.transformLength());
    }

    void clear() {
        if (energy > 0) {
            for (HermitianSum sum : sums) {
                sum.clear();
            }
            for (double[] row : mirrors) {
                Arrays.fill(row, 0);
            }
            Arrays.fill(binPowers, 0);
        }
        energy = 0;
        effectiveSamples = 0;
    }

    /** Adds samples, which are the rows' values times {@code unit}. A short rest would leak, and is passed over. */
    void add(float[][] samples, int count, double unit) {
        if (count == 0 || (energy > 0 && count < length / 4)) {
            return;
        }
        int segments = (count + length - 1) / length;
        shapeTaper(count / segments);
        for (int segment = 0; segment < segments; segment++) {
            for (int sensor = 0; sensor < mirrors.length; sensor++) {
                fillTapered(samples[2 * sensor], segment * taperSamples, signal[0]);
                fillTapered(samples[2 * sensor + 1], segment * taperSamples, signal[1]);
                transform.forward(signal[0], signal[1], rows[2 * sensor], rows[2 * sensor + 1]);
            }
            addPowersAndMirrors(unit * unit / length);
            for (int span = 0; span < plan.spans().size(); span++) {
                Bins run = plan.spans().get(span);
                adder.add(
                        rows,
                        column(run.first()),
                        column(run.last()) + 1,
                        unit * unit / length,
                        sums,
                        plan.firstSubBand(span));
            }
            energy += taperSquares;
            effectiveSamples += taperSquares * taperSquares / taperFourths;
        }
    }

    private void shapeTaper(int samples) {
        if (samples != taperSamples) {
            taperSamples = samples;
            taperSum = 0;
            taperSquares = 0;
            taperFourths = 0;
            for (int n = 0; n < samples; n++) {
                double intoEdge = (Math.min(n, samples - 1 - n) + 0.5) / (EDGE * samples);
                double weight = intoEdge < 1 ? 0.5 - 0.5 * Math.cos(Math.PI * intoEdge) : 1;
                taper[n] = (float) weight;
                taperSum += weight;
                taperSquares += weight * weight;
                taperFourths += weight * weight * weight * weight;
            }
        }
    }

    /** The DC offset is taken off first, since the taper would spread it. */
    private void fillTapered(float[] samples, int from, float[] row) {
        System.arraycopy(samples, from, row, 0, taperSamples);
        Arrays.fill(row, taperSamples, length, 0);
        int edge = (int) Math.ceil(EDGE * taperSamples);
        applyTaper(row, 0, edge);
        applyTaper(row, Math.max(edge, taperSamples - edge), taperSamples);
        kernel.moments(row, taperSamples, moments);
        float mean = (float) (moments[0] / taperSum);
        for (int n = 0; n < taperSamples; n++) {
            row[n] -= taper[n] * mean;
        }
    }

    private void applyTaper(float[] row, int from, int to) {
        for (int n = from; n < to; n++) {
            row[n] *= taper[n];
        }
    }

    private void addPowersAndMirrors(double scale) {
        float[] products = signal[0]; // free between two segments
        Arrays.fill(products, 0);
        for (float[] row : rows) {
            for (int at = 0; at < length; at++) {
                products[at] += row[at] * row[at];
            }
        }
        for (int at = 0; at < length; at++) {
            binPowers[at] += products[at];
        }
        for (int subBand = 0; subBand < bins.length; subBand++) {
            float surplus = 0;
            for (int at = column(bins[subBand].first()); at <= column(bins[subBand].last()); at++) {
                surplus += products[at] - (float) SUSPECT * products[-at & (length - 1)];
            }
            for (int sensor = 0; surplus < 0 && sensor < mirrors.length; sensor++) {
                addMirror(sensor, subBand, scale);
            }
        }
    }

    private void addMirror(int sensor, int subBand, double scale) {
        float[] re = rows[2 * sensor];
        float[] im = rows[2 * sensor + 1];
        for (int at = column(bins[subBand].first()); at <= column(bins[subBand].last()); at++) {
            float u = re[-at & (length - 1)];
            float v = im[-at & (length - 1)];
            mirrors[sensor][3 * subBand] += scale * (re[at] * u - im[at] * v);
            mirrors[sensor][3 * subBand + 1] += scale * (re[at] * v + im[at] * u);
            mirrors[sensor][3 * subBand + 2] += scale * (u * u + v * v);
        }
    }

    private int column(int bin) {
        return bin + length / 2;
    }

    int count() {
        return bins.length;
    }

    Bins bins(int subBand) {
        return bins[subBand];
    }

    HermitianSum sum(int subBand) {
        return sums[subBand];
    }

    /** The sum of the tapers' squares: how many samples' energy the sums hold. */
    double energySamples() {
        return energy;
    }

    /** How many independent vectors a sub-band's sum is worth. */
    double snapshots(int subBand) {
        return effectiveSamples * bins[subBand].count() / length;
    }

    /** The bin of a sub-band in which the sensors hear most. */
    int strongestBin(int subBand) {
        int strongest = bins[subBand].first();
        for (int bin = strongest; bin <= bins[subBand].last(); bin++) {
            strongest = binPowers[column(bin)] > binPowers[column(strongest)] ? bin : strongest;
        }
        return strongest;
    }

    boolean isImage(int subBand) {
        return images[subBand];
    }

    /**
     * Marks the sub-bands that hold a faint conjugate copy of the signal at minus their frequency, and little else: an
     * emitter there is no copy. A copy that is too faint to show in one of them may show in all together.
     */
    boolean findImages() {
        int sensors = mirrors.length;
        double evidence = 0;
        int terms = 0;
        for (int subBand = 0; subBand < bins.length; subBand++) {
            double power = 0;
            double mirrorPower = 0;
            double copied = 0;
            for (int sensor = 0; sensor < sensors; sensor++) {
                double re = mirrors[sensor][3 * subBand];
                double im = mirrors[sensor][3 * subBand + 1];
                power += sums[subBand].re(sensor, sensor) / sensors;
                mirrorPower += mirrors[sensor][3 * subBand + 2] / sensors;
                copied += (re * re + im * im) / (mirrors[sensor][3 * subBand + 2] + Double.MIN_NORMAL) / sensors;
            }
            double snapshots = snapshots(subBand);
            images[subBand] = snapshots >= FEWEST_IMAGE_SNAPSHOTS
                    && power < STRONGEST_IMAGE * mirrorPower
                    && copied > IMAGE_SHARE * (neighboursShare(subBand) - 2 * power / Math.sqrt(snapshots));
            evidence += images[subBand] ? sensors * snapshots * copied / (power + Double.MIN_NORMAL) : 0;
            terms += images[subBand] ? sensors : 0;
        }
        boolean found = evidence > Occupancy.chanceLimit(terms);
        if (!found) {
            Arrays.fill(images, false);
        }
        return found;
    }

    /** The power that neighbouring antennas have in common. */
    private double neighboursShare(int subBand) {
        double sum = 0;
        for (int sensor = 1; sensor < mirrors.length; sensor++) {
            sum += Math.hypot(sums[subBand].re(sensor, sensor - 1), sums[subBand].im(sensor, sensor - 1));
        }
        return sum / (mirrors.length - 1);
    }
}
