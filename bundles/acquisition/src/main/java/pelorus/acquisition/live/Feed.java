package pelorus.acquisition.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** One connection to a live input. Closing it ends a connect or a read that is waiting. */
interface Feed extends Closeable {
    /** What messages call it. */
    String name();

    InputStream connect() throws IOException;

    /** Throws if the bytes, which have just ended, ended in a failure. */
    default void checkEnd() throws IOException {}

    /** Throws if the bytes are not what was asked for; otherwise says how long a gap it has reported since last asked. */
    default double takeLostS() throws IOException {
        return 0;
    }

    @Override
    void close();
}
