package pelorus.cli.analyze;

import java.io.IOException;
import pelorus.pipeline.chain.Chain;

/** Something that {@code analyze} makes of the frames: a table, a page, files. */
public interface Output {
    /** Each block of the input as it is read, before the frame that it belongs to is accepted. */
    default void hear(float[] block, int samples) {}

    /** Each usable frame, in order. The spectra are valid only during the call. */
    void accept(Chain.Result frame) throws IOException;

    /** The input is over, and closed. An output that needs the samples again opens it anew. */
    default void finish() throws IOException {}
}
