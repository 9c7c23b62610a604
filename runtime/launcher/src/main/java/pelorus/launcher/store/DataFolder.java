package pelorus.launcher.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;

/** A gateway's data folder, held by one process at a time. One that is full or read-only stops no gateway. */
public final class DataFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DataFolder.class);

    /** Felix writes a few small files for each bundle. */
    private static final long CACHE_ROOM_BYTES = 1 << 20;

    private static final int PROBE_BYTES = 64 << 10;

    private static final List<Path> OTHER_PLACES =
            List.of(Path.of(System.getProperty("java.io.tmpdir")), Path.of("/dev/shm"));

    private final Path path;
    private final @Nullable FileChannel lock;
    private @Nullable Path borrowedCache;

    private DataFolder(Path path, @Nullable FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Returns once Felix's cache can be written somewhere, without which nothing can run. */
    public static void awaitRoom(Path folder) throws InterruptedException {
        Path nearest = Stream.iterate(folder.toAbsolutePath(), path -> path.resolveSibling(""))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        for (boolean told = false;
                Stream.concat(OTHER_PLACES.stream(), Stream.of(nearest)).noneMatch(DataFolder::hasRoom);
                told = true) {
            if (!told) {
                LOG.error(
                        "Cannot write in {} or in {}. The gateway starts as soon as one of them takes 1 MB.",
                        folder,
                        OTHER_PLACES);
            }
            Thread.sleep(1000);
        }
    }

    public static DataFolder claim(Path folder) {
        Path path = folder.toAbsolutePath();
        try {
            if (!Files.isDirectory(path)) {
                Folders.makePrivate(path);
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot make the data folder " + path + ": " + Failures.reason(e) + ". Name another with --data.",
                    e);
        }
        return new DataFolder(path, lock(path));
    }

    public Path path() {
        return path;
    }

    public static Path usualCache(Path folder) {
        return folder.toAbsolutePath().resolve("cache");
    }

    /** An empty folder for Felix's cache, which is never trusted from one start to the next. */
    public Path freshCache() throws IOException {
        Path own = usualCache(path);
        try {
            Folders.remove(own);
            return requireRoom(Files.createDirectory(own));
        } catch (IOException e) {
            LOG.warn("Cannot write in {}: {}. Updates will fail until that is mended.", path, Failures.reason(e));
        }
        for (Path other : OTHER_PLACES) {
            try {
                borrowedCache = Files.createTempDirectory(requireRoom(other), "pelorus-cache");
                return borrowedCache;
            } catch (IOException e) {
                LOG.debug("No cache in {}", other, e);
            }
        }
        throw new IOException("Cannot write in " + path + " or in " + OTHER_PLACES
                + ". Free 1 MB in one of them, or raise the quota.");
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
        if (borrowedCache != null) {
            Folders.remove(borrowedCache);
        }
    }

    private static boolean hasRoom(Path folder) {
        try {
            requireRoom(folder);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static Path requireRoom(Path folder) throws IOException {
        if (folder.toFile().getUsableSpace() < CACHE_ROOM_BYTES) {
            throw new IOException("the disk is full");
        }
        // A quota or a worn card refuses writes although there is room.
        Path probe = folder.resolve("pelorus-probe-" + RandomIds.next());
        try {
            Files.write(probe, new byte[PROBE_BYTES], CREATE_NEW);
        } finally {
            Files.deleteIfExists(probe);
        }
        return folder;
    }

    /** Where the file cannot be written, a shared lock still shows whether a gateway that can write holds it. */
    private static @Nullable FileChannel lock(Path folder) {
        Path file = folder.resolve("lock");
        boolean shared = Files.exists(file) && !Files.isWritable(file);
        try {
            FileChannel channel = shared ? FileChannel.open(file, READ) : FileChannel.open(file, CREATE, WRITE);
            if (tryLock(channel, shared)) {
                return channel;
            }
            channel.close();
        } catch (IOException e) {
            LOG.warn("Cannot lock {}: {}. Start no second gateway on this folder.", file, Failures.reason(e));
            return null;
        }
        throw new BadInputException(
                "A gateway is running on the data folder " + folder + ". Stop it, or name another folder with --data.");
    }

    private static boolean tryLock(FileChannel channel, boolean shared) throws IOException {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
