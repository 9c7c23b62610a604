package pelorus.lab.export;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pelorus.api.Settings;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.TaperedFft;
import pelorus.support.settings.Interval;

/**
 * Y for one segment: each sensor's bins within the band, from an FFT divided by the sum of its window. Sound has the
 * front end's Hann segments. A narrowband frame has no window, and is one segment unless it is too long for that.
 */
final class SegmentBins {
    private static final int MAX_LENGTH = 1 << 16;
    private static final int MAX_LENGTH_OF_ALL_CHANNELS = 1 << 19;

    private final Plan plan;
    private final int length;
    private final int[] bins;
    private final TaperedFft transform;
    private final float[] buffer;

    SegmentBins(Plan plan, Settings settings, long frameSamples) {
        this.plan = plan;
        length = length(plan, frameSamples);
        IntToDoubleFunction taper = plan.layout().wideband() ? TaperedFft.hann(length) : n -> 0.5;
        transform = new TaperedFft(length, true, n -> 2 * taper.applyAsDouble(n) / length);
        buffer = new float[2 * length];
        bins = plan.layout().wideband()
                ? IntStream.rangeClosed(plan.bins().first(), plan.bins().last()).toArray()
                : binsWithin(ArrayKeys.BAND.find(settings).orElse(new Interval(-Double.MAX_VALUE, Double.MAX_VALUE)));
    }

    static int length(Plan plan, long frameSamples) {
        int longest = Math.min(
                MAX_LENGTH,
                Integer.highestOneBit(MAX_LENGTH_OF_ALL_CHANNELS / plan.format().channels()));
        return plan.layout().wideband() ? plan.bins().transformLength() : (int) Math.min(frameSamples, longest);
    }

    int length() {
        return length;
    }

    int count() {
        return bins.length;
    }

    /** Rising. */
    double[] frequenciesHz() {
        return Arrays.stream(bins).mapToDouble(this::hz).toArray();
    }

    /** Transforms one of the layout's sensors; {@link #re} and {@link #im} then give its bins. */
    void transform(float[] samples, int sensor) {
        boolean complex = plan.format().complex();
        int at = (complex ? 2 : 1) * plan.layout().channels().get(sensor);
        for (int n = 0; n < length; n++, at += plan.format().floatsPerSample()) {
            buffer[2 * n] = samples[at];
            buffer[2 * n + 1] = complex ? samples[at + 1] : 0;
        }
        transform.forward(buffer);
    }

    float re(int bin) {
        return buffer[2 * Math.floorMod(bins[bin], length)];
    }

    float im(int bin) {
        return buffer[2 * Math.floorMod(bins[bin], length) + 1];
    }

    /** The bins whose cells touch the band, so that there is always one. */
    private int[] binsWithin(Interval bandHz) {
        return IntStream.rangeClosed(plan.format().complex() ? -length / 2 : 0, (length - 1) / 2)
                .filter(bin -> hz(bin + 1) > bandHz.low() && hz(bin - 1) < bandHz.high())
                .toArray();
    }

    private double hz(int bin) {
        return bin * plan.format().rateHz() / length;
    }
}
