package pelorus.finder;

import java.io.IOException;
import pelorus.pipeline.chain.Chain;

/** Takes what a {@link FrameStream} finds, on the thread that feeds the stream. */
@FunctionalInterface
public interface FrameListener {
    /** Each usable frame, in order. Its spectra are valid only during the call. */
    void onFrame(Chain.Result frame) throws IOException;

    /** Each block of samples as it is read, before the frame that it belongs to. */
    default void onSamples(float[] block, int samples) {}

    /** The input is over. */
    default void onEnd() throws IOException {}
}
