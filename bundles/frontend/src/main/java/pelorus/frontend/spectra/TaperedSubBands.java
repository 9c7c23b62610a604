package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubBandPlan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.numerics.kernel.TaperedFft;

/** Sub-bands from segments whose edges are tapered, so that a strong signal stays in its own, and without I/Q images. */
final class TaperedSubBands extends SubBandCovariances {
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

    private final float[] taper;
    private final float[][] rows;
    private final float[] binPowers;

    /** For each sensor and sub-band: Σ y(f) y(−f) as a complex value, and Σ |y(−f)|². */
    private final double[][] mirrors;

    private final boolean[] images;
    private int taperSamples;
    private double taperSum;
    private double taperSquares;
    private double taperFourths;
    private double energy;

    TaperedSubBands(Plan whole, SubBandPlan plan, Kernel kernel) {
        super(whole, plan, kernel);
        taper = new float[length];
        rows = new float[2 * whole.layout().sensors()][length];
        binPowers = new float[length];
        mirrors = new double[whole.layout().sensors()][3 * bins.length];
        images = new boolean[bins.length];
    }

    static long memoryBytes(SubBandPlan plan, int sensors, Kernel kernel) {
        return SubBandCovariances.memoryBytes(plan, sensors, kernel)
                + (2L * sensors + 2) * plan.transformLength() * Float.BYTES
                + 3L * Double.BYTES * sensors * (plan.firstSubBand(plan.spans().size()) + 1);
    }

    @Override
    void clear() {
        super.clear();
        if (energy > 0) {
            for (double[] row : mirrors) {
                Arrays.fill(row, 0);
            }
            Arrays.fill(binPowers, 0);
        }
        energy = 0;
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
            addBins(rows, unit, taperSquares * taperSquares / taperFourths);
            energy += taperSquares;
        }
    }

    private void shapeTaper(int samples) {
        if (samples != taperSamples) {
            taperSamples = samples;
            taperSum = 0;
            taperSquares = 0;
            taperFourths = 0;
            for (int n = 0; n < samples; n++) {
                double weight = TaperedFft.tukey(n, samples, EDGE);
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
        PlainKernel.addRow(products, 1, binPowers);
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

    /** The sum of the tapers' squares: how many samples' energy the sums hold. */
    double energySamples() {
        return energy;
    }

    /** Writes a multiple of some sub-bands' sum, and returns how many independent vectors it is worth. */
    double sum(int from, int to, double factor, HermitianSum total) {
        total.clear();
        double snapshots = 0;
        for (int subBand = from; subBand < to; subBand++) {
            total.add(sums[subBand], factor);
            snapshots += images[subBand] ? 0 : snapshots(subBand);
        }
        return snapshots;
    }

    /** That of the bin in which the sensors hear most. */
    @Override
    double peakHz(int subBand) {
        int strongest = bins[subBand].first();
        for (int bin = strongest; bin <= bins[subBand].last(); bin++) {
            strongest = binPowers[column(bin)] > binPowers[column(strongest)] ? bin : strongest;
        }
        return binHz * strongest;
    }

    /**
     * Empties the sub-bands that hold a faint conjugate copy of the signal at minus their frequency, and little else: an
     * emitter there is no copy. A copy that is too faint to show in one of them may show in all together.
     */
    boolean removeImages() {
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
        for (int subBand = 0; subBand < bins.length; subBand++) {
            images[subBand] &= found;
            if (images[subBand]) {
                sums[subBand].clear();
            }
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
