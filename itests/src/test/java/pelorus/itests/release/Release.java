package pelorus.itests.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Subscriber;

/** What an earlier release wrote, as {@code itests/scripts/release-fixtures} kept it. */
record Release(Path folder) {
    /** For {@code @MethodSource}. */
    static final String ALL = "pelorus.itests.release.Release#all";

    static List<Release> all() throws IOException {
        return list(Shared.root().resolve("itests/src/test/resources")).stream()
                .filter(folder -> folder.getFileName().toString().startsWith("release-"))
                .map(Release::new)
                .toList();
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    List<Path> files(String subfolder) throws IOException {
        return list(folder.resolve(subfolder));
    }

    boolean hasData(String name) {
        return Files.exists(folder.resolve("data").resolve(name));
    }

    List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    List<JsonNode> messages(String name) throws IOException {
        return lines("messages/" + name + ".jsonl").stream()
                .map(Subscriber::parse)
                .toList();
    }

    /** A gateway writes to its data folder, so it gets a copy. */
    void copyTo(Path target) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = target.resolve(folder.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
