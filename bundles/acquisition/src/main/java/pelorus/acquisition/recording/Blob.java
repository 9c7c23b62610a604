package pelorus.acquisition.recording;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.PcmReader;
import pelorus.acquisition.stream.Blocking;

/**
 * A file, or a member of an archive. Its stream may run on past its size.
 *
 * @param name what messages call it
 */
public record Blob(String name, long sizeBytes, Blocking.Opening<InputStream> contents) {
    public static Blob of(Path file) throws IOException {
        long sizeBytes = Files.size(file);
        if (!Files.isReadable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        // Unlike a channel, this stream is not closed by an interrupt. It skips by seeking.
        return new Blob(file.toString(), sizeBytes, () -> new FileInputStream(file.toFile()));
    }

    public InputStream open() throws IOException {
        return contents.open();
    }

    public InputStream openAt(long firstByte) throws IOException {
        InputStream in = open();
        return Blocking.orClose(in, () -> {
            in.skipNBytes(firstByte);
            return in;
        });
    }

    /** Its bytes, and none of what follows it in an archive. */
    public InputStream openBounded() throws IOException {
        return new FilterInputStream(open()) {
            private long bytesLeft = sizeBytes;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = bytesLeft == 0 ? -1 : in.read(into, offset, (int) Math.min(length, bytesLeft));
                bytesLeft -= Math.max(count, 0);
                return count;
            }
        };
    }

    /** Fewer where it ends. */
    public byte[] readUpTo(long firstByte, int bytes) throws IOException {
        try (InputStream in = openAt(firstByte)) {
            return in.readNBytes(bytes);
        }
    }

    /** Throws unless it has all of them. */
    public ByteBuffer read(long firstByte, int bytes, ByteOrder order) throws IOException {
        byte[] found = firstByte < 0 || firstByte > sizeBytes ? new byte[0] : readUpTo(firstByte, bytes);
        if (found.length < bytes) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(found).order(order);
    }

    public SampleReader.Opener asPcm(PcmFormat format) {
        return bufferBytes -> new SampleReader() {
            private final InputStream in = open();
            private final PcmReader reader = new PcmReader(in, format, bufferBytes);
            private long nextByte;

            @Override
            public boolean read(long place, long skipped, float[] into, int firstSample, int samples)
                    throws IOException {
                long firstByte = place + skipped * format.bytesPerSample();
                in.skipNBytes(firstByte - nextByte);
                nextByte = firstByte + (long) samples * format.bytesPerSample();
                return reader.readFully(into, firstSample, samples);
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }
}
