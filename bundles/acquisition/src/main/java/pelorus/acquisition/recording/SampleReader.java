package pelorus.acquisition.recording;

import java.io.Closeable;
import java.io.IOException;

/** Reads one recording's samples as floats, and only forwards. */
public interface SampleReader extends Closeable {
    /** Opens a reader for one pass. */
    @FunctionalInterface
    interface Opener {
        SampleReader open(int bufferBytes) throws IOException;
    }

    /** Begins so many samples after a span's {@link Span#place}. False if the file has become shorter meanwhile. */
    boolean read(long place, long skipped, float[] into, int firstSample, int samples) throws IOException;

    @Override
    default void close() throws IOException {}
}
