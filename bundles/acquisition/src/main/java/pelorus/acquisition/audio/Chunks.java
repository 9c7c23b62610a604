package pelorus.acquisition.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import pelorus.acquisition.recording.Blob;

/** How a format lays out its chunks, each of which has a name and a size before its body. */
enum Chunks {
    AIFF(12, 8, 2),
    CAF(8, 12, 1),

    /** A chunk's name is a GUID that begins as WAV's name does, and its size counts its header. */
    WAVE64(40, 24, 8);

    private static final int MAX_CHUNKS = 4096;

    /** Where a chunk's body lies. */
    record Chunk(long firstByte, long sizeBytes) {}

    private final int firstByte;
    private final int headerBytes;
    private final int alignment;

    Chunks(int firstByte, int headerBytes, int alignment) {
        this.firstByte = firstByte;
        this.headerBytes = headerBytes;
        this.alignment = alignment;
    }

    /** The first chunk of this name. */
    Chunk find(Blob file, String name) throws IOException {
        long at = firstByte;
        for (int count = 0; count < MAX_CHUNKS; count++) {
            ByteBuffer header = file.read(at, headerBytes, BIG_ENDIAN);
            long sizeBytes = switch (this) {
                case AIFF -> Integer.toUnsignedLong(header.getInt(4));
                case CAF -> header.getLong(4);
                case WAVE64 -> header.order(LITTLE_ENDIAN).getLong(16) - headerBytes;
            };
            if (letters(header, 0).equals(name)) {
                return new Chunk(at + headerBytes, sizeBytes);
            }
            at += headerBytes + ((sizeBytes + alignment - 1) & -alignment);
        }
        throw new EOFException();
    }

    static String letters(ByteBuffer bytes, int at) {
        return ISO_8859_1.decode(bytes.slice(at, 4)).toString();
    }
}
