package pelorus.finder;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.frontend.keys.ArrayKeys;

/** The part of an input that is measured in one piece: all of a recording, or the first seconds of a live source. */
final class Excerpt {
    private static final double LIVE_S = 5;
    private static final int BLOCK_FLOATS = 1 << 16;

    private Excerpt() {}

    /**
     * Reads the excerpt, and returns the source's warnings.
     *
     * @param oneFrame whether {@code --frame} gave its length. A settings file's frame is a gateway's, and too short.
     * @param sink takes so many interleaved samples from the start of an array
     */
    static List<String> read(SampleSource source, Settings settings, boolean oneFrame, ObjIntConsumer<float[]> sink)
            throws IOException {
        StreamFormat format = source.format();
        Optional<Long> given = ArrayKeys.FRAME
                .find(settings)
                .filter(length -> oneFrame)
                .map(length -> length.samples(format.rateHz()));
        long left = given.orElse(
                format.delivery() == Delivery.LIVE ? Math.round(LIVE_S * format.rateHz()) : Layout.WHOLE_INPUT);
        int blockSamples = Math.max(1, BLOCK_FLOATS / format.floatsPerSample());
        float[] block = new float[blockSamples * format.floatsPerSample()];
        while (left > 0) {
            int samples = source.read(block, 0, (int) Math.min(blockSamples, left));
            if (samples == SampleSource.END) {
                break;
            }
            sink.accept(block, samples);
            left -= samples;
        }
        return source.takeWarnings();
    }
}
