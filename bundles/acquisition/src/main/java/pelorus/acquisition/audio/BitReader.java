package pelorus.acquisition.audio;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;

/** Reads bits, the highest first, and keeps FLAC's two checksums over the bytes that it has begun. */
final class BitReader {
    private static final int[] CRC_8 = crcTable(8, 0x07);
    private static final int[] CRC_16 = crcTable(16, 0x8005);

    private final InputStream in;
    private final byte[] buffer = new byte[8192];
    private int next;
    private int filled;
    private long held;
    private int heldBits;
    private int crc8;
    private int crc16;

    BitReader(InputStream in) {
        this.in = in;
    }

    /** Up to 56 bits. */
    long unsigned(int bits) throws IOException {
        while (heldBits < bits) {
            takeByte();
        }
        heldBits -= bits;
        return (held >>> heldBits) & ((1L << bits) - 1);
    }

    int small(int bits) throws IOException {
        return (int) unsigned(bits);
    }

    long signed(int bits) throws IOException {
        return bits == 0 ? 0 : unsigned(bits) << -bits >> -bits;
    }

    /** The zeros before the next one. */
    int unary() throws IOException {
        int zeros = 0;
        while ((held & ((1L << heldBits) - 1)) == 0) {
            zeros += heldBits;
            heldBits = 0;
            takeByte();
        }
        int more = Long.numberOfLeadingZeros(held << -heldBits);
        heldBits -= more + 1;
        return zeros + more;
    }

    void beginFrame() {
        heldBits = 0;
        crc8 = 0;
        crc16 = 0;
    }

    /** A checksum that runs over its own stored value comes to 0. */
    boolean endsHeader() throws IOException {
        unsigned(8);
        return crc8 == 0;
    }

    boolean endsFrame() throws IOException {
        heldBits = 0;
        unsigned(16);
        return crc16 == 0;
    }

    boolean isAtEnd() throws IOException {
        return next == filled && in.available() == 0;
    }

    private void takeByte() throws IOException {
        if (next == filled) {
            next = 0;
            filled = in.readNBytes(buffer, 0, buffer.length);
            if (filled == 0) {
                throw new EOFException();
            }
        }
        int value = Byte.toUnsignedInt(buffer[next++]);
        crc8 = CRC_8[crc8 ^ value];
        crc16 = CRC_16[(crc16 >> 8) ^ value] ^ ((crc16 << 8) & 0xFFFF);
        held = (held << 8) | value;
        heldBits += 8;
    }

    private static int[] crcTable(int width, int polynomial) {
        return IntStream.range(0, 256)
                .map(value -> {
                    int crc = value << (width - 8);
                    for (int bit = 0; bit < 8; bit++) {
                        crc = ((crc << 1) ^ (crc >> (width - 1) == 0 ? 0 : polynomial)) & ((1 << width) - 1);
                    }
                    return crc;
                })
                .toArray();
    }
}
