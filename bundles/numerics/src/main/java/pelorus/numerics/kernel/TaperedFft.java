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
        int parts = complex ? 2 : 1;
        this.taper = new float[parts * length];
        for (int at = 0; at < parts * length; at++) {
            this.taper[at] = (float) taper.applyAsDouble(at / parts);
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

    /** Turns samples into bins, in place. */
    public void forward(float[] bins) {
        applyTaper(bins);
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
        applyTaper(bins);
    }

    private void applyTaper(float[] samples) {
        for (int at = 0; at < taper.length; at++) {
            samples[at] *= taper[at];
        }
    }
}
