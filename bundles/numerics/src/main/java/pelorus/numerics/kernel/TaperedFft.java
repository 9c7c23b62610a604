package pelorus.numerics.kernel;

import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.FloatFFT_1D;

/** One step of a short-time transform: a segment of one channel is tapered and transformed. Bins lie as in JTransforms. */
public final class TaperedFft {
    private final boolean complex;
    private final FloatFFT_1D transform;
    private final float[] taper;

    /** The taper gives each sample's weight. */
    public TaperedFft(int length, boolean complex, IntToDoubleFunction taper) {
        this.complex = complex;
        transform = Transforms.ofLength(length);
        this.taper = new float[length];
        for (int n = 0; n < length; n++) {
            this.taper[n] = (float) taper.applyAsDouble(n);
        }
    }

    /** Its mean is 1/2, and its mean square 3/8. */
    public static IntToDoubleFunction hann(int length) {
        return n -> 0.5 - 0.5 * Math.cos(2 * Math.PI * n / length);
    }

    /** Tukey's taper: level but for a cosine edge at either end, each of which takes a share of the samples. */
    public static double tukey(int n, int samples, double edgeShare) {
        double intoEdge = (Math.min(n, samples - 1 - n) + 0.5) / (edgeShare * samples);
        return intoEdge < 1 ? 0.5 - 0.5 * Math.cos(Math.PI * intoEdge) : 1;
    }

    /** Sample n is at {@code first + n * stride}. With a first of 0 and no gaps, the bins may be the same array. */
    public void forward(float[] samples, int first, int stride, float[] bins) {
        int parts = complex ? 2 : 1;
        for (int part = 0; part < parts; part++) {
            for (int n = 0; n < taper.length; n++) {
                bins[parts * n + part] = taper[n] * samples[first + n * stride + part];
            }
        }
        if (complex) {
            transform.complexForward(bins);
        } else {
            transform.realForward(bins);
        }
    }

    /** Turns bins back into samples, in place, and tapers them once more. */
    public void inverse(float[] bins) {
        if (complex) {
            transform.complexInverse(bins, true);
        } else {
            transform.realInverse(bins, true);
        }
        int parts = complex ? 2 : 1;
        for (int at = 0; at < parts * taper.length; at++) {
            bins[at] *= taper[at / parts];
        }
    }
}
