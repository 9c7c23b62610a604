package pelorus.support.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/** Writes that leave the old content or the new after a power cut, never a mixture. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Write, sync, rename, and sync the folder. One writer at a time for each file. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".tmp");
        try {
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(content);
                out.getFD().sync();
            }
            Files.move(draft, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        try {
            syncFolder(file.toAbsolutePath().resolveSibling(""));
        } catch (IOException e) {
            // The new content is in place, so the caller must not go on as if the old one were.
            LoggerFactory.getLogger(DurableFiles.class)
                    .warn("{} may not outlast a power cut: {}.", file, Failures.reason(e));
        }
    }

    /** Syncs a finished file, and then renames it. */
    public static void move(Path draft, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, READ)) {
            channel.force(true);
        }
        Files.move(draft, file, ATOMIC_MOVE);
    }

    /** Makes the creation, renaming or deletion of a folder's files last. */
    public static void syncFolder(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder, READ)) {
            channel.force(true);
        }
    }
}
