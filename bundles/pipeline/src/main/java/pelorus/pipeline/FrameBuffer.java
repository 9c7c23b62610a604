package pelorus.pipeline;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pelorus.api.source.StreamFormat;
import pelorus.pipeline.chain.Framer;

/** One of the queue's buffers. It belongs to one thread at a time. */
final class FrameBuffer {
    /** What the buffer holds. */
    record Label(StreamFormat format, int sampleCount, Framer.Cut cut) {}

    final float[] samples;
    private @Nullable Label label;

    FrameBuffer(int floats) {
        samples = new float[floats];
    }

    void label(Label contents) {
        label = contents;
    }

    Label label() {
        return Objects.requireNonNull(label, "a frame is labelled before it is queued");
    }
}
