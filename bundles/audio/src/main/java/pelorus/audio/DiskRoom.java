package pelorus.audio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import pelorus.api.Settings;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Folders;

/** Shares out the data folder's disk. The outbox and an update come first, then the history, and the clips last. */
final class DiskRoom {
    /** What the history may still take once there is no room for clips. */
    private static final long HISTORY_HEADROOM_BYTES = 8 << 20;

    /** A disk, in bytes. */
    record Space(long total, long free) {
        static Space of(Path folder) {
            return new Space(folder.toFile().getTotalSpace(), folder.toFile().getUsableSpace());
        }
    }

    final HeardFiles files;
    private final Supplier<Settings> settings;
    private final Supplier<Space> disk;

    DiskRoom(HeardFiles files, Supplier<Settings> settings, Supplier<Space> disk) {
        this.files = files;
        this.settings = settings;
        this.disk = disk;
    }

    /** Deletes the oldest clips until one more of this size is within {@code clips.limit}, and fits on the disk. */
    boolean makeRoomForClip(long bytes) throws IOException {
        long limit = AudioKeys.CLIPS_LIMIT.get(settings.get());
        if (bytes > limit) {
            return false;
        }
        List<Path> clips = clips();
        deleteOldest(clips, sizeOf(clips) + bytes - limit);
        return freeSpace(bytes);
    }

    /** Deletes the oldest clips until this much can be written, and the history's room and the reserve are left. */
    boolean freeSpace(long bytes) throws IOException {
        long shortBytes = bytes + Math.min(HISTORY_HEADROOM_BYTES, disk.get().total() / 16) - spareBytes();
        return shortBytes <= 0 || deleteOldest(clips(), shortBytes);
    }

    /** Deletes the days that are too old or pass {@code history.limit}, and says whether today's may grow by this much. */
    boolean makeRoomInHistory(LocalDate today, long bytes) throws IOException {
        Path firstKept = files.day(today.minusDays(AudioKeys.HISTORY_DAYS.get(settings.get()) - 1L));
        for (Path day : files.days()) {
            if (day.compareTo(firstKept) < 0) {
                Files.deleteIfExists(day);
            }
        }
        List<Path> days = files.days();
        List<Path> others =
                days.stream().filter(day -> !day.equals(files.day(today))).toList();
        boolean within = deleteOldest(others, sizeOf(days) + bytes - AudioKeys.HISTORY_LIMIT.get(settings.get()));
        return (freeSpace(bytes) || spareBytes() >= bytes) && within;
    }

    /** The reserve holds a full outbox, and a package as it arrives and as it is stored. It is half the disk at most. */
    private long spareBytes() {
        Space now = disk.get();
        long reserve = SharedKeys.OUTBOX_LIMIT.get(settings.get()) + 2 * SharedKeys.PACKAGE_LIMIT.get(settings.get());
        return now.free() - Math.min(reserve, now.total() / 2);
    }

    /** The finished ones, oldest first. */
    private List<Path> clips() throws IOException {
        return Files.isDirectory(files.clipFolder())
                ? Folders.list(files.clipFolder()).stream()
                        .filter(clip -> HeardFiles.isClipName(clip.toFile().getName()))
                        .map(clip -> Map.entry(clip, clip.toFile().lastModified()))
                        .sorted(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .toList()
                : List.of();
    }

    /** Returns whether they were enough. */
    private static boolean deleteOldest(List<Path> oldestFirst, long bytes) throws IOException {
        long leftBytes = bytes;
        for (Iterator<Path> next = oldestFirst.iterator(); leftBytes > 0 && next.hasNext(); ) {
            Path file = next.next();
            leftBytes -= file.toFile().length();
            Files.deleteIfExists(file);
        }
        return leftBytes <= 0;
    }

    private static long sizeOf(List<Path> all) {
        return all.stream().mapToLong(file -> file.toFile().length()).sum();
    }
}
