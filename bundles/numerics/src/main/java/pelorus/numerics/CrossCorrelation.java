package pelorus.numerics;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.numerics.kernel.Transforms;

/**
 * The generalised cross-correlation of two real signals (Knapp and Carter 1976): Re Σ X exp(2πj k n / N) over the bins k
 * of a cross spectrum X, which the caller has weighted. The N lags span one segment, and wrap round. For one thread.
 */
public final class CrossCorrelation {
    private final FloatFFT_1D transform;
    private final float[] values;

    /** There are at least so many lags to a cycle of the last bin. */
    public CrossCorrelation(int lastBin, int lagsPerCycle) {
        values = new float[length(lastBin, lagsPerCycle)];
        transform = Transforms.ofLength(values.length);
    }

    private static int length(int lastBin, int lagsPerCycle) {
        return 2 * Integer.highestOneBit(lagsPerCycle * lastBin);
    }

    public static long memoryBytes(int lastBin, int lagsPerCycle) {
        int length = length(lastBin, lagsPerCycle);
        return Transforms.memoryBytes(length) + (long) Float.BYTES * length;
    }

    /** N. */
    public int length() {
        return values.length;
    }

    /** Starts on another pair. */
    public void clear() {
        Arrays.fill(values, 0);
    }

    /** Takes X for a bin from 1 up. With X = a conj(b), the peak lies at the lag by which a follows b. */
    public void set(int bin, double re, double im) {
        values[2 * bin] = (float) re;
        values[2 * bin + 1] = (float) im;
    }

    /** Turns the bins into lags. */
    public void transform() {
        transform.realInverse(values, false);
    }

    public float at(int lag) {
        return values[lag & (values.length - 1)];
    }

    /** Where it is highest, or with a sign of −1 lowest, among the lags from −reach up to reach. */
    public int peak(int sign, int reach) {
        int peak = 0;
        for (int lag = -reach; lag < reach; lag++) {
            peak = sign * at(lag) > sign * at(peak) ? lag : peak;
        }
        return peak;
    }

    /** Minus the second difference. */
    public double bend(int lag) {
        return 2 * at(lag) - at(lag - 1) - at(lag + 1);
    }

    /** The top of the parabola through a peak and its neighbours, within half a lag of it. */
    public double refine(int peak) {
        double step = bend(peak) == 0 ? 0 : (at(peak + 1) - at(peak - 1)) / (2 * bend(peak));
        return peak + Math.max(-0.5, Math.min(0.5, step));
    }
}
