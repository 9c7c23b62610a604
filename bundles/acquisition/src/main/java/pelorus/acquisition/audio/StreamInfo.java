package pelorus.acquisition.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import pelorus.acquisition.recording.Blob;

/**
 * What a FLAC file states before its frames.
 *
 * @param evenBlocks whether all blocks but the last have one size
 * @param samples 0 if the encoder did not know
 */
record StreamInfo(
        int maxBlockSamples, boolean evenBlocks, int rateHz, int channels, int bits, long samples, long firstByte) {
    private static final int BYTES = 34;
    private static final int TAG_HEADER_BYTES = 10;
    private static final int MAX_BLOCKS = 4096;

    static StreamInfo read(Blob file) throws IOException {
        long at = tagBytes(file) + 4;
        BitReader fields = new BitReader(new ByteArrayInputStream(file.readUpTo(at + 4, BYTES)));
        for (int blocks = 0, header = 0; header >= 0; blocks++) { // the sign marks the last block
            if (blocks > MAX_BLOCKS) {
                throw new EOFException();
            }
            header = file.read(at, 4, ByteOrder.BIG_ENDIAN).getInt();
            at += 4 + (blocks == 0 ? BYTES : header & 0xFF_FFFF);
        }
        int minBlockSamples = fields.small(16);
        int maxBlockSamples = fields.small(16);
        fields.unsigned(48); // the sizes of frames
        int rateHz = fields.small(20);
        int channels = fields.small(3) + 1;
        int bits = fields.small(5) + 1;
        long samples = fields.unsigned(36);
        return new StreamInfo(maxBlockSamples, minBlockSamples == maxBlockSamples, rateHz, channels, bits, samples, at);
    }

    /** The bytes of the ID3v2 tags that some programs put before {@code fLaC}, or -1 if that does not follow. */
    static long tagBytes(Blob file) throws IOException {
        long at = 0;
        for (int tags = 0; tags < MAX_BLOCKS; tags++) {
            String start = new String(file.readUpTo(at, TAG_HEADER_BYTES), ISO_8859_1);
            if (!start.startsWith("ID3") || start.length() < TAG_HEADER_BYTES) {
                return start.startsWith("fLaC") ? at : -1;
            }
            // The size has seven bits in each byte. A flag tells of a footer as long as the header.
            long size = start.chars().skip(6).reduce(0, (sum, bits) -> (sum << 7) | (bits & 0x7F));
            at += TAG_HEADER_BYTES + size + ((start.charAt(5) & 0x10) == 0 ? 0 : TAG_HEADER_BYTES);
        }
        return -1;
    }

    int maxBlockBytes() {
        return maxBlockSamples * channels * Integer.BYTES;
    }
}
