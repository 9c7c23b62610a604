package pelorus.frontend.alignment;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.Transforms;

/** The peak of two microphones' cross-correlation, over all lags of a segment, with each bin weighted by its coherence. */
final class PairLags {
    /** A peak must be this many times as high as its rivals. A band of one octave gives rivals of 0.83. */
    private static final double CLEAR = 1.5;

    private static final double STANDARD_ERRORS = 6;
    private static final int LAGS_PER_CYCLE = 6;

    /** Keeps the bins that hold nothing but a window's leakage from counting. */
    private static final float POWER_FLOOR = 1e-4f;

    private final Bins bins;
    private final double stepS;
    private final FloatFFT_1D transform;
    private final float[] correlation;
    private double lagS;
    private double lagErrorS;
    private double slopeError;
    private boolean alone;

    PairLags(Plan plan) {
        bins = plan.bins();
        correlation = new float[length(plan)];
        stepS = bins.transformLength() / plan.format().rateHz() / correlation.length;
        transform = Transforms.ofLength(correlation.length);
    }

    /** Within an octave, a change of sign looks like a lag of half a cycle. */
    static boolean suits(Plan plan) {
        return plan.bins().last() > 2 * plan.bins().first();
    }

    private static int length(Plan plan) {
        return 2 * Integer.highestOneBit(LAGS_PER_CYCLE * plan.bins().last());
    }

    static long memoryBytes(Plan plan) {
        return Transforms.memoryBytes(length(plan)) + (long) Float.BYTES * length(plan);
    }

    /** Correlates a sensor with the one before it. Returns the sign of the peak, or 0 if it has no clear one. */
    int measure(Spectra spectra, int sensor) {
        double chance = correlate(spectra, sensor);
        int top = 0;
        int bottom = 0;
        for (int lag = 1; lag < correlation.length; lag++) {
            top = correlation[lag] > correlation[top] ? lag : top;
            bottom = correlation[lag] < correlation[bottom] ? lag : bottom;
        }
        int sign = correlation[top] > -correlation[bottom] ? 1 : -1;
        int peak = sign > 0 ? top : bottom;
        float height = sign * correlation[peak];
        if (height <= STANDARD_ERRORS * chance || height < CLEAR * -sign * correlation[sign > 0 ? bottom : top]) {
            return 0;
        }
        alone = true;
        for (int lag = 0; lag < correlation.length; lag++) {
            float value = sign * correlation[lag];
            alone &= lag == peak || CLEAR * value < height || value < sign * at(lag - 1) || value < sign * at(lag + 1);
        }
        double bend = 2 * at(peak) - at(peak - 1) - at(peak + 1);
        double fraction = (at(peak + 1) - at(peak - 1)) / (2 * bend);
        lagErrorS = slopeError / Math.abs(bend) * stepS;
        lagS = Math.IEEEremainder(peak + fraction, correlation.length) * stepS;
        return sign;
    }

    /** By how much the sensor hears the sound later than the one before it. */
    double lagS() {
        return lagS;
    }

    /** Its standard error. Diffuse sound has a peak with a flat top, on which noise alone picks the lag. */
    double lagErrorS() {
        return lagErrorS;
    }

    /** Whether no second source has a peak nearly as high. */
    boolean isAlone() {
        return alone;
    }

    private float at(int lag) {
        return correlation[lag & (correlation.length - 1)];
    }

    /** Returns the rms value that the same weights would give with random phases. */
    private double correlate(Spectra spectra, int i) {
        Arrays.fill(correlation, 0);
        int stride = 2 * spectra.sensors();
        double squares = 0;
        double slopeSquares = 0;
        for (int band = 0; band < bins.count(); band++) {
            float[] r = spectra.covariance(band);
            float re = r[i * stride + 2 * (i - 1)];
            float im = r[i * stride + 2 * (i - 1) + 1];
            float powers = (r[i * (stride + 2)] + POWER_FLOOR) * (r[(i - 1) * (stride + 2)] + POWER_FLOOR);
            float weight = (float) Math.sqrt(re * re + im * im) / powers;
            correlation[2 * (bins.first() + band)] = weight * re;
            correlation[2 * (bins.first() + band) + 1] = weight * im;
            squares += weight * weight * (re * re + im * im);
            // A term of size γ² has the phase variance (1 − γ²) / 2Mγ².
            double share = (re * re + im * im) / powers;
            slopeSquares += share * (1 - share) * Math.pow(2 * Math.PI * (bins.first() + band) / correlation.length, 2);
        }
        transform.realInverse(correlation, true);
        slopeError = Math.sqrt(2 * Math.max(0, slopeSquares) / (double) spectra.snapshotCount()) / correlation.length;
        return 2 * Math.sqrt(squares) / correlation.length;
    }
}
