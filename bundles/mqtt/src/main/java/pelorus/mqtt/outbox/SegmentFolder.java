package pelorus.mqtt.outbox;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.mqtt.outbox.Losses.Trouble;
import pelorus.mqtt.outbox.SegmentFormat.Content;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;

/** The outbox's files, numbered in the order of writing. It mends what it reads, and touches no file of another name. */
final class SegmentFolder {
    private static final int MAX_FILE_BYTES = 2 << 20;
    private static final int MAX_DAMAGED_FILES = 8;
    private static final int DIGITS = 12;
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private final Path folder;
    private final Losses losses;
    private long lastNumber;

    SegmentFolder(Path folder, Losses losses) {
        this.folder = folder;
        this.losses = losses;
    }

    /** Oldest first. */
    List<Path> existing() {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try {
            named(folder, "\\.box\\.tmp").forEach(this::delete);
            List<Path> files = named(folder, "\\.box");
            files.forEach(file ->
                    lastNumber = Long.parseLong(file.getFileName().toString().substring(0, DIGITS)));
            return files;
        } catch (IOException e) {
            reportUnreadable(folder, e);
            return List.of();
        }
    }

    Path newFile() {
        String number = Long.toString(++lastNumber);
        return folder.resolve("0".repeat(Math.max(0, DIGITS - number.length())) + number + ".box");
    }

    /** Empty for a file that must be left as it is. Damage is set aside and reported, but the caller counts it. */
    Optional<Content> read(Path file, long firstSerial) {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > MAX_FILE_BYTES) {
                throw new IOException("it is missing, or not a file of the outbox");
            }
            Content content = SegmentFormat.decode(Files.readAllBytes(file), firstSerial);
            if (content.version() != SegmentFormat.VERSION) {
                losses.report(
                        Trouble.NEWER,
                        "The outbox holds files of format " + content.version() + ", and this"
                                + " release reads format " + SegmentFormat.VERSION
                                + ". They are kept for a newer release to send.");
                return Optional.empty();
            }
            if (content.damaged().length > 0) {
                setAside(file, content);
            }
            return Optional.of(content);
        } catch (IOException e) {
            reportUnreadable(file, e);
            return Optional.empty();
        }
    }

    /** Writes and syncs at the end of a file that is {@code length} long, or leaves the file as it was. */
    void append(Path file, long length, byte[] bytes) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            DurableFiles.syncFolder(folder.toAbsolutePath().resolveSibling(""));
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            if (out.length() != length) {
                throw new IOException("something else has changed " + file.getFileName());
            }
            try {
                out.seek(length);
                out.write(bytes);
                out.getFD().sync();
                if (length == 0) {
                    DurableFiles.syncFolder(folder);
                }
            } catch (IOException e) {
                if (length == 0) {
                    delete(file);
                } else {
                    out.setLength(length);
                }
                throw e;
            }
        }
    }

    /** If this fails the old content stays, which holds these messages too. */
    void rewrite(Path file, List<OutboxMessage> messages) {
        try {
            DurableFiles.replace(file, SegmentFormat.encode(true, messages));
        } catch (IOException e) {
            LOG.debug("Cannot rewrite {}.", file, e);
        }
    }

    /** A file that stays is sent again after the next start, and subscribers drop repeats. */
    void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.debug("Cannot delete {}.", file, e);
        }
    }

    Path path() {
        return folder;
    }

    private void setAside(Path file, Content content) {
        Path damaged = folder.resolve("damaged");
        String fate = "set aside in " + damaged;
        try {
            Files.createDirectories(damaged);
            List<Path> earlier = named(damaged, "\\.box");
            earlier.stream()
                    .sorted(Comparator.comparingLong(part -> part.toFile().lastModified()))
                    .limit(Math.max(0, earlier.size() + 1 - MAX_DAMAGED_FILES))
                    .forEach(this::delete);
            DurableFiles.replace(damaged.resolve(file.getFileName()), content.damaged());
            rewrite(file, content.messages());
        } catch (IOException e) {
            fate = "skipped";
        }
        losses.report(
                Trouble.DAMAGED,
                "The outbox file " + file.getFileName() + " was damaged, as by a power cut. Its"
                        + " whole messages are kept; " + content.damaged().length + " bytes are lost, and were " + fate
                        + ".");
    }

    private void reportUnreadable(Path path, IOException e) {
        losses.report(
                Trouble.UNREADABLE,
                "The outbox cannot read " + path + ": " + Failures.reason(e) + ". It goes on without it.");
    }

    private static List<Path> named(Path parent, String ending) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.filter(file -> file.getFileName().toString().matches("\\d{" + DIGITS + "}" + ending))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
