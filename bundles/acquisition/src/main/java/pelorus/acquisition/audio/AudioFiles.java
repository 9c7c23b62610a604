package pelorus.acquisition.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.pcm.SampleType;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.acquisition.wav.FormatChunk;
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
        try (Chunks chunks = new Chunks(file, ByteOrder.BIG_ENDIAN)) {
            boolean namesCoding = Chunks.letters(chunks.take(12), 8).equals("AIFC");
            ByteBuffer common = null;
            long firstByte = 0;
            for (long at = 12; common == null || firstByte == 0; ) {
                ByteBuffer header = chunks.header(at, 8);
                if (Chunks.letters(header, 0).equals("COMM")) {
                    common = chunks.take(namesCoding ? 22 : 18);
                } else if (Chunks.letters(header, 0).equals("SSND")) {
                    firstByte = at + 16 + Integer.toUnsignedLong(chunks.take(4).getInt());
                }
                at += 8 + ((Integer.toUnsignedLong(header.getInt(4)) + 1) & ~1L);
            }
            String coding = namesCoding ? Chunks.letters(common, 18) : "none";
            String pattern = AIFF_TYPES.getOrDefault(coding.toLowerCase(Locale.ROOT), "");
            SampleType type = type(file, coding, pattern.replace("%d", Integer.toString((common.getChar(6) + 7) & ~7)));
            // An 80-bit float: an exponent, and a mantissa that has its leading 1.
            double rateHz = Math.scalb((double) (common.getLong(10) >>> 1), common.getShort(8) - 16_383 - 62);
            PcmFormat format = PcmFormat.stated(file.name(), type, common.getChar(0), rateHz);
            long dataBytes = Integer.toUnsignedLong(common.getInt(2)) * format.bytesPerSample();
            boolean unknown = dataBytes == 0 || Math.abs(dataBytes - SOX_UNKNOWN_BYTES) < format.bytesPerSample();
            return chunks.recording(format, firstByte, unknown ? file.sizeBytes() - firstByte : dataBytes);
        }
    }

    public static Recording caf(Blob file) throws IOException {
        try (Chunks chunks = new Chunks(file, ByteOrder.BIG_ENDIAN)) {
            ByteBuffer header = chunks.header(8, 12);
            ByteBuffer description = chunks.take(32);
            String coding = Chunks.letters(description, 8);
            int flags = description.getInt(12);
            int channels = description.getInt(24);
            String name = ((flags & CAF_FLOAT) == 0 ? "i" : "f")
                    + 8L * description.getInt(16) / Math.max(1, channels)
                    + ((flags & CAF_LITTLE_ENDIAN) == 0 ? "_be" : "_le");
            PcmFormat format = PcmFormat.stated(
                    file.name(),
                    type(file, coding, coding.equals("lpcm") ? name : ""),
                    channels,
                    description.getDouble(0));
            long at = 8;
            while (!Chunks.letters(header, 0).equals("data")) {
                at += 12 + header.getLong(4);
                header = chunks.header(at, 12);
            }
            long firstByte = at + 16; // after the count of edits
            return chunks.recording(
                    format, firstByte, header.getLong(4) == -1 ? file.sizeBytes() - firstByte : header.getLong(4) - 4);
        }
    }

    /** A chunk's name is a GUID that begins as WAV's name does, and its size counts its header. */
    public static Recording wave64(Blob file) throws IOException {
        try (Chunks chunks = new Chunks(file, ByteOrder.LITTLE_ENDIAN)) {
            PcmFormat format = null;
            for (long at = 40; ; ) {
                ByteBuffer header = chunks.header(at, 24);
                long sizeBytes = header.getLong(16) - 24;
                if (Chunks.letters(header, 0).equals("fmt ")) {
                    format = FormatChunk.parse(
                            chunks.take((int) Math.max(0, Math.min(sizeBytes, FormatChunk.EXTENSIBLE_BYTES))),
                            file.name());
                } else if (Chunks.letters(header, 0).equals("data") && format != null) {
                    boolean unknown = sizeBytes <= 0 || header.getLong(16) == Long.MAX_VALUE; // written to a pipe
                    return chunks.recording(format, at + 24, unknown ? file.sizeBytes() - at - 24 : sizeBytes);
                }
                at += 24 + ((sizeBytes + 7) & ~7L);
            }
        }
    }

    public static BadInputException cutOff(String name) {
        return new BadInputException(
                name + " is cut off or damaged: it holds fewer samples than its header states. Copy it"
                        + " again, or keep what it has: ffmpeg -i " + Shell.file(name) + " -c:a pcm_s24le out.wav");
    }

    private static SampleType type(Blob file, String coding, String name) {
        return SampleType.parse("r" + name)
                .orElseThrow(() -> new BadInputException(file.name() + " holds audio coded as " + Quoted.of(coding)
                        + ", which Pelorus does not read. Convert it: ffmpeg -i " + Shell.file(file.name())
                        + " -c:a pcm_s24le out.wav"));
    }
}
