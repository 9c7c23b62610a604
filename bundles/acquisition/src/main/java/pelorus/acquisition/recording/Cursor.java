package pelorus.acquisition.recording;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import pelorus.support.io.Failures;

/** A place in one recording, which moves forward through its spans. */
final class Cursor implements Closeable {
    final Recording recording;
    private final SampleReader reader;
    private int spanIndex;
    private long inSpan;

    private long lastReadInSpan;

    Cursor(Recording recording, long firstSample, int bufferBytes) throws IOException {
        this.recording = recording;
        inSpan = firstSample;
        reader = recording.reader().open(bufferBytes);
    }

    Span span() {
        return recording.spans().get(spanIndex);
    }

    /** Moves on to the span of the next sample, and says how many it has left. */
    long available() {
        while (inSpan >= span().samples() && spanIndex + 1 < recording.spans().size()) {
            inSpan -= span().samples();
            spanIndex++;
        }
        return span().samples() - inSpan;
    }

    /** Reads up to {@link #available()} samples. False if the file has become shorter since it was opened. */
    boolean read(float[] into, int firstSample, int samples) throws IOException {
        try {
            if (!reader.read(span().place(), inSpan, into, firstSample, samples)) {
                return false;
            }
        } catch (IOException e) {
            throw new IOException("Cannot read " + recording.name() + ": " + Failures.reason(e) + ".", e);
        }
        lastReadInSpan = inSpan;
        inSpan += samples;
        if (span().phaseOffsetDeg() != 0) {
            int width = recording.format().floatsPerSample();
            rotate(into, firstSample * width, (firstSample + samples) * width, -span().phaseOffsetDeg());
        }
        return true;
    }

    long lostBeforeLastRead() {
        return lastReadInSpan == 0 ? span().lostBefore() : 0;
    }

    Optional<Instant> timeOfLastRead() {
        Instant start = span().start();
        return start == null
                ? Optional.empty()
                : Optional.of(start.plusNanos(
                        Math.round(lastReadInSpan * 1e9 / recording.format().rateHz())));
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private static void rotate(float[] values, int from, int to, double angleDeg) {
        float cos = (float) Math.cos(Math.toRadians(angleDeg));
        float sin = (float) Math.sin(Math.toRadians(angleDeg));
        for (int i = from; i < to; i += 2) {
            float re = values[i];
            values[i] = re * cos - values[i + 1] * sin;
            values[i + 1] = re * sin + values[i + 1] * cos;
        }
    }
}
