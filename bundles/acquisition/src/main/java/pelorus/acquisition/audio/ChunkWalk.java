package pelorus.acquisition.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import pelorus.acquisition.pcm.PcmFormat;
import pelorus.api.BadInputException;
import pelorus.support.io.Shell;
import pelorus.support.io.Sizes;

/** Walks a WAV's chunks as far as its samples. It never seeks, so a pipe serves as well as a file. */
final class ChunkWalk {
    private static final int MAX_CHUNKS = 4096;
    private static final long MAX_HEADER_BYTES = 256L << 20;
    private static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;

    private final InputStream in;
    private final String name;
    private final byte[] scratch = new byte[8192];
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;

    ChunkWalk(InputStream in, String name) {
        this.in = in;
        this.name = name;
    }

    WavHeader toData() throws IOException {
        order = take(WavHeader.MAGIC_BYTES).get(3) == 'X' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        PcmFormat format = null;
        long wideBytes = 0;
        long size = 0;
        for (int chunk = 0; chunk < MAX_CHUNKS; chunk++) {
            String id = nextId(size % 2 == 1);
            size = Integer.toUnsignedLong(take(4).getInt());
            if (id.equals("data")) {
                if (format == null) {
                    throw unreadable("has no fmt chunk before its samples");
                }
                return wideBytes > 0
                        ? new WavHeader(format, position, wideBytes, true)
                        : new WavHeader(format, position, isPlaceholder(size) ? WavHeader.TO_THE_END : size, false);
            }
            long end = position + size;
            if (end > MAX_HEADER_BYTES) {
                throw unreadable("has more than " + Sizes.describe(MAX_HEADER_BYTES) + " before its samples");
            }
            if (id.equals("fmt ")) {
                format = FormatChunk.parse(take((int) Math.min(size, FormatChunk.EXTENSIBLE_BYTES)), name);
            } else if (id.equals("ds64") && size >= 16) {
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
