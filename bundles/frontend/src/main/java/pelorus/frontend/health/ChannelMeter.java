package pelorus.frontend.health;

import java.util.Arrays;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;

/** Measures each sensor's samples over a frame: mean, power, extremes, and whether it repeats another's. */
public final class ChannelMeter {
    // Between these, sums of squares in float neither overflow nor lose their small terms.
    private static final double MIN_FLOAT_ENERGY = 1e-18;
    private static final double MAX_FLOAT_ENERGY = 1e24;
    private static final double SAME_ENERGY = 1e-4;
    private static final double FLOAT_SUM_ERROR = 1e-7;

    private final Kernel kernel;
    private final int parts;
    private final double[] sums;
    private final double[] energies;
    private final Extremes[] extremes;
    private final int[] twins;
    private final int[] earlierTwins;
    private final double[] moments = new double[2];
    private long samples;

    public ChannelMeter(Kernel kernel, int sensors, boolean complex) {
        this.kernel = kernel;
        parts = complex ? 2 : 1;
        sums = new double[parts * sensors];
        energies = new double[parts * sensors];
        extremes = new Extremes[parts * sensors];
        Arrays.setAll(extremes, row -> new Extremes());
        twins = new int[sensors];
        earlierTwins = new int[sensors];
        clear();
    }

    /** Whether a row with this sum of squares can be multiplied out in float as it is. */
    public static boolean fitsFloat(double energy) {
        return energy > MIN_FLOAT_ENERGY && energy < MAX_FLOAT_ENERGY;
    }

    public void clear() {
        Arrays.fill(sums, 0);
        Arrays.fill(energies, 0);
        Arrays.fill(twins, 0);
        for (Extremes row : extremes) {
            row.clear();
        }
        samples = 0;
    }

    /**
     * Takes in the start of each row.
     *
     * @param stride the search for extremes looks at one sample in this many
     * @return the largest sum of squares among the rows; not finite if a sample is not
     */
    public double observe(float[][] rows, int count, int stride) {
        double largest = 0;
        for (int row = 0; row < rows.length; row++) {
            kernel.moments(rows[row], count, moments);
            if (!fitsFloat(moments[1])) {
                PlainKernel.exactMoments(rows[row], 0, count, moments);
            }
            sums[row] += moments[0];
            energies[row] += moments[1];
            largest = Math.max(largest, moments[1]);
            extremes[row].observe(rows[row], count, stride);
        }
        samples += count;
        splitTwins(rows, count);
        return largest;
    }

    public long samples() {
        return samples;
    }

    /** The mean of a row: of a sensor's real samples, or of its I or its Q. */
    public double mean(int row) {
        return sums[row] / Math.max(1, samples);
    }

    /** With the mean kept. Not finite if a sample was not. */
    public double meanSquare(int sensor) {
        return (energies[parts * sensor] + (parts == 2 ? energies[2 * sensor + 1] : 0)) / Math.max(1, samples);
    }

    /** The power without the mean, as far as rounding lets it be known. */
    double variance(int sensor) {
        double variance = meanSquare(sensor);
        boolean flat = true;
        for (int row = parts * sensor; row < parts * (sensor + 1); row++) {
            variance -= mean(row) * mean(row);
            flat &= extremes[row].isFlat();
        }
        double rounding = FLOAT_SUM_ERROR * meanSquare(sensor);
        return flat && variance <= 100 * rounding ? 0 : Math.max(variance, rounding);
    }

    /** The mean; for I/Q, its size. */
    public double offset(int sensor) {
        return parts == 1 ? mean(sensor) : Math.hypot(mean(2 * sensor), mean(2 * sensor + 1));
    }

    public double peak(int sensor) {
        return Math.max(extremes[parts * sensor].peak(), extremes[lastRow(sensor)].peak());
    }

    double shareAtFullScale(int sensor) {
        return Math.max(extremes[parts * sensor].shareAtFullScale(), extremes[lastRow(sensor)].shareAtFullScale());
    }

    double shareAtLimits(int sensor) {
        return Math.max(extremes[parts * sensor].shareAtLimits(), extremes[lastRow(sensor)].shareAtLimits());
    }

    /** The first sensor whose samples all equal this one's, which may be itself. */
    int twin(int sensor) {
        return twins[sensor];
    }

    private int lastRow(int sensor) {
        return parts * (sensor + 1) - 1;
    }

    private void splitTwins(float[][] rows, int count) {
        System.arraycopy(twins, 0, earlierTwins, 0, twins.length);
        for (int sensor = 0; sensor < twins.length; sensor++) {
            int twin = earlierTwins[sensor];
            while (twin < sensor && !(earlierTwins[twin] == earlierTwins[sensor] && same(rows, count, twin, sensor))) {
                twin++;
            }
            twins[sensor] = twin;
        }
    }

    private boolean same(float[][] rows, int count, int one, int other) {
        for (int part = 0; part < parts; part++) {
            int a = parts * one + part;
            int b = parts * other + part;
            if (Math.abs(energies[a] - energies[b]) > SAME_ENERGY * energies[a]
                    || !Arrays.equals(rows[a], 0, count, rows[b], 0, count)) {
                return false;
            }
        }
        return true;
    }
}
