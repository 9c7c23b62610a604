package pelorus.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.StreamFormat;
import pelorus.audio.beam.Beam;
import pelorus.audio.beam.Separator;

/**
 * One listener's WAV stream, of 16-bit samples; I and Q are two channels. The audio thread fills it and never waits: a
 * listener that falls behind loses the oldest sound.
 */
final class LiveStream extends InputStream {
    private static final double MAX_BEHIND_S = 2;
    private static final int MAX_BUFFER_BYTES = 2 << 20;
    private static final int HEADER_BYTES = 44;

    /** The stream turns only to a track that is this much stronger, or from one that has paused for this long. */
    private static final double TURN_DB = 3;

    private static final double PAUSE_S = 0.5;

    private final OptionalLong chosen;
    private final int channels;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer waiting;
    private @Nullable Beam beam;
    private long track;
    private boolean ended;

    LiveStream(OptionalLong chosen, StreamFormat input) {
        this.chosen = chosen;
        track = chosen.orElse(0);
        channels = input.complex() ? 2 : 1;
        int sampleBytes = channels * Short.BYTES;
        int rateHz = (int) Math.round(input.rateHz());
        waiting = ByteBuffer.allocate(
                        (int) Math.min(MAX_BUFFER_BYTES, Math.max(1 << 16, MAX_BEHIND_S * rateHz * sampleBytes)))
                .order(ByteOrder.LITTLE_ENDIAN);
        // Readers take the largest size for "unknown".
        header.put("RIFF".getBytes(US_ASCII)).putInt(-1).put("WAVEfmt ".getBytes(US_ASCII));
        header.putInt(16).putShort((short) 1).putShort((short) channels).putInt(rateHz);
        header.putInt(rateHz * sampleBytes).putShort((short) sampleBytes).putShort((short) Short.SIZE);
        header.put("data".getBytes(US_ASCII)).putInt(-1).flip();
    }

    /** Adds a frame that the separator has, and returns whether the stream goes on. */
    boolean follow(Separator separator, long firstSample, long endSample, List<TrackEvent> living) throws IOException {
        if (chosen.isEmpty()) {
            track = living.stream()
                    .max(Comparator.comparingDouble(this::claimDb))
                    .map(TrackEvent::track)
                    .orElse(0L);
        } else if (living.stream().noneMatch(event -> event.track() == track)) {
            close();
        }
        Beam present = beam == null || beam.isOverrun() ? separator.beam(track, firstSample) : beam;
        beam = present;
        present.turnTo(track);
        present.advance(endSample, this::write);
        synchronized (this) {
            notifyAll();
            return !ended;
        }
    }

    @Override
    public synchronized int read(byte[] into, int first, int count) throws IOException {
        if (header.hasRemaining()) {
            return take(header, into, first, count);
        }
        try {
            while (waiting.position() == 0 && !ended) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        int taken = take(waiting.flip(), into, first, count);
        waiting.compact();
        return taken == 0 && count > 0 ? -1 : taken;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    /** What is waiting can still be read. */
    @Override
    public synchronized void close() {
        ended = true;
        notifyAll();
    }

    private double claimDb(TrackEvent event) {
        boolean paused = event.summary()
                .filter(life -> event.ageS() - life.heardS() >= PAUSE_S)
                .isPresent();
        return event.powerDb() + (event.track() == track ? TURN_DB : 0) - (paused ? 1000 : 0);
    }

    private synchronized void write(float[] values, int samples) {
        for (int i = 0; i < samples * channels && !ended; i++) {
            if (waiting.remaining() < Short.BYTES) {
                waiting.flip().position(waiting.capacity() / 8 * 4).compact(); // half of it, in whole samples
            }
            waiting.putShort((short) Math.round(Short.MAX_VALUE * Math.max(-1, Math.min(1, values[i]))));
        }
    }

    private static int take(ByteBuffer from, byte[] into, int first, int count) {
        int taken = Math.min(count, from.remaining());
        from.get(into, first, taken);
        return taken;
    }
}
