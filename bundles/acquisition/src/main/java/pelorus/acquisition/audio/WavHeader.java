package pelorus.acquisition.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.acquisition.recording.Blob;
import pelorus.acquisition.recording.Recording;
import pelorus.api.BadInputException;
import pelorus.support.io.Shell;
import pelorus.support.io.Sizes;

/** What comes before a WAV's samples. Reading it never seeks, so a pipe serves as well as a file. */
public final class WavHeader {
    public static final long TO_THE_END = Long.MAX_VALUE;
    public static final int MAGIC_BYTES = 12;

    /** Some recorders fill the last sector with zeros. */
    private static final int MAX_PADDING_BYTES = 64 << 10;

    private static final Set<String> MAGICS = Set.of("RIFF", "RIFX", "RF64", "BW64");
    private static final int MAX_CHUNKS = 4096;
    private static final long MAX_HEADER_BYTES = 256L << 20;
    private static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

    private final InputStream in;
    private final String name;
    private final byte[] scratch = new byte[8192];
    private final PcmFormat format;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;
    /** The size of the samples in the 64 bits of RF64, or 0. */
    private long wideBytes;

    private long chunkBytes;

    public static boolean begins(byte[] head) {
        return head.length >= MAGIC_BYTES
                && MAGICS.contains(new String(head, 0, 4, ISO_8859_1))
                && new String(head, 8, 4, ISO_8859_1).equals("WAVE");
    }

    /** Reads a stream that {@link #begins} as WAV up to its first sample, and no further. */
    public WavHeader(InputStream in, String name) throws IOException {
        this.in = in;
        this.name = name;
        order = take(MAGIC_BYTES).get(3) == 'X' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        format = walkToData();
    }

    public PcmFormat format() {
        return format;
    }

    /** As promised, or {@link #TO_THE_END}. */
    public long dataBytes() {
        return wideBytes > 0 ? wideBytes : isPlaceholder(chunkBytes) ? TO_THE_END : chunkBytes;
    }

    public static Recording recording(Blob file) throws IOException {
        WavHeader header;
        try (InputStream in = file.open()) {
            header = new WavHeader(in, file.name());
        }
        long presentBytes = file.sizeBytes() - header.position;
        long promisedBytes = header.dataBytes();
        if (header.wideBytes <= 0 && promisedBytes < presentBytes) {
            // Recorders that write plain WAV past 4 GiB let its size wrap around.
            promisedBytes += (presentBytes - promisedBytes) >>> 32 << 32;
        }
        int sampleBytes = header.format.bytesPerSample();
        if (presentBytes - promisedBytes >= sampleBytes && samplesFollow(file, header.position + promisedBytes)) {
            return Recording.of(file, header.format, header.position, presentBytes / sampleBytes)
                    .withWarning(tooLong(file.name()));
        }
        long samples = Math.min(promisedBytes, presentBytes) / sampleBytes;
        long missing = promisedBytes == TO_THE_END ? 0 : promisedBytes / sampleBytes - samples;
        Recording recording = Recording.of(file, header.format, header.position, samples);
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
        return dataBytes() == TO_THE_END ? TO_THE_END : dataBytes() / format.bytesPerSample();
    }

    public static String cutOff(String name, long missingSamples) {
        return name + " is cut off: it ends " + missingSamples + " samples before its header says";
    }

    private PcmFormat walkToData() throws IOException {
        PcmFormat found = null;
        for (int chunk = 0; chunk < MAX_CHUNKS; chunk++) {
            String id = nextId(chunkBytes % 2 == 1);
            chunkBytes = Integer.toUnsignedLong(take(4).getInt());
            if (id.equals("data")) {
                if (found == null) {
                    throw unreadable("has no fmt chunk before its samples");
                }
                return found;
            }
            long end = position + chunkBytes;
            if (end > MAX_HEADER_BYTES) {
                throw unreadable("has more than " + Sizes.describe(MAX_HEADER_BYTES) + " before its samples");
            }
            if (id.equals("fmt ")) {
                found = FormatChunk.parse(take((int) Math.min(chunkBytes, FormatChunk.EXTENSIBLE_BYTES)), name);
            } else if (id.equals("ds64") && chunkBytes >= 16) {
                wideBytes = take(16).getLong(8);
            }
            while (position < end) {
                take((int) Math.min(end - position, scratch.length));
            }
        }
        throw unreadable("has more than " + MAX_CHUNKS + " chunks before its samples");
    }

    /** Some writers leave out the pad byte after a chunk of odd size. */
    private String nextId(boolean padded) throws IOException {
        String id = text(4);
        return !padded || id.equals("data") || id.equals("fmt ") ? id : id.substring(1) + text(1);
    }

    /** What programs write when they cannot know the size: 0, all ones, or about 2 GiB (arecord and SoX). */
    private static boolean isPlaceholder(long size) {
        return size == 0 || size > UNKNOWN_SIZE - 0x1_0000 || (size >= 0x7FFF_0000L && size <= 0x8000_0000L);
    }

    private String text(int bytes) throws IOException {
        return new String(take(bytes).array(), 0, bytes, ISO_8859_1);
    }

    private ByteBuffer take(int bytes) throws IOException {
        if (in.readNBytes(scratch, 0, bytes) < bytes) {
            throw new BadInputException(name
                    + " ends before any data chunk: it is cut off, and holds no samples. Copy or record it again.");
        }
        position += bytes;
        return ByteBuffer.wrap(scratch, 0, bytes).order(order);
    }

    private BadInputException unreadable(String why) {
        return new BadInputException(name + " " + why + ", so it is damaged or beyond what Pelorus reads."
                + " Write it anew: sox " + Shell.file(name) + " out.wav");
    }
}
