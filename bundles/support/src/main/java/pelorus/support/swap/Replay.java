package pelorus.support.swap;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import pelorus.api.source.SampleSource;
import pelorus.api.source.StreamFormat;
import pelorus.api.tuning.Retunable;

/** Plays something of known length from a bookmark, once or over and over. */
public final class Replay implements SampleSource, Retunable {
    private static final String KIND = "sample";

    /** Opens one pass. */
    @FunctionalInterface
    public interface Passes {
        SampleSource from(long firstSample) throws IOException;
    }

    private final Passes passes;
    private final boolean loop;
    private final Runnable release;
    private final StreamFormat format;
    private volatile SampleSource pass;
    private volatile boolean closed;
    private long position;

    public Replay(Passes passes, boolean loop, String bookmark) throws IOException {
        this(passes, loop, bookmark, () -> {});
    }

    /** {@code release} frees, at the close, what all passes share. */
    public Replay(Passes passes, boolean loop, String bookmark, Runnable release) throws IOException {
        this.release = release;
        this.passes = passes;
        this.loop = loop;
        List<String> fields = Bookmark.fields(bookmark, KIND);
        position = fields.isEmpty() ? 0 : Long.parseLong(fields.get(0));
        pass = passes.from(position);
        StreamFormat once = pass.format();
        format = new StreamFormat(
                        once.channels(),
                        once.rateHz(),
                        once.complex(),
                        once.delivery(),
                        loop ? OptionalLong.empty() : once.lengthSamples(),
                        once.carrierHz(),
                        once.positionsM())
                .withPoints(once.pointsM());
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public int read(float[] into, int firstSample, int maxSamples) throws IOException {
        if (closed) {
            throw new IOException("The input was closed.");
        }
        int samples = pass.read(into, firstSample, maxSamples);
        if (samples == END && loop && position > 0) {
            beginAgain();
            samples = pass.read(into, firstSample, maxSamples);
        }
        position += Math.max(samples, 0);
        return samples;
    }

    private synchronized void beginAgain() throws IOException {
        pass.close();
        if (closed) {
            throw new IOException("The input was closed.");
        }
        pass = passes.from(0);
        position = 0;
    }

    @Override
    public double carrierRatio() {
        return pass instanceof Retunable tuned ? tuned.carrierRatio() : 1;
    }

    @Override
    public long samplesLostBeforeLastRead() {
        return pass.samplesLostBeforeLastRead();
    }

    /** A loop has no time of its own, which would run backwards at each turn. */
    @Override
    public Optional<Instant> timeOfLastRead() {
        return loop ? Optional.empty() : pass.timeOfLastRead();
    }

    @Override
    public List<String> takeWarnings() {
        return pass.takeWarnings();
    }

    @Override
    public String bookmark() {
        return Bookmark.of(KIND, Long.toString(position));
    }

    @Override
    public synchronized void close() {
        closed = true;
        pass.close();
        release.run();
    }
}
