package pelorus.frontend.geometry;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.Parabola;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Transforms;

/**
 * The generalised cross-correlation of two microphones (Knapp and Carter 1976): the mean of Re X exp(2πj k n / N) over the
 * bins k of their weighted cross spectrum X. The N lags span one segment, and wrap round. For one thread.
 */
public final class CrossCorrelation {
    /** Keeps the bins that hold nothing but a window's leakage from counting. */
    private static final float POWER_FLOOR = 1e-4f;

    /** A clear peak is this many times as high as its rivals. A band of one octave gives rivals of 0.83. */
    private static final double CLEAR = 1.5;

    private static final double STANDARD_ERRORS = 6;

    /** The size that each bin is given: 1 (PHAT), its coherence γ (SCOT), or γ². */
    public enum Weighting {
        EQUAL,
        COHERENCE,
        SQUARED_COHERENCE
    }

    private final Weighting weighting;
    private final int firstBin;
    private final int bins;
    private final FloatFFT_1D transform;
    private final float[] values;

    /** Σ |X|², and the variance of the correlation's slope from one snapshot. */
    private double squares;

    private double slopeVariance;

    public CrossCorrelation(Weighting weighting, int firstBin, int bins, int leastLags) {
        this.weighting = weighting;
        this.firstBin = firstBin;
        this.bins = bins;
        values = new float[2 * Integer.highestOneBit(leastLags)];
        transform = Transforms.ofLength(values.length);
    }

    public static long memoryBytes(int leastLags) {
        int length = 2 * Integer.highestOneBit(leastLags);
        return Transforms.memoryBytes(length) + (long) Float.BYTES * length;
    }

    /** N. */
    public int length() {
        return values.length;
    }

    /** The peak then lies at the lag by which sensor i hears the sound later than sensor j. */
    public void measure(Spectra spectra, int i, int j) {
        clear();
        int stride = 2 * spectra.sensors();
        for (int band = 0; band < bins; band++) {
            float[] r = spectra.covariance(band);
            float powers = (r[i * (stride + 2)] + POWER_FLOOR) * (r[j * (stride + 2)] + POWER_FLOOR);
            put(band, r[i * stride + 2 * j], r[i * stride + 2 * j + 1], powers);
        }
        transform.realInverse(values, false);
    }

    /** The same from each bin's plain sums, for j < i. */
    public void measure(HermitianSum[] sums, int i, int j) {
        clear();
        for (int band = 0; band < bins; band++) {
            put(band, sums[band].re(i, j), sums[band].im(i, j), sums[band].re(i, i) * sums[band].re(j, j));
        }
        transform.realInverse(values, false);
    }

    private void clear() {
        Arrays.fill(values, 0);
        squares = 0;
        slopeVariance = 0;
    }

    private void put(int band, double re, double im, double powers) {
        double cross = re * re + im * im;
        double weight = switch (weighting) {
            case EQUAL -> 1 / (bins * (Math.sqrt(cross) + Float.MIN_NORMAL));
            case COHERENCE -> 1 / (bins * Math.sqrt(powers));
            case SQUARED_COHERENCE -> Math.sqrt(cross) / (bins * powers);
        };
        values[2 * (firstBin + band)] = (float) (weight * re);
        values[2 * (firstBin + band) + 1] = (float) (weight * im);
        squares += weight * weight * cross;
        // A bin's phase has the variance (1 − γ²) / 2γ².
        slopeVariance += Math.pow(weight * 2 * Math.PI * (firstBin + band) / values.length, 2) * (powers - cross) / 2;
    }

    public float at(int lag) {
        return values[lag & (values.length - 1)];
    }

    /** Where it is highest, or with a sign of −1 lowest, among the lags from −reach up to reach. */
    public int peak(int sign, int reach) {
        int peak = 0;
        float highest = sign * at(0);
        for (int lag = -reach; lag < reach; lag++) {
            if (sign * at(lag) > highest) {
                highest = sign * at(lag);
                peak = lag;
            }
        }
        return peak;
    }

    /** A peak's place between the lags. */
    public double refine(int peak) {
        return peak + Parabola.top(at(peak - 1), at(peak), at(peak + 1));
    }

    /** The sign of the largest peak, or 0 if random phases could give it, or one of the other sign is nearly as large. */
    public int polarity() {
        float top = at(peak(1, values.length / 2));
        float bottom = -at(peak(-1, values.length / 2));
        float height = Math.max(top, bottom);
        boolean clear = height > STANDARD_ERRORS * Math.sqrt(squares) && height >= CLEAR * Math.min(top, bottom);
        return !clear ? 0 : top > bottom ? 1 : -1;
    }

    /** The standard error of a peak's lag. Diffuse sound has a peak with a flat top, on which noise alone picks the lag. */
    public double lagError(int peak, long snapshots) {
        double bend = 2 * at(peak) - at(peak - 1) - at(peak + 1);
        return Math.sqrt(Math.max(0, slopeVariance) / (double) snapshots) / Math.abs(bend);
    }

    /** Whether a second source has a peak that is nearly as large. */
    public boolean hasRival(int peak) {
        float sign = Math.signum(at(peak));
        for (int lag = -values.length / 2; lag < values.length / 2; lag++) {
            float value = sign * at(lag);
            if (lag != peak
                    && CLEAR * value >= sign * at(peak)
                    && value >= Math.max(sign * at(lag - 1), sign * at(lag + 1))) {
                return true;
            }
        }
        return false;
    }
}
