package pelorus.itests.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Programs;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

/** Holds the tables of {@code runtime/src/notices/README.md} to the code that the distribution really has. */
class ThirdPartyIT {
    private static final Path NOTICES = Pelorus.HOME.resolve("notices");

    /** One row. Only a library that is copied into a bundle has packages. */
    private record Library(String artifact, String version, List<String> texts, List<String> packages) {
        static Library of(String row) {
            List<String> names = matches("`([^`]+)`", row);
            return new Library(
                    names.get(0),
                    row.split("\\|")[3].strip(),
                    matches("]\\(([^)]+)\\)", row),
                    names.subList(1, names.size()));
        }

        String text() throws IOException {
            StringBuilder all = new StringBuilder();
            for (String file : texts) {
                all.append(Files.readString(NOTICES.resolve(file)));
            }
            return all.toString();
        }
    }

    @Test
    void everyForeignJarHasANoticeThatHoldsTheJarsOwnTexts() throws IOException {
        Map<String, Library> listed = new TreeMap<>();
        libraries().stream()
                .filter(library -> library.packages().isEmpty())
                .forEach(library -> listed.put(library.artifact() + ".jar", library));
        List<Path> foreign = jars().stream().filter(jar -> !isOurs(jar)).toList();

        assertThat(foreign).extracting(jar -> jar.getFileName().toString()).hasSameElementsAs(listed.keySet());
        for (Path jar : foreign) {
            String notice = listed.get(jar.getFileName().toString()).text();
            assertThat(notice).as("the notice of %s", jar).containsIgnoringCase("copyright");
            for (String text : legalTexts(jar)) {
                // Copies of the Apache licence differ in their layout, and one serves for all.
                assertThat(notice)
                        .as("the notice of %s", jar)
                        .contains(text.startsWith("Apache License") ? "END OF TERMS AND CONDITIONS" : text);
            }
        }
    }

    @Test
    void everyForeignPackageInOurJarsHasANotice() throws IOException {
        Set<String> unlisted = new TreeSet<>();
        for (Path jar : jars().stream().filter(ThirdPartyIT::isOurs).toList()) {
            try (JarFile file = new JarFile(jar.toFile())) {
                file.stream()
                        .map(JarEntry::getName)
                        .filter(name -> !name.endsWith("/") && !name.matches("(pelorus|META-INF|OSGI-INF)/.*"))
                        .filter(name -> name.contains("/") || name.endsWith(".jar"))
                        .forEach(name ->
                                unlisted.add(name.replaceAll("(?<=/)[^/]*$", "").replace('/', '.')));
            }
        }

        for (Library library : libraries()) {
            assertThat(library.text()).as(library.artifact()).containsIgnoringCase("copyright");
            for (String prefix : library.packages()) {
                assertThat(unlisted.removeIf(name -> name.startsWith(prefix + ".")))
                        .as("%s is still shipped", prefix)
                        .isTrue();
            }
        }
        assertThat(unlisted).as("packages without a notice").isEmpty();
    }

    @Test
    void theVersionsAreThoseOfTheBuildAndBothPackagesHoldTheNotices(@TempDir Path folder) throws IOException {
        assumeTrue(System.getProperty("quick") == null, "-Dquick builds no packages");
        Path target = Pelorus.HOME.getParent();
        JsonNode bom = Subscriber.parse(Files.readString(target.resolve("bom.json")));
        Map<String, String> built = new TreeMap<>();
        bom.path("components")
                .forEach(part -> built.put(
                        part.path("name").asText(), part.path("version").asText()));
        assertThat(libraries())
                .allSatisfy(library -> assertThat(built).containsEntry(library.artifact(), library.version()));

        String version = bom.at("/metadata/component/version").asText();
        List<String> files = list(NOTICES).stream()
                .map(file -> "/notices/" + file.getFileName())
                .toList();
        assertThat(output(folder, "tar", "-tzf", target.resolve("pelorus-" + version + ".tar.gz")))
                .contains(files);
        assertThat(output(folder, "dpkg-deb", "--contents", target.resolve("pelorus_" + version + "_all.deb")))
                .contains(files);
    }

    @Test
    void theBrokerKeepsItsLibrariesToItself() throws IOException {
        try (JarFile broker =
                new JarFile(Pelorus.HOME.resolve("bundles/pelorus-broker.jar").toFile())) {
            assertThat(broker.getManifest().getMainAttributes().getValue("Export-Package"))
                    .isNull();
        }
    }

    private static List<Library> libraries() throws IOException {
        return Files.readAllLines(NOTICES.resolve("README.md")).stream()
                .filter(line -> line.startsWith("|") && line.contains("`"))
                .map(Library::of)
                .toList();
    }

    private static List<String> legalTexts(Path jar) throws IOException {
        List<String> texts = new ArrayList<>();
        try (JarFile file = new JarFile(jar.toFile())) {
            for (JarEntry entry : Collections.list(file.entries())) {
                if (entry.getName().matches(".*(LICENSE|NOTICE)(\\.txt|\\.md)?")) {
                    String text = new String(file.getInputStream(entry).readAllBytes(), UTF_8);
                    texts.add(text.replace("\r\n", "\n").strip());
                }
            }
        }
        return texts;
    }

    private static List<Path> jars() throws IOException {
        try (Stream<Path> files = Files.walk(Pelorus.HOME)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
    }

    private static boolean isOurs(Path jar) {
        return jar.getFileName().toString().startsWith("pelorus-");
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String output(Path folder, String program, String option, Path file) throws IOException {
        Pelorus run =
                new Pelorus(folder, Map.of(), List.of(Programs.require(program).toString(), option, file.toString()));
        assertThat(run.exitCode()).as(run::err).isZero();
        return run.out();
    }
}
