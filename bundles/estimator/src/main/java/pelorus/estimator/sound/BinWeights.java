package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.judge.FeatureRow;

/**
 * How far each bin holds more than spatially white noise. The weights sum to 1, and cut the band into quarters of equal
 * weight, so that no measure depends on a frequency in hertz or on how much of the band is empty.
 */
final class BinWeights {
    static final int QUARTERS = 4;
    /** The weight of a bin of plain noise beside that of a full one. Faint wide sources are heard through it. */
    static final float EMPTY_WEIGHT = 0.05f;

    final float[] values;
    private final Aperture aperture;
    private final float[] scratch;
    private final int[] quarters;
    private final float[] sums = new float[2 * QUARTERS];
    private double occupiedBins;
    private double rmsHz;

    BinWeights(Aperture aperture, int bins) {
        this.aperture = aperture;
        values = new float[bins];
        scratch = new float[bins];
        quarters = new int[bins];
    }

    /** Takes the sums of a covariance with a unit diagonal over the pairs of each lag. */
    void update(BinVector[] lagSums, double snapshots, float[] hz) {
        Arrays.fill(scratch, 0);
        for (int lag = 0; lag < aperture.lags(); lag++) {
            float perPair = 1f / aperture.pairCount(lag);
            BinVector sum = lagSums[lag];
            for (int bin = 0; bin < values.length; bin++) {
                scratch[bin] += (sum.re[bin] * sum.re[bin] + sum.im[bin] * sum.im[bin]) * perPair;
            }
        }
        smooth(scratch, values);
        float chance = (float) (aperture.lags() / snapshots);
        occupiedBins = 0;
        for (int bin = 0; bin < values.length; bin++) {
            float excess = values[bin] > chance ? 1 - chance / values[bin] : 0;
            values[bin] = EMPTY_WEIGHT + excess * excess;
            occupiedBins += values[bin];
        }
        double below = 0;
        double squares = 0;
        for (int bin = 0; bin < values.length; bin++) {
            values[bin] /= (float) occupiedBins;
            quarters[bin] = Math.min(QUARTERS - 1, (int) (QUARTERS * (below + values[bin] / 2)));
            below += values[bin];
            squares += (double) values[bin] * hz[bin] * hz[bin];
        }
        rmsHz = Math.sqrt(squares);
    }

    /** The mean of each value and its two neighbours on either side: the main lobe of a Hann window. */
    static void smooth(float[] values, float[] smoothed) {
        int last = values.length - 1;
        float farBelow = values[0];
        float below = values[0];
        float centre = values[0];
        float above = values[Math.min(last, 1)];
        for (int bin = 0; bin <= last; bin++) {
            float farAbove = values[Math.min(last, bin + 2)];
            smoothed[bin] = (farBelow + below + centre + above + farAbove) / 5;
            farBelow = below;
            below = centre;
            centre = above;
            above = farAbove;
        }
    }

    double mean(float[] perBin) {
        float sum = 0;
        for (int bin = 0; bin < values.length; bin++) {
            sum += values[bin] * perBin[bin];
        }
        return sum;
    }

    /** A mean over its standard deviation. */
    double steadiness(float[] perBin) {
        double mean = mean(perBin);
        double variance = 0;
        for (int bin = 0; bin < values.length; bin++) {
            variance += values[bin] * (perBin[bin] - mean) * (perBin[bin] - mean);
        }
        return mean / Math.sqrt(variance + Float.MIN_NORMAL);
    }

    /** Adds the mean of each quarter, on a scale that is linear up to a unit and logarithmic beyond. */
    void addQuarters(float[] perBin, double unit, FeatureRow row) {
        Arrays.fill(sums, 0);
        for (int bin = 0; bin < values.length; bin++) {
            sums[2 * quarters[bin]] += values[bin] * perBin[bin];
            sums[2 * quarters[bin] + 1] += values[bin];
        }
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            row.addCompressed(sums[2 * quarter] / sums[2 * quarter + 1] / unit);
        }
    }

    /** The highest level that a few neighbouring bins hold together. */
    double peak(float[] perBin) {
        smooth(perBin, scratch);
        float highest = scratch[0];
        for (float value : scratch) {
            highest = Math.max(highest, value);
        }
        return highest;
    }

    int quarter(int bin) {
        return quarters[bin];
    }

    double occupiedBins() {
        return occupiedBins;
    }

    double rmsHz() {
        return rmsHz;
    }
}
