package pelorus.updater;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/** What one {@code get} fetches, as it was when it was asked for. */
interface Download {
    /** Empty while it is still being recorded. */
    OptionalLong totalBytes() throws IOException;

    /** Up to this many bytes, and at least one before the end. */
    byte[] read(long offset, int count) throws IOException;

    /** What the receiver should know about it. */
    default String advice() {
        return "";
    }

    default void discard() {}

    static Download of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Download() {
            @Override
            public OptionalLong totalBytes() {
                return OptionalLong.of(bytes.length);
            }

            @Override
            public byte[] read(long offset, int count) {
                return Arrays.copyOfRange(bytes, (int) offset, (int) Math.min(bytes.length, offset + count));
            }
        };
    }

    /** The files one after another. They may grow meanwhile. */
    static Download of(List<Path> files) {
        long[] sizes = files.stream().mapToLong(file -> file.toFile().length()).toArray();
        return new Download() {
            @Override
            public OptionalLong totalBytes() {
                return OptionalLong.of(LongStream.of(sizes).sum());
            }

            @Override
            public byte[] read(long offset, int count) throws IOException {
                long within = offset;
                for (int i = 0; i < sizes.length; within -= sizes[i++]) {
                    if (within < sizes[i]) {
                        try (RandomAccessFile file =
                                new RandomAccessFile(files.get(i).toFile(), "r")) {
                            byte[] piece = new byte[(int) Math.min(count, sizes[i] - within)];
                            file.seek(within);
                            file.readFully(piece);
                            return piece;
                        }
                    }
                }
                return new byte[0];
            }
        };
    }
}
