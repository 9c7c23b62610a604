package pelorus.support.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import pelorus.api.BadInputException;

/** Makes, lists and removes folders. */
public final class Folders {
    private Folders() {}

    /** Makes a folder that the user named for results, or refuses it before any work is done. */
    public static void prepare(Path folder, String option) {
        String cure = ". Name a folder that you may write in.";
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInputException(option + " cannot create " + folder + ": " + Failures.reason(e) + cure, e);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException(option + " cannot write in " + folder + cure);
        }
    }

    /** Makes a folder that only this user can enter, or closes an existing one to the others. */
    public static Path makePrivate(Path folder) throws IOException {
        Files.createDirectories(folder);
        return Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }

    /** Removes whatever is at this path, and follows no link. */
    public static void remove(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path child : list(path)) {
                remove(child);
            }
        }
        Files.deleteIfExists(path);
    }

    public static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        }
    }
}
