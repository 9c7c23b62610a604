package pelorus.acquisition.recording;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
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
}
