package pelorus.acquisition.flac;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import pelorus.acquisition.recording.Blob;

/**
 * What a FLAC file states before its frames.
 *
 * @param samples 0 if the encoder did not know
 */
record StreamInfo(int maxBlockSamples, int rateHz, int channels, int bits, long samples, long firstByte) {
    private static final int BYTES = 34;
    private static final int MAX_BLOCKS = 4096;

    static StreamInfo read(Blob file) throws IOException {
        try (DataInputStream in = new DataInputStream(file.open())) {
            in.skipNBytes(4);
            int header = in.readInt();
            BitReader fields = new BitReader(new ByteArrayInputStream(in.readNBytes(BYTES)));
            long firstByte = 8 + BYTES;
            for (int blocks = 0; header >= 0; blocks++) { // the sign marks the last block
                if (blocks == MAX_BLOCKS) {
                    throw new EOFException();
                }
                header = in.readInt();
                in.skipNBytes(header & 0xFF_FFFF);
                firstByte += 4 + (header & 0xFF_FFFF);
            }
            int maxBlockSamples = fields.small(32) & 0xFFFF;
            fields.unsigned(48); // the sizes of frames
            return new StreamInfo(
                    maxBlockSamples,
                    fields.small(20),
                    fields.small(3) + 1,
                    fields.small(5) + 1,
                    fields.unsigned(36),
                    firstByte);
        }
    }

    int maxBlockBytes() {
        return maxBlockSamples * channels * Integer.BYTES;
    }
}
