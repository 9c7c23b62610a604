package pelorus.frontend.spectra;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import pelorus.api.source.StreamFormat;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.numerics.kernel.TaperedFft;

/** Transforms some channels of real samples, in Hann segments that overlap by half. */
public final class ShortTimeTransform {
    private static final double HANN_MEAN_SQUARE = 0.375;
    private static final double SHORT_RECORD_EDGE = 0.1;

    private final Deinterleaver deinterleaver;
    private final TaperedFft hann;
    private final ObjIntConsumer<float[][]> onSamples;
    private final Consumer<float[][]> onSegment;
    private final int hop;
    private final float[][] bins;
    private float[][] earlierHalf;
    private float[][] laterHalf;
    private int earlierSamples;
    private int laterSamples;
    private long segments;

    /**
     * Sizes a transform.
     *
     * @param onSamples is shown every sample once, at the start of its channel's row, and may mend it
     * @param onSegment takes each channel's bins, packed as in JTransforms
     */
    public ShortTimeTransform(
            StreamFormat format,
            List<Integer> channels,
            int length,
            ObjIntConsumer<float[][]> onSamples,
            Consumer<float[][]> onSegment) {
        this.onSamples = onSamples;
        this.onSegment = onSegment;
        deinterleaver = new Deinterleaver(format, channels, new PlainKernel());
        hann = new TaperedFft(length, false, TaperedFft.hann(length));
        hop = length / 2;
        bins = new float[channels.size()][length];
        earlierHalf = new float[channels.size()][hop];
        laterHalf = new float[channels.size()][hop];
    }

    void clear() {
        earlierSamples = 0;
        laterSamples = 0;
        segments = 0;
    }

    public void add(float[] samples, int firstSample, int sampleCount) {
        int done = 0;
        while (done < sampleCount) {
            int count = Math.min(sampleCount - done, hop - laterSamples);
            deinterleaver.copy(samples, firstSample + done, count, laterHalf, laterSamples);
            laterSamples += count;
            done += count;
            if (laterSamples == hop) {
                advance();
            }
        }
    }

    long segments() {
        return segments;
    }

    /**
     * Ends a record. One that is too short for a segment is padded to one. Such a record is a gate around an event that
     * may lie anywhere in it, so only its edges are tapered.
     *
     * @return the sum of the squares of all segments' tapers
     */
    double finish() {
        onSamples.accept(laterHalf, laterSamples);
        if (segments > 0) {
            return HANN_MEAN_SQUARE * 2 * hop * (double) segments;
        }
        int samples = earlierSamples + laterSamples;
        IntToDoubleFunction taper = n -> TaperedFft.tukey(n, samples, SHORT_RECORD_EDGE);
        addSegment(new TaperedFft(2 * hop, false, n -> n < samples ? taper.applyAsDouble(n) : 0));
        return IntStream.range(0, samples)
                .mapToDouble(taper)
                .map(weight -> weight * weight)
                .sum();
    }

    private void advance() {
        onSamples.accept(laterHalf, hop);
        if (earlierSamples > 0) {
            addSegment(hann);
        }
        float[][] free = earlierHalf;
        earlierHalf = laterHalf;
        laterHalf = free;
        earlierSamples = hop;
        laterSamples = 0;
    }

    private void addSegment(TaperedFft transform) {
        for (int channel = 0; channel < bins.length; channel++) {
            float[] buffer = bins[channel];
            System.arraycopy(earlierHalf[channel], 0, buffer, 0, earlierSamples);
            System.arraycopy(laterHalf[channel], 0, buffer, earlierSamples, laterSamples);
            Arrays.fill(buffer, earlierSamples + laterSamples, buffer.length, 0);
            transform.forward(buffer);
        }
        onSegment.accept(bins);
        segments++;
    }
}
