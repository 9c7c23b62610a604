package pelorus.acquisition.audio;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.SampleType;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.api.BadInputException;
import pelorus.support.io.Shell;
import pelorus.support.settings.Quoted;

/** The headers of AIFF, CAF and Wave64, behind which samples lie as they do in a WAV. */
public final class AudioFiles {
    private static final Map<String, String> AIFF_TYPES = Map.of(
            "none", "i%d_be", "twos", "i%d_be", "in24", "i24_be", "in32", "i32_be", "sowt", "i%d_le", "raw ", "u8",
            "fl32", "f32_be", "fl64", "f64_be");
    private static final int CAF_FLOAT = 1;
    private static final int CAF_LITTLE_ENDIAN = 2;

    /** The size that SoX gives an AIFF which it writes to a pipe. */
    private static final long SOX_UNKNOWN_BYTES = 0x7F00_0000L;

    private AudioFiles() {}

    public static Recording aiff(Blob file) throws IOException {
        boolean namesCoding = Chunks.letters(file.read(8, 4, BIG_ENDIAN), 0).equals("AIFC");
        ByteBuffer common = file.read(Chunks.AIFF.find(file, "COMM").firstByte(), namesCoding ? 22 : 18, BIG_ENDIAN);
        long sound = Chunks.AIFF.find(file, "SSND").firstByte();
        long firstByte = sound
                + 8
                + Integer.toUnsignedLong(file.read(sound, 4, BIG_ENDIAN).getInt());
        String coding = namesCoding ? Chunks.letters(common, 18) : "none";
        String pattern = AIFF_TYPES.getOrDefault(coding.toLowerCase(Locale.ROOT), "");
        SampleType type = type(file, coding, pattern.replace("%d", Integer.toString((common.getChar(6) + 7) & ~7)));
        // An 80-bit float: an exponent, and a mantissa that has its leading 1.
        double rateHz = Math.scalb((double) (common.getLong(10) >>> 1), common.getShort(8) - 16_383 - 62);
        PcmFormat format = PcmFormat.stated(file.name(), type, common.getChar(0), rateHz);
        long dataBytes = Integer.toUnsignedLong(common.getInt(2)) * format.bytesPerSample();
        boolean piped = dataBytes == 0 || Math.abs(dataBytes - SOX_UNKNOWN_BYTES) < format.bytesPerSample();
        return recording(file, format, firstByte, dataBytes, piped);
    }

    public static Recording caf(Blob file) throws IOException {
        ByteBuffer description = file.read(Chunks.CAF.find(file, "desc").firstByte(), 32, BIG_ENDIAN);
        String coding = Chunks.letters(description, 8);
        int flags = description.getInt(12);
        int channels = description.getInt(24);
        String name = ((flags & CAF_FLOAT) == 0 ? "i" : "f")
                + 8L * description.getInt(16) / Math.max(1, channels)
                + ((flags & CAF_LITTLE_ENDIAN) == 0 ? "_be" : "_le");
        SampleType type = type(file, coding, coding.equals("lpcm") ? name : "");
        PcmFormat format = PcmFormat.stated(file.name(), type, channels, description.getDouble(0));
        Chunks.Chunk data = Chunks.CAF.find(file, "data"); // it begins with a count of edits
        return recording(file, format, data.firstByte() + 4, data.sizeBytes() - 4, data.sizeBytes() == -1);
    }

    public static Recording wave64(Blob file) throws IOException {
        Chunks.Chunk fmt = Chunks.WAVE64.find(file, "fmt ");
        int fmtBytes = (int) Math.max(0, Math.min(fmt.sizeBytes(), FormatChunk.EXTENSIBLE_BYTES));
        PcmFormat format = FormatChunk.parse(file.read(fmt.firstByte(), fmtBytes, LITTLE_ENDIAN), file.name());
        Chunks.Chunk data = Chunks.WAVE64.find(file, "data");
        boolean piped = data.sizeBytes() <= 0 || data.sizeBytes() == Long.MAX_VALUE - 24;
        return recording(file, format, data.firstByte(), data.sizeBytes(), piped);
    }

    /** A file that was written to a pipe cannot state its size, and is read to its end. */
    private static Recording recording(Blob file, PcmFormat format, long firstByte, long statedBytes, boolean piped) {
        long presentBytes = file.sizeBytes() - firstByte;
        long dataBytes = piped ? presentBytes : statedBytes;
        if (dataBytes < 0 || dataBytes > presentBytes) {
            throw cutOff(file.name());
        }
        return Recording.of(file, format, firstByte, dataBytes / format.bytesPerSample());
    }

    static BadInputException cutOff(String name) {
        return new BadInputException(name + " is cut off or damaged: it holds fewer samples than its header states."
                + " Copy it again, or keep what it has: " + ffmpeg(name));
    }

    /** The command that makes a WAV of whatever FFmpeg can read of a file. */
    static String ffmpeg(String name) {
        return "ffmpeg -i " + Shell.file(name) + " -c:a pcm_s24le out.wav";
    }

    private static SampleType type(Blob file, String coding, String name) {
        return SampleType.parse("r" + name)
                .orElseThrow(() -> new BadInputException(file.name() + " holds audio coded as " + Quoted.of(coding)
                        + ", which Pelorus does not read. Convert it: " + ffmpeg(file.name())));
    }

    /** How a format lays out its chunks, each of which has a name and a size before its body. */
    private enum Chunks {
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
}
