package pelorus.acquisition.matrix;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pelorus.api.BadInputException;
import pelorus.support.io.Sizes;

/** A file that is read at any place: the user's own, or a temporary one for what had to be unpacked or parsed. */
public final class Store {
    public static final long MAX_TEMPORARY_BYTES = 2L << 30;

    // Unlike a channel, this is not closed by an interrupt.
    private final RandomAccessFile file;
    private final String name;

    Store(RandomAccessFile file, String name) {
        this.file = file;
        this.name = name;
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

    synchronized void read(long firstByte, byte[] into, int length) throws IOException {
        file.seek(firstByte);
        file.readFully(into, 0, length);
    }

    /** Adds all of a stream to a temporary store. */
    public void append(InputStream in, String cure) throws IOException {
        byte[] block = new byte[64 << 10];
        for (int length = in.read(block); length >= 0; length = in.read(block)) {
            append(block, length, cure);
        }
    }

    public void append(byte[] bytes, int length, String cure) throws IOException {
        requireRoom(length, cure);
        try {
            file.seek(file.length());
            file.write(bytes, 0, length);
        } catch (IOException e) {
            throw Stores.noRoom(name, e);
        }
    }

    public void requireRoom(long furtherBytes, String cure) throws IOException {
        if (furtherBytes > MAX_TEMPORARY_BYTES - file.length()) {
            throw new BadInputException(name + " unpacks to more than " + Sizes.describe(MAX_TEMPORARY_BYTES)
                    + ", the most that Pelorus keeps in a temporary file. " + cure);
        }
    }
}
