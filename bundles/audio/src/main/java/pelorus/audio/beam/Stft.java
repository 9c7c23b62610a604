package pelorus.audio.beam;

import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.source.StreamFormat;
import pelorus.numerics.kernel.Transforms;

/**
 * A short-time transform that can be undone. Segments overlap by half and are tapered by a sine going in and again
 * coming out, which adds up to 1. Complex samples give bins in the FFT's order, and real ones from 0 to half the rate.
 */
final class Stft {
    final int length;

    /** Each sensor's complex bins. */
    final float[][] spectra;

    private final StreamFormat format;
    private final List<Integer> channels;
    private final FloatFFT_1D transform;
    private final float[] taper;
    private final float[] samples;
    private final int floatsPerValue;

    Stft(StreamFormat format, List<Integer> channels, int length) {
        this.format = format;
        this.channels = channels;
        this.length = length;
        floatsPerValue = format.complex() ? 2 : 1;
        transform = Transforms.ofLength(length);
        taper = new float[length];
        for (int n = 0; n < length; n++) {
            taper[n] = (float) Math.sin(Math.PI * (n + 0.5) / length);
        }
        samples = new float[length * format.floatsPerSample()];
        spectra = new float[channels.size()][2 * bins()];
    }

    int bins() {
        return format.complex() ? length : length / 2 + 1;
    }

    double hz(int bin) {
        return (format.complex() && bin >= length / 2 ? bin - length : bin) * format.rateHz() / length;
    }

    /** Fills the spectra from the segment round a sample. */
    void analyse(SampleRing ring, long centre) {
        ring.read(centre - length / 2, samples, length);
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            float[] bins = spectra[sensor];
            for (int part = 0; part < floatsPerValue; part++) {
                int at = floatsPerValue * channels.get(sensor) + part;
                for (int n = 0; n < length; n++, at += format.floatsPerSample()) {
                    // No front end has checked the rest of an input that is too short for a frame.
                    bins[floatsPerValue * n + part] = Float.isFinite(samples[at]) ? taper[n] * samples[at] : 0;
                }
            }
            if (format.complex()) {
                transform.complexForward(bins);
            } else {
                transform.realForward(bins);
                bins[length] = bins[1]; // JTransforms keeps the last bin, which is real, there
                bins[1] = 0;
            }
        }
    }

    /** Turns bins back into samples, in place. The older half is completed by {@code tail}, which takes the newer half. */
    void restore(float[] bins, float[] tail) {
        if (format.complex()) {
            transform.complexInverse(bins, true);
        } else {
            bins[1] = bins[length];
            transform.realInverse(bins, true);
        }
        for (int i = 0; i < tail.length; i++) {
            bins[i] = bins[i] * taper[i / floatsPerValue] + tail[i];
            tail[i] = bins[tail.length + i] * taper[(tail.length + i) / floatsPerValue];
        }
    }

    float[] newTail() {
        return new float[floatsPerValue * length / 2];
    }
}
