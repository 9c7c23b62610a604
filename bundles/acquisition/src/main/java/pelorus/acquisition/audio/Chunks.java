package pelorus.acquisition.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;

/** Walks the chunks of a file in which each has a name and a size. */
final class Chunks implements Closeable {
    private static final int MAX_CHUNKS = 4096;

    private final Blob file;
    private final InputStream in;
    private final ByteOrder order;
    private long position;
    private int count;

    Chunks(Blob file, ByteOrder order) throws IOException {
        this.file = file;
        this.order = order;
        in = file.open();
    }

    /** The next chunk's header, which may not lie behind what has been read. */
    ByteBuffer header(long firstByte, int bytes) throws IOException {
        if (firstByte < position || firstByte > file.sizeBytes() || ++count > MAX_CHUNKS) {
            throw new EOFException();
        }
        in.skipNBytes(firstByte - position);
        position = firstByte;
        return take(bytes);
    }

    ByteBuffer take(int bytes) throws IOException {
        byte[] taken = new byte[bytes];
        new DataInputStream(in).readFully(taken);
        position += bytes;
        return ByteBuffer.wrap(taken).order(order);
    }

    static String letters(ByteBuffer bytes, int at) {
        return ISO_8859_1.decode(bytes.slice(at, 4)).toString();
    }

    Recording recording(PcmFormat format, long firstByte, long dataBytes) {
        if (dataBytes < 0 || dataBytes > file.sizeBytes() - firstByte) {
            throw AudioFiles.cutOff(file.name());
        }
        return Recording.of(file, format, firstByte, dataBytes / format.bytesPerSample());
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
