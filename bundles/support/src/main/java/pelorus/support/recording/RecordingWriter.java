package pelorus.support.recording;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.source.StreamFormat;
import pelorus.support.io.Failures;

/** Streams samples into a file, which it replaces. The length need not be known ahead. */
public final class RecordingWriter implements Closeable {
    /** What a file's ending asks for. */
    public enum Kind {
        WAV,
        SIGMF,
        SIGMF_ARCHIVE,
        RAW;

        public static Kind of(Path file) {
            String name = file.toString();
            if (name.toLowerCase(Locale.ROOT).endsWith(".wav")) {
                return WAV;
            }
            if (name.endsWith(".sigmf")) {
                return SIGMF_ARCHIVE;
            }
            return SigmfNames.baseOf(name).equals(name) ? RAW : SIGMF;
        }
    }

    private final Path file;
    private final FileChannel out;
    private final Kind kind;
    private final StreamFormat format;
    private final Optional<Instant> start;
    private final ByteBuffer bytes = ByteBuffer.allocate(64 << 10).order(ByteOrder.LITTLE_ENDIAN);
    private final FloatBuffer floats = bytes.asFloatBuffer();
    private long dataBytes;

    private RecordingWriter(Path named, StreamFormat format, Optional<Instant> start) {
        this.format = format;
        this.start = start;
        kind = Kind.of(named);
        file = kind == Kind.SIGMF ? sibling(named, SigmfNames.DATA) : named;
        if (kind == Kind.WAV) {
            WavContainer.requireFit(file, format);
        }
        try {
            out = FileChannel.open(file, CREATE, TRUNCATE_EXISTING, WRITE);
            put(ByteBuffer.wrap(header()));
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot write " + file + ": " + Failures.reason(e)
                            + ". Check that its folder exists and is writable.",
                    e);
        }
    }

    public static RecordingWriter create(Path file, StreamFormat format) {
        return create(file, format, Optional.empty());
    }

    /** SigMF keeps the format's carrier and positions and the start time; WAV takes real samples only. */
    public static RecordingWriter create(Path file, StreamFormat format, Optional<Instant> start) {
        return new RecordingWriter(file, format, start);
    }

    /** The name of the samples' type, as {@code --raw} and SigMF have it. */
    public static String datatype(StreamFormat format) {
        return format.complex() ? "cf32_le" : "rf32_le";
    }

    /** Takes samples interleaved as a source delivers them. */
    public void write(float[] values, int firstSample, int samples) throws IOException {
        int end = (firstSample + samples) * format.floatsPerSample();
        for (int at = firstSample * format.floatsPerSample(); at < end; at += floats.capacity()) {
            int count = Math.min(end - at, floats.capacity());
            floats.put(0, values, at, count);
            put(bytes.clear().limit(count * Float.BYTES));
            dataBytes += (long) count * Float.BYTES;
        }
    }

    public long samples() {
        return dataBytes / Float.BYTES / format.floatsPerSample();
    }

    @Override
    public void close() throws IOException {
        if (!out.isOpen()) {
            return;
        }
        try (out) {
            if (kind == Kind.SIGMF) {
                Files.write(sibling(file, SigmfNames.META), SigmfMetadata.of(format, start));
            } else if (kind == Kind.SIGMF_ARCHIVE) {
                put(ByteBuffer.wrap(TarContainer.trailer(file, dataBytes, SigmfMetadata.of(format, start))));
            }
            byte[] header = header();
            if (header.length > 0) {
                out.position(0);
                put(ByteBuffer.wrap(header));
            }
        }
    }

    /** Of one length whatever the size, since it is written again at the end. */
    private byte[] header() {
        return switch (kind) {
            case WAV -> WavContainer.header(format, dataBytes);
            case SIGMF_ARCHIVE -> TarContainer.header(file, dataBytes);
            case SIGMF, RAW -> new byte[0];
        };
    }

    private static Path sibling(Path file, String ending) {
        return Path.of(SigmfNames.baseOf(file.toString()) + ending);
    }

    private void put(ByteBuffer buffer) throws IOException {
        try {
            while (buffer.hasRemaining()) {
                out.write(buffer);
            }
        } catch (IOException e) {
            throw new IOException("Cannot write " + file + ": " + Failures.reason(e) + ".", e);
        }
    }
}
