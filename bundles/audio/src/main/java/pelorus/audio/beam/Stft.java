package pelorus.audio.beam;

import java.util.List;
import pelorus.api.source.StreamFormat;
import pelorus.numerics.kernel.TaperedFft;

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
    private final TaperedFft transform;
    private final float[] samples;
    private final int floatsPerValue;
    private long analysedCentre = -1;

    Stft(StreamFormat format, List<Integer> channels, int length) {
        this.format = format;
        this.channels = channels;
        this.length = length;
        floatsPerValue = format.complex() ? 2 : 1;
        transform = new TaperedFft(length, format.complex(), n -> Math.sin(Math.PI * (n + 0.5) / length));
        samples = new float[length * format.floatsPerSample()];
        spectra = new float[channels.size()][2 * bins()];
    }

    int bins() {
        return format.complex() ? length : length / 2 + 1;
    }

    double hz(int bin) {
        return (format.complex() && bin >= length / 2 ? bin - length : bin) * format.rateHz() / length;
    }

    /** Fills the spectra from the segment round a sample. Beams that ask for the same one in turn share the work. */
    void analyse(SampleRing ring, long centre) {
        if (centre == analysedCentre) {
            return;
        }
        analysedCentre = centre + length / 2 <= ring.end() ? centre : -1;
        ring.read(centre - length / 2, samples, length);
        // No front end has checked the rest of an input that is too short for a frame.
        for (int at = 0; at < samples.length; at++) {
            samples[at] = Float.isFinite(samples[at]) ? samples[at] : 0;
        }
        for (int sensor = 0; sensor < spectra.length; sensor++) {
            float[] bins = spectra[sensor];
            int first = floatsPerValue * channels.get(sensor);
            for (int part = 0; part < floatsPerValue; part++) {
                for (int n = 0; n < length; n++) {
                    bins[floatsPerValue * n + part] = samples[first + n * format.floatsPerSample() + part];
                }
            }
            transform.forward(bins);
            if (!format.complex()) {
                bins[length] = bins[1]; // JTransforms keeps the last bin, which is real, there
                bins[1] = 0;
            }
        }
    }

    /** Turns bins back into samples, in place. The older half is completed by {@code tail}, which takes the newer half. */
    void restore(float[] bins, float[] tail) {
        if (!format.complex()) {
            bins[1] = bins[length];
        }
        transform.inverse(bins);
        for (int i = 0; i < tail.length; i++) {
            bins[i] += tail[i];
            tail[i] = bins[tail.length + i];
        }
    }

    float[] newTail() {
        return new float[floatsPerValue * length / 2];
    }
}
