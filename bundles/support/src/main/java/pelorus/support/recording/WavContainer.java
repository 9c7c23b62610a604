package pelorus.support.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import pelorus.api.BadInputException;
import pelorus.api.source.StreamFormat;

/** Float WAV. A JUNK chunk keeps the room that it takes to become RF64 past 4 GiB. */
final class WavContainer {
    private static final int HEADER_BYTES = 94;
    private static final short FLOAT_TAG = 3;

    private WavContainer() {}

    static void requireFit(Path file, StreamFormat format) {
        if (format.complex() || (int) format.rateHz() != format.rateHz()) {
            throw new BadInputException("WAV holds only real samples at a whole number of Hz, so " + file
                    + " cannot hold these. End its name in .sigmf-meta.");
        }
    }

    static byte[] header(StreamFormat format, long dataBytes) {
        int rateHz = (int) format.rateHz();
        int sampleBytes = format.channels() * Float.BYTES;
        long riffBytes = HEADER_BYTES - 8 + dataBytes;
        long samples = dataBytes / sampleBytes;
        boolean wide = riffBytes >= 0x7FFF_0000L; // from there on, readers take a size for a placeholder
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(id(wide ? "RF64" : "RIFF"))
                .putInt(wide ? -1 : (int) riffBytes)
                .put(id("WAVE"));
        header.put(id(wide ? "ds64" : "JUNK")).putInt(28);
        header.putLong(riffBytes).putLong(dataBytes).putLong(samples).putInt(0);
        header.put(id("fmt ")).putInt(18).putShort(FLOAT_TAG).putShort((short) format.channels());
        header.putInt(rateHz).putInt(rateHz * sampleBytes);
        header.putShort((short) sampleBytes).putShort((short) Float.SIZE).putShort((short) 0);
        header.put(id("fact")).putInt(4).putInt(wide ? -1 : (int) samples);
        header.put(id("data")).putInt(wide ? -1 : (int) dataBytes);
        return header.array();
    }

    private static byte[] id(String letters) {
        return letters.getBytes(US_ASCII);
    }
}
