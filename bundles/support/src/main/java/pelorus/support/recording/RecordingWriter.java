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
    private final FileContainer container;
    private final int floatsPerSample;
    private final ByteBuffer bytes = ByteBuffer.allocate(64 << 10).order(ByteOrder.LITTLE_ENDIAN);
    private final FloatBuffer floats = bytes.asFloatBuffer();
    private long dataBytes;

    private RecordingWriter(Path file, FileContainer container, StreamFormat format) {
        this.file = file;
        this.container = container;
        floatsPerSample = format.floatsPerSample();
        try {
            out = FileChannel.open(file, CREATE, TRUNCATE_EXISTING, WRITE);
            put(ByteBuffer.wrap(container.header(0)));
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
        Kind kind = Kind.of(file);
        String base = SigmfNames.baseOf(file.toString());
        FileContainer container = switch (kind) {
            case WAV -> new WavContainer(file, format);
            case SIGMF -> new FileContainer.Pair(Path.of(base + SigmfNames.META), SigmfMetadata.of(format, start));
            case SIGMF_ARCHIVE -> new TarContainer(file, SigmfMetadata.of(format, start));
            case RAW -> new FileContainer() {};
        };
        return new RecordingWriter(kind == Kind.SIGMF ? Path.of(base + SigmfNames.DATA) : file, container, format);
    }

    /** The name of the samples' type, as {@code --raw} and SigMF have it. */
    public static String datatype(StreamFormat format) {
        return format.complex() ? "cf32_le" : "rf32_le";
    }

    /** Takes samples interleaved as a source delivers them. */
    public void write(float[] values, int firstSample, int samples) throws IOException {
        int end = (firstSample + samples) * floatsPerSample;
        for (int at = firstSample * floatsPerSample; at < end; at += floats.capacity()) {
            int count = Math.min(end - at, floats.capacity());
            floats.put(0, values, at, count);
            put(bytes.clear().limit(count * Float.BYTES));
            dataBytes += (long) count * Float.BYTES;
        }
    }

    public long samples() {
        return dataBytes / Float.BYTES / floatsPerSample;
    }

    @Override
    public void close() throws IOException {
        if (!out.isOpen()) {
            return;
        }
        try (out) {
            put(ByteBuffer.wrap(container.finish(dataBytes)));
            byte[] header = container.header(dataBytes);
            if (header.length > 0) {
                out.position(0);
                put(ByteBuffer.wrap(header));
            }
        }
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
