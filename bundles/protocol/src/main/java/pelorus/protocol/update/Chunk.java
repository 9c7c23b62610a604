package pelorus.protocol.update;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * A piece of a package. Whatever its content, a gateway answers with how far the push has come, so an empty one asks.
 *
 * <pre>
 * version: 1 byte | size of the package: 8, big-endian | offset of this piece: 8 | the piece
 * </pre>
 */
public record Chunk(long totalBytes, long offset, ByteBuffer piece) {
    /** Below the gateway's prefix; the id of the push follows. */
    public static final String TOPIC = "cmd/update/";

    /** Where a gateway sends itself messages, to see that they come back. No push has so short an id. */
    public static final String ECHO_TOPIC = TOPIC + "echo";

    /** The first piece holds the whole header. */
    public static final int MAX_PIECE_BYTES = PackageHeader.MAX_BYTES;

    private static final byte VERSION = 1;
    private static final int PREFIX_BYTES = 1 + 2 * Long.BYTES;

    public static Chunk of(byte[] file, int offset) {
        return new Chunk(
                file.length, offset, ByteBuffer.wrap(file, offset, Math.min(MAX_PIECE_BYTES, file.length - offset)));
    }

    public static Optional<Chunk> parse(byte[] payload) {
        if (payload.length < PREFIX_BYTES || payload.length > PREFIX_BYTES + MAX_PIECE_BYTES || payload[0] != VERSION) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(payload).position(1);
        return Optional.of(new Chunk(in.getLong(), in.getLong(), in.slice()))
                .filter(chunk -> chunk.offset >= 0 && chunk.totalBytes >= chunk.offset)
                .filter(chunk -> chunk.piece.remaining() <= chunk.totalBytes - chunk.offset);
    }

    public byte[] payload() {
        return ByteBuffer.allocate(PREFIX_BYTES + piece.remaining())
                .put(VERSION)
                .putLong(totalBytes)
                .putLong(offset)
                .put(piece.duplicate())
                .array();
    }
}
