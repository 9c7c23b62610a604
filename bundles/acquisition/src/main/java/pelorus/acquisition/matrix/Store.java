package pelorus.acquisition.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pelorus.api.BadInputException;
import pelorus.support.io.Sizes;

/** A file that is read at any place: the user's own, or a temporary one for what had to be unpacked or parsed. */
public final class Store extends OutputStream {
    private static final long MAX_TEMPORARY_BYTES = 2L << 30;

    // Unlike a channel, this is not closed by an interrupt.
    private final RandomAccessFile file;
    private final String name;
    private final String cure;

    Store(RandomAccessFile file, String name, String cure) {
        this.file = file;
        this.name = name;
        this.cure = cure;
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    public long sizeBytes() throws IOException {
        return file.length();
    }

    public ByteBuffer read(long firstByte, int length, ByteOrder order) throws IOException {
        byte[] bytes = new byte[length];
        read(firstByte, bytes, length);
        return ByteBuffer.wrap(bytes).order(order);
    }

    /** As Latin-1. */
    public String text(long firstByte, int length) throws IOException {
        return new String(read(firstByte, length, ByteOrder.BIG_ENDIAN).array(), ISO_8859_1);
    }

    synchronized void read(long firstByte, byte[] into, int length) throws IOException {
        file.seek(firstByte);
        file.readFully(into, 0, length);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    /** Adds to the end of a temporary store. */
    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        requireRoom(length);
        try {
            file.seek(file.length());
            file.write(bytes, offset, length);
        } catch (IOException e) {
            throw Stores.noRoom(name, e);
        }
    }

    public void requireRoom(long furtherBytes) throws IOException {
        if (furtherBytes > MAX_TEMPORARY_BYTES - file.length()) {
            throw new BadInputException(name + " unpacks to more than " + Sizes.describe(MAX_TEMPORARY_BYTES)
                    + ", the most that Pelorus keeps in a temporary file. " + cure);
        }
    }
}
