package pelorus.api.audio;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import pelorus.api.report.Setup;

/** The audio bundle's service. What it cannot do, it refuses with a {@link pelorus.api.BadInputException}. */
public interface Recorder {
    /**
     * A track's own signal from now on, as a WAV stream of unknown length. The caller closes it.
     *
     * @param track empty for whichever is strongest, with silence while there is none
     */
    InputStream listen(OptionalLong track);

    /**
     * Records the array's channels as they arrive, with their places.
     *
     * @param archive a SigMF archive, which is replaced
     * @return done when the file is whole; cancelling it ends the recording and deletes the file
     */
    Future<Setup> capture(Duration length, Path archive);
}
