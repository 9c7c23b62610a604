package pelorus.audio.beam;

import java.io.Closeable;
import java.io.IOException;

/** Takes one track's signal, piece by piece. */
@FunctionalInterface
public interface SignalSink extends Closeable {
    /** The values are I and Q if the input's are, and are valid only during the call. */
    void write(float[] values, int samples) throws IOException;

    @Override
    default void close() throws IOException {}
}
