package pelorus.protocol.heard;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import pelorus.support.io.Folders;

/** Where a data folder keeps the history and the clips. */
public record HeardFiles(Path dataFolder) {
    /** A name holds no separator and no second dot, so it cannot reach outside its folder. */
    private static final Pattern CLIP = Pattern.compile("[\\w-]{1,100}\\.(wav|sigmf)");

    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d\\.jsonl");

    public static boolean isClipName(String name) {
        return CLIP.matcher(name).matches();
    }

    public Path clipFolder() {
        return dataFolder.resolve("clips");
    }

    /** Empty unless a finished clip has this name. */
    public Optional<Path> clip(String name) {
        return Optional.of(name)
                .filter(HeardFiles::isClipName)
                .map(clipFolder()::resolve)
                .filter(file -> Files.isRegularFile(file, NOFOLLOW_LINKS));
    }

    public Path historyFolder() {
        return dataFolder.resolve("history");
    }

    /** The date is in UTC. */
    public Path day(LocalDate date) {
        return historyFolder().resolve(date + ".jsonl");
    }

    /** The files of the history, oldest first. */
    public List<Path> days() throws IOException {
        return Files.isDirectory(historyFolder())
                ? Folders.list(historyFolder()).stream()
                        .filter(file -> DAY.matcher(file.toFile().getName()).matches())
                        .sorted()
                        .toList()
                : List.of();
    }
}
