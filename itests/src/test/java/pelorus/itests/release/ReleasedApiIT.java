package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.itests.harness.Pelorus;

/**
 * The {@code api} and {@code host} packages only grow. Interfaces that Pelorus itself provides get no leave to gain
 * abstract methods, since a gateway may still hold an earlier release's bundle that provides them.
 */
class ReleasedApiIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void codeWrittenForTheReleaseStillLinksAndCompiles(Release release) throws IOException {
        List<Path> earlier = release.files("api");
        List<Path> present = earlier.stream()
                .flatMap(jar -> Stream.of("lib", "bundles")
                        .map(place -> Pelorus.HOME.resolve(place).resolve(jar.getFileName()))
                        .filter(Files::exists)
                        .limit(1))
                .toList();

        assertThat(present).isNotEmpty().hasSameSizeAs(earlier);
        assertThat(breaks(earlier, present)).isEmpty();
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
        JarArchiveComparator comparator = new JarArchiveComparator(new JarArchiveComparatorOptions());
        for (JApiClass type : comparator.compare(archives(earlier), archives(present))) {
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
