package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasChangeStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.itests.harness.Pelorus;
import pelorus.support.io.Manifests;

/**
 * The {@code api} and {@code host} packages and the library only grow. Interfaces that Pelorus itself provides get no leave to gain
 * abstract methods, since a gateway may still hold an earlier release's bundle that provides them.
 */
class ReleasedApiIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void codeWrittenForTheReleaseStillLinksAndCompiles(Release release) throws IOException {
        assertThat(breaks(release.files("api"), distribution())).isEmpty();
    }

    /** Or else a bundle that uses the new part would resolve on that release's gateways, and then fail in them. */
    @ParameterizedTest
    @MethodSource(Release.ALL)
    void aPackageThatHasGrownHasAHigherVersion(Release release) throws IOException {
        for (String name : List.of("pelorus-api.jar", "pelorus-host.jar")) {
            Path earlier = release.folder().resolve("api").resolve(name);
            Path present = distribution().stream()
                    .filter(jar -> jar.endsWith(name))
                    .findAny()
                    .orElseThrow();
            Map<String, Integer> before = exports(earlier);
            Map<String, Integer> now = exports(present);

            assertThat(before).isNotEmpty();
            for (JApiClass type : compare(List.of(earlier), List.of(present))) {
                String of = type.getFullyQualifiedName().replaceFirst("\\.[^.]*$", "");
                if (before.containsKey(of) && hasGrown(type)) {
                    assertThat(now.get(of)).as(type.getFullyQualifiedName()).isGreaterThan(before.get(of));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface T { void a(); void b(); } | interface T { void a(); }                     | T.b: METHOD_REMOVED
            interface T { void a(); }           | interface T { void a(); void b(); }           | T.b: METHOD_ADDED_TO_INTERFACE
            record T(int a) {}                  | record T(int a, int b) {}                     | T.T: CONSTRUCTOR_REMOVED
            interface T { default void a() {} } | interface T { void a(); }                     | T.a: METHOD_NOW_ABSTRACT
            interface T { void a(); }           | interface T { void a(); default void b() {} } |
            """)
    void theCheckTellsABreakFromGrowth(String before, String after, String expected) throws IOException {
        assertThat(breaks(List.of(jar(before)), List.of(jar(after))))
                .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
    }

    private static List<String> breaks(List<Path> earlier, List<Path> present) {
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : compare(earlier, present)) {
            String name = type.getFullyQualifiedName();
            note(name, type, breaks);
            note(name, type.getSuperclass(), breaks);
            type.getInterfaces().forEach(parent -> note(name, parent, breaks));
            type.getConstructors().forEach(member -> note(name + "." + member.getName(), member, breaks));
            type.getMethods().forEach(member -> note(name + "." + member.getName(), member, breaks));
            type.getFields().forEach(member -> note(name + "." + member.getName(), member, breaks));
        }
        return breaks;
    }

    private static List<JApiClass> compare(List<Path> earlier, List<Path> present) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        return new JarArchiveComparator(options).compare(archives(earlier), archives(present));
    }

    private static boolean hasGrown(JApiClass type) {
        return Stream.of(List.of(type), type.getConstructors(), type.getMethods(), type.getFields())
                .<JApiHasChangeStatus>flatMap(List::stream)
                .anyMatch(element -> element.getChangeStatus() == JApiChangeStatus.NEW);
    }

    /** The highest minor version of each package. */
    private static Map<String, Integer> exports(Path jar) throws IOException {
        return Pattern.compile("([a-z.]+);version=\"1\\.(\\d+)")
                .matcher(Manifests.read(jar).getValue("Export-Package"))
                .results()
                .collect(Collectors.toMap(
                        clause -> clause.group(1), clause -> Integer.valueOf(clause.group(2)), Math::max));
    }

    /** The jars that hold the released packages. */
    private static List<Path> distribution() {
        return Stream.of(
                        "bundles/pelorus-api.jar",
                        "lib/pelorus-host.jar",
                        "lib/pelorus-finder.jar",
                        "bundles/pelorus-frontend.jar",
                        "bundles/pelorus-estimator.jar",
                        "bundles/pelorus-pipeline.jar")
                .map(Pelorus.HOME::resolve)
                .toList();
    }

    private static void note(String name, JApiCompatibility element, List<String> breaks) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }

    private static List<JApiCmpArchive> archives(List<Path> jars) {
        return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "1")).toList();
    }

    private Path jar(String type) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path source = Files.writeString(classes.resolve("T.java"), "public " + type);
        Path jar = classes.resolve("t.jar");
        run("javac", "-proc:none", "-cp", classes.toString(), source.toString());
        run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), "T.class");
        return jar;
    }

    private static void run(String tool, String... args) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }
}
