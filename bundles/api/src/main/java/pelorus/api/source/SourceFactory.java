package pelorus.api.source;

import java.io.IOException;
import pelorus.api.Settings;

/** The service behind one value of {@code source.type}. */
public interface SourceFactory {
    /** The bookmark that opens a source at its beginning. */
    String START = "";

    String type();

    /**
     * Opens the input that the settings name. An interrupt ends the wait for a device.
     *
     * @param bookmark {@link #START}, or the {@link SampleSource#bookmark()} of a source that this one takes over from,
     *     which an older version of the bundle may have written
     * @throws IOException if the input is away for now; a gateway tries again, with back-off
     * @throws pelorus.api.BadInputException if trying again cannot help
     */
    SampleSource open(Settings settings, String bookmark) throws IOException;
}
