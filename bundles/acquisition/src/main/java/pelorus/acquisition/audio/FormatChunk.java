package pelorus.acquisition.audio;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.SampleType;
import pelorus.api.BadInputException;
import pelorus.support.io.Shell;

/** The {@code fmt } chunk. */
final class FormatChunk {
    static final int EXTENSIBLE_BYTES = 40;

    private static final int INTEGER = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final Map<Integer, String> COMPRESSED =
            Map.of(0x02, "Microsoft ADPCM", 0x06, "A-law", 0x07, "mu-law", 0x11, "IMA ADPCM", 0x31, "GSM", 0x55, "MP3");

    private FormatChunk() {}

    static PcmFormat parse(ByteBuffer chunk, String name) {
        boolean extensible = chunk.limit() >= 2 && chunk.getChar(0) == EXTENSIBLE;
        if (chunk.limit() < (extensible ? 28 : 16)) {
            throw damaged(name, "its fmt chunk has only " + chunk.limit() + " bytes");
        }
        int tag = extensible ? realTag(chunk.getInt(24)) : chunk.getChar(0);
        if (tag != INTEGER && tag != FLOAT) {
            throw new BadInputException(name + " holds compressed audio ("
                    + COMPRESSED.getOrDefault(tag, String.format(Locale.ROOT, "format 0x%X", tag))
                    + "), which Pelorus does not read. Convert it to PCM: sox " + Shell.file(name)
                    + " -e signed-integer -b 16 out.wav");
        }
        int channels = chunk.getChar(2);
        int blockBytes = chunk.getChar(12);
        int bits = chunk.getChar(14);
        int bytes = blockBytes / Math.max(channels, 1);
        boolean fits = bytes * channels == blockBytes && bits > 0 && bits <= 8 * bytes && bytes <= Long.BYTES;
        if (!fits || (tag == FLOAT && bytes != Float.BYTES && bytes != Double.BYTES)) {
            throw damaged(
                    name,
                    "its block align of " + blockBytes + " bytes does not fit " + channels + " channels of " + bits
                            + " bits");
        }
        SampleType.Kind kind =
                tag == FLOAT ? SampleType.Kind.FLOAT : bytes == 1 ? SampleType.Kind.UNSIGNED : SampleType.Kind.SIGNED;
        // Narrow values sit in the high bits, except in arecord's S24_LE.
        boolean lowAligned = !extensible && tag == INTEGER && bits == 24 && bytes == 4;
        SampleType type = new SampleType(kind, bytes, lowAligned ? bits : 8 * bytes, chunk.order(), false);
        return PcmFormat.stated(name, type, channels, (double) Integer.toUnsignedLong(chunk.getInt(4)));
    }

    /** The GUID's first field. In RIFX, SoX swaps only its low half. */
    private static int realTag(int field) {
        return (field & 0xFFFF) == 0 ? field >>> 16 : field;
    }

    private static BadInputException damaged(String name, String why) {
        return new BadInputException(
                name + " has a damaged header: " + why + ". Export it again from the program that made it.");
    }
}
