package pelorus.frontend.spectra;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.frontend.kernel.HermitianSum;
import pelorus.frontend.kernel.Kernel;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.SubChannelPlan;
import pelorus.numerics.Transforms;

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

    private final Kernel kernel;
    private final int length;
    private final Bins[] bins;
    private final FloatFFT_1D transform;
    private final float[] taper;
    private final float[] buffer;
    private final float[][] rows;
    private final float[] binPowers;
    private final HermitianSum[] sums;
    private final HermitianSum segmentSum;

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
        length = plan.transformLength();
        bins = plan.subBands().toArray(Bins[]::new);
        transform = Transforms.ofLength(length);
        taper = new float[length];
        buffer = new float[2 * length];
        rows = new float[2 * sensors][length];
        binPowers = new float[length];
        sums = new HermitianSum[bins.length];
        Arrays.setAll(sums, subBand -> new HermitianSum(sensors));
        segmentSum = new HermitianSum(sensors);
        images = new boolean[bins.length];
        mirrors = new double[sensors][3 * bins.length];
    }

    static long memoryBytes(SubChannelPlan plan, int sensors) {
        return (plan.firstSubBand(plan.spans().size()) + 1)
                        * (HermitianSum.memoryBytes(sensors) + 3L * Double.BYTES * sensors + 48)
                + (2L * sensors + 4) * plan.transformLength() * Float.BYTES
                + Transforms.memoryBytes(plan.transformLength());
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
                transform(samples[2 * sensor], samples[2 * sensor + 1], segment * taperSamples);
                keepBins(sensor, unit * unit / length);
            }
            for (int subBand = 0; subBand < sums.length; subBand++) {
                segmentSum.clear();
                kernel.addCovariance(rows, column(bins[subBand].first()), column(bins[subBand].last()) + 1, segmentSum);
                sums[subBand].add(segmentSum, unit * unit / length);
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
    private void transform(float[] re, float[] im, int from) {
        double sumRe = 0;
        double sumIm = 0;
        for (int n = 0; n < taperSamples; n++) {
            sumRe += taper[n] * re[from + n];
            sumIm += taper[n] * im[from + n];
        }
        float meanRe = (float) (sumRe / taperSum);
        float meanIm = (float) (sumIm / taperSum);
        for (int n = 0; n < taperSamples; n++) {
            buffer[2 * n] = taper[n] * (re[from + n] - meanRe);
            buffer[2 * n + 1] = taper[n] * (im[from + n] - meanIm);
        }
        Arrays.fill(buffer, 2 * taperSamples, buffer.length, 0);
        transform.complexForward(buffer);
    }

    private void keepBins(int sensor, double scale) {
        float[] re = rows[2 * sensor];
        float[] im = rows[2 * sensor + 1];
        for (int subBand = 0; subBand < bins.length; subBand++) {
            float productRe = 0;
            float productIm = 0;
            float mirrorPower = 0;
            for (int bin = bins[subBand].first(); bin <= bins[subBand].last(); bin++) {
                float x = buffer[2 * (bin & (length - 1))];
                float y = buffer[2 * (bin & (length - 1)) + 1];
                float u = buffer[2 * (-bin & (length - 1))];
                float v = buffer[2 * (-bin & (length - 1)) + 1];
                re[column(bin)] = x;
                im[column(bin)] = y;
                binPowers[column(bin)] += x * x + y * y;
                productRe += x * u - y * v;
                productIm += x * v + y * u;
                mirrorPower += u * u + v * v;
            }
            mirrors[sensor][3 * subBand] += scale * productRe;
            mirrors[sensor][3 * subBand + 1] += scale * productIm;
            mirrors[sensor][3 * subBand + 2] += scale * mirrorPower;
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
