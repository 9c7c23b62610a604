package pelorus.finder.separation;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.numerics.kernel.Transforms;

/**
 * A short-time transform that can be undone. Segments overlap by half and are tapered by a sine going in and again
 * coming out, which adds up to 1. The first is centred on the first sample, so that nothing is faded in or delayed.
 */
final class Stft {
    private final StreamFormat format;
    private final List<Integer> channels;
    private final int hop;
    private final FloatFFT_1D transform;
    private final float[] taper;
    private final float[] samples;
    private final float[][] spectra;
    private long centre;
    private int olderSamples;
    private int newerSamples;

    Stft(StreamFormat format, List<Integer> channels, int length) {
        this.format = format;
        this.channels = channels;
        hop = length / 2;
        transform = Transforms.ofLength(length);
        taper = new float[length];
        for (int n = 0; n < length; n++) {
            taper[n] = (float) Math.sin(Math.PI * (n + 0.5) / length);
        }
        samples = new float[length * format.floatsPerSample()];
        spectra = new float[channels.size()][2 * length];
    }

    /** Moves on by half a segment. False when every sample has been in the older half. */
    boolean advance(SampleSource source) throws IOException {
        int half = samples.length / 2;
        System.arraycopy(samples, half, samples, 0, half);
        Arrays.fill(samples, half, samples.length, 0);
        boolean over = centre + newerSamples > 0 && newerSamples < hop;
        centre += newerSamples;
        olderSamples = newerSamples;
        newerSamples = 0;
        while (!over && newerSamples < hop) {
            int read = source.read(samples, hop + newerSamples, hop - newerSamples);
            over = read == SampleSource.END;
            if (!over) {
                newerSamples += read;
                centre += source.samplesLostBeforeLastRead();
            }
        }
        return olderSamples + newerSamples > 0;
    }

    double centreS() {
        return centre / format.rateHz();
    }

    /** How many of the input's samples the older half holds: those that this segment completes. */
    int completedSamples() {
        return olderSamples;
    }

    /** Each sensor's complex bins, in the FFT's order. */
    float[][] spectra() {
        int floats = format.complex() ? 2 : 1;
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            float[] bins = spectra[sensor];
            int at = floats * channels.get(sensor);
            for (int n = 0; n < taper.length; n++, at += format.floatsPerSample()) {
                bins[2 * n] = taper[n] * finite(samples[at]);
                bins[2 * n + 1] = format.complex() ? taper[n] * finite(samples[at + 1]) : 0;
            }
            transform.complexForward(bins);
        }
        return spectra;
    }

    /**
     * Turns bins back into complex samples, in place. The older half is completed by {@code tail}, which then takes the
     * newer half.
     */
    void restore(float[] bins, float[] tail) {
        transform.complexInverse(bins, true);
        for (int i = 0; i < tail.length; i++) {
            bins[i] = bins[i] * taper[i / 2] + tail[i];
            tail[i] = bins[tail.length + i] * taper[hop + i / 2];
        }
    }

    /** The first pass has not seen a tail that is too short for a frame. */
    private static float finite(float sample) {
        return Float.isFinite(sample) ? sample : 0;
    }
}
