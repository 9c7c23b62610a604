package pelorus.acquisition.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;

/**
 * What comes before a WAV's samples.
 *
 * @param dataBytes as promised, or {@link #TO_THE_END}
 * @param wide whether that size has 64 bits
 */
public record WavHeader(PcmFormat format, long firstByte, long dataBytes, boolean wide) {
    public static final long TO_THE_END = Long.MAX_VALUE;
    public static final int MAGIC_BYTES = 12;

    /** Some recorders fill the last sector with zeros. */
    private static final int MAX_PADDING_BYTES = 64 << 10;

    private static final Set<String> MAGICS = Set.of("RIFF", "RIFX", "RF64", "BW64");

    public static boolean begins(byte[] head) {
        return head.length >= MAGIC_BYTES
                && MAGICS.contains(new String(head, 0, 4, ISO_8859_1))
                && new String(head, 8, 4, ISO_8859_1).equals("WAVE");
    }

    /** Reads a stream that {@link #begins} as WAV up to its first sample, and no further. */
    public static WavHeader read(InputStream in, String name) throws IOException {
        return new ChunkWalk(in, name).toData();
    }

    public static Recording recording(Blob file) throws IOException {
        WavHeader header;
        try (InputStream in = file.open()) {
            header = read(in, file.name());
        }
        long presentBytes = file.sizeBytes() - header.firstByte;
        long promisedBytes = header.dataBytes;
        if (!header.wide && promisedBytes < presentBytes) {
            // Recorders that write plain WAV past 4 GiB let its size wrap around.
            promisedBytes += (presentBytes - promisedBytes) >>> 32 << 32;
        }
        int sampleBytes = header.format.bytesPerSample();
        if (presentBytes - promisedBytes >= sampleBytes && samplesFollow(file, header.firstByte + promisedBytes)) {
            return Recording.of(file, header.format, header.firstByte, presentBytes / sampleBytes)
                    .withWarning(tooLong(file.name()));
        }
        long samples = Math.min(promisedBytes, presentBytes) / sampleBytes;
        long missing = promisedBytes == TO_THE_END ? 0 : promisedBytes / sampleBytes - samples;
        Recording recording = Recording.of(file, header.format, header.firstByte, samples);
        return missing > 0 ? recording.withWarning(cutOff(file.name(), missing)) : recording;
    }

    private static boolean samplesFollow(Blob file, long firstByte) throws IOException {
        byte[] next = file.readUpTo(firstByte, MAX_PADDING_BYTES);
        return areSamples(next, file.sizeBytes() - firstByte)
                && (next.length == MAX_PADDING_BYTES || !Arrays.equals(next, new byte[next.length]));
    }

    /** Whether what follows the counted samples is more of them, as after a recorder's crash, and no chunk or tag. */
    public static boolean areSamples(byte[] next, long bytesLeft) {
        if (next.length < MAGIC_BYTES) {
            return false;
        }
        for (int at = 0; at <= 1; at++) { // after a pad byte, or none
            String id = new String(next, at, 4, ISO_8859_1);
            int size = ByteBuffer.wrap(next).getInt(at + 4);
            long sizeBytes = Math.min(Integer.toUnsignedLong(size), Integer.toUnsignedLong(Integer.reverseBytes(size)));
            if (id.matches("(?s)(ID3|TAG).|APET|LIST|RIFF") || (id.matches("[\\w ]{4}") && sizeBytes <= bytesLeft)) {
                return false;
            }
        }
        return true;
    }

    public static String tooLong(String name) {
        return name + " holds more samples than its header counts, as after a recorder's crash; all of them are read";
    }

    /** Or {@link #TO_THE_END}. */
    public long promisedSamples() {
        return dataBytes == TO_THE_END ? TO_THE_END : dataBytes / format.bytesPerSample();
    }

    public static String cutOff(String name, long missingSamples) {
        return name + " is cut off: it ends " + missingSamples + " samples before its header says";
    }
}
