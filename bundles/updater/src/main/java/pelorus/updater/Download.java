package pelorus.updater;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * What one {@code get} fetches, as it was when it was asked for.
 *
 * @param advice what the receiver should know about it
 */
record Download(long totalBytes, Pieces pieces, String advice) {
    interface Pieces {
        /** Up to this many bytes, and at least one before the end. */
        byte[] read(long offset, int count) throws IOException;
    }

    static Download of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        Pieces pieces = (offset, count) ->
                Arrays.copyOfRange(bytes, (int) offset, (int) Math.min(bytes.length, offset + count));
        return new Download(bytes.length, pieces, "");
    }

    /** The files one after another. They may grow meanwhile. */
    static Download of(List<Path> files, String advice) {
        long[] sizes = files.stream().mapToLong(file -> file.toFile().length()).toArray();
        return new Download(LongStream.of(sizes).sum(), (offset, count) -> read(files, sizes, offset, count), advice);
    }

    private static byte[] read(List<Path> files, long[] sizes, long offset, int count) throws IOException {
        long within = offset;
        for (int i = 0; i < sizes.length; within -= sizes[i++]) {
            if (within < sizes[i]) {
                try (RandomAccessFile file = new RandomAccessFile(files.get(i).toFile(), "r")) {
                    byte[] piece = new byte[(int) Math.min(count, sizes[i] - within)];
                    file.seek(within);
                    file.readFully(piece);
                    return piece;
                }
            }
        }
        return new byte[0];
    }
}
