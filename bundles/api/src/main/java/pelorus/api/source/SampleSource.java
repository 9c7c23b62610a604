package pelorus.api.source;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** An open stream of samples. One thread reads it; any thread may close it. */
public interface SampleSource extends AutoCloseable {
    /** What {@link #read} returns when the input is over. */
    int END = -1;

    /** Fixed while the source is open. A device that changes it fails the read, and is opened anew. */
    StreamFormat format();

    /**
     * Waits for at least one sample. A sample is one instant on all channels, interleaved, with I before Q; full scale
     * is 1. The samples of one call are consecutive. The source does not pace itself.
     *
     * @param firstSample where in {@code into} to begin, in samples
     * @return how many samples were read, or {@link #END}
     * @throws IOException if the input was lost, or closed meanwhile
     */
    int read(float[] into, int firstSample, int maxSamples) throws IOException;

    /** How many samples are missing just before those of the last read. */
    default long samplesLostBeforeLastRead() {
        return 0;
    }

    /** When the first sample of the last read was taken, if the input says so. */
    default Optional<Instant> timeOfLastRead() {
        return Optional.empty();
    }

    /** Short sentences on what has been wrong since the last call, such as a cut-off file. */
    default List<String> takeWarnings() {
        return List.of();
    }

    /** Lets another source go on after the last sample read. Still valid after {@link #close()}. */
    default String bookmark() {
        return SourceFactory.START;
    }

    /** Releases the input, and ends a read that is waiting for a device. */
    @Override
    void close();
}
