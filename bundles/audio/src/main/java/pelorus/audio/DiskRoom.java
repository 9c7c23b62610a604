package pelorus.audio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import pelorus.api.Settings;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.DurableFiles;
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

    private record Clip(Path file, long bytes, long modifiedMs) {
        static Clip of(Path file) {
            return new Clip(file, file.toFile().length(), file.toFile().lastModified());
        }
    }

    final HeardFiles files;
    private final Supplier<Settings> settings;
    private final Supplier<Space> disk;

    /** The finished clips, oldest first, as of the time that their folder showed in {@code folderModifiedMs}. */
    private final Deque<Clip> clips = new ArrayDeque<>();

    private long clipBytes;
    private long folderModifiedMs = -1;

    DiskRoom(HeardFiles files, Supplier<Settings> settings, Supplier<Space> disk) {
        this.files = files;
        this.settings = settings;
        this.disk = disk;
    }

    /** Deletes the oldest clips until one more of this size is within {@code clips.limit}, and fits on the disk. */
    synchronized boolean makeRoomForClip(long bytes) throws IOException {
        long limit = AudioKeys.CLIPS_LIMIT.get(settings.get());
        if (bytes > limit) {
            return false;
        }
        listClipsIfChanged();
        deleteOldestClips(clipBytes + bytes - limit);
        return freeSpace(bytes);
    }

    /** Moves a finished clip among the others. */
    synchronized void keepClip(Path draft) throws IOException {
        listClipsIfChanged();
        Path file = Files.createDirectories(files.clipFolder()).resolve(draft.getFileName());
        DurableFiles.move(draft, file);
        clips.add(Clip.of(file));
        clipBytes += clips.getLast().bytes();
        folderModifiedMs = files.clipFolder().toFile().lastModified();
    }

    /** Deletes the oldest clips until this much can be written, and the history's room and the reserve are left. */
    boolean freeSpace(long bytes) throws IOException {
        long shortBytes = bytes + Math.min(HISTORY_HEADROOM_BYTES, disk.get().total() / 16) - spareBytes();
        return shortBytes <= 0 || deleteOldestClips(shortBytes);
    }

    /**
     * Deletes the days that are too old, and what else it takes for today's to grow by this much.
     *
     * @return by how much today's may grow
     */
    long makeRoomInHistory(LocalDate today, long bytes) throws IOException {
        Path firstKept = files.day(today.minusDays(AudioKeys.HISTORY_DAYS.get(settings.get()) - 1L));
        List<Path> days = files.days();
        long roomBytes = AudioKeys.HISTORY_LIMIT.get(settings.get());
        for (Path day : days) {
            roomBytes -= day.toFile().length();
        }
        for (Path day : days) {
            if (day.compareTo(firstKept) < 0 || (roomBytes < bytes && !day.equals(files.day(today)))) {
                roomBytes += day.toFile().length();
                Files.deleteIfExists(day);
            }
        }
        freeSpace(bytes);
        return Math.min(roomBytes, spareBytes());
    }

    /** The reserve holds a full outbox, and a package as it arrives and as it is stored. It is half the disk at most. */
    private long spareBytes() {
        Space now = disk.get();
        long reserve = SharedKeys.OUTBOX_LIMIT.get(settings.get()) + 2 * SharedKeys.PACKAGE_LIMIT.get(settings.get());
        return now.free() - Math.min(reserve, now.total() / 2);
    }

    /** Returns whether they were enough. */
    private synchronized boolean deleteOldestClips(long bytes) throws IOException {
        listClipsIfChanged();
        long wantedBytes = clipBytes - bytes;
        while (clipBytes > wantedBytes && !clips.isEmpty()) {
            Files.deleteIfExists(clips.element().file());
            clipBytes -= clips.remove().bytes();
            folderModifiedMs = files.clipFolder().toFile().lastModified();
        }
        return clipBytes <= wantedBytes;
    }

    /** There may be many thousands, so they are listed only at first, and when somebody else has added or deleted one. */
    private void listClipsIfChanged() throws IOException {
        Path folder = files.clipFolder();
        long modifiedMs = folder.toFile().lastModified();
        if (modifiedMs != folderModifiedMs) {
            List<Path> found = Files.isDirectory(folder) ? Folders.list(folder) : List.of();
            clips.clear();
            found.stream()
                    .filter(file -> HeardFiles.isClipName(file.toFile().getName()))
                    .map(Clip::of)
                    .sorted(Comparator.comparingLong(Clip::modifiedMs))
                    .forEachOrdered(clips::add);
            clipBytes = clips.stream().mapToLong(Clip::bytes).sum();
            folderModifiedMs = modifiedMs;
        }
    }
}
