package pelorus.itests.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.fixtures.Loopback;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.TwoSources;

class DistributionIT {
    @TempDir
    Path folder;

    @Test
    void theArchiveRunsTheDemoThroughASymlinkFromAnyFolderAndLeavesNothingBehind() throws IOException {
        Assumptions.assumeTrue(System.getProperty("quick") == null, "-Dquick builds no archive");
        Path unpacked = Files.createDirectory(folder.resolve("with space"));
        Path work = Files.createDirectory(folder.resolve("work"));
        assertThat(new Pelorus(
                                folder,
                                Map.of(),
                                List.of(
                                        "tar",
                                        "-xzf",
                                        archive().toString(),
                                        "--strip-components=1",
                                        "-C",
                                        unpacked.toString()))
                        .exitCode())
                .isZero();
        Path link = Files.createSymbolicLink(folder.resolve("link"), unpacked.resolve("bin/pelorus"));
        List<Path> shipped = files(unpacked);

        try (Pelorus demo =
                new Pelorus(work, Map.of(), List.of(link.toString(), "demo", "--json", "--set", "source.pace=8"))) {
            assertThat(demo.exitCode()).as(demo.err()).isZero();
            assertThat(ownMessages(demo)).contains("http://127.0.0.1:").doesNotContain("WARN");
            // 30 s in frames of 0.25 s, from the very first.
            assertThat(demo.jsonLines())
                    .hasSize(120)
                    .extracting(frame -> frame.path("count").asInt())
                    .contains(0, 1, 2);
        }
        assertThat(files(unpacked)).isEqualTo(shipped).contains(unpacked.resolve("bom.json"));
        assertThat(files(work)).allMatch(file -> file.getFileName().toString().startsWith("std"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run|array.spaceing=1|nearest known key is array.spacing",
                "run|source.path=gone.cf32|gone.cf32",
                "run|array.spacing.wavelengths=|array.spacing",
                "run|estimator.sources=8|estimator.sources",
                "run|estimator.method=magic|map-dtft",
                "demo|source.path=gone.cf32|gone.cf32",
                "analyze|source.path=gone.cf32|gone.cf32"
            })
    void badSettingsGetOneMessageAndExit2(String command, String mistake, String named) throws IOException {
        List<Object> args = new ArrayList<>(List.of(command));
        TwoSources.write(folder.resolve("two.cf32"), 2)
                .forEach((key, value) -> args.addAll(List.of("--set", key + "=" + value)));
        args.addAll(List.of("--set", mistake));
        if (command.equals("run")) {
            args.addAll(List.of("--data", "data", "--set", "broker.port=" + Loopback.freePort()));
        }

        Pelorus refused = Pelorus.run(folder, args.toArray());

        assertThat(refused.exitCode()).as(refused.err()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err().lines().filter(line -> line.contains(named)))
                .singleElement()
                .asString()
                .startsWith("pelorus: ");
        assertThat(ownMessages(refused)).doesNotContain("\tat ", "WARN", "ERROR");
    }

    @Test
    void aNameWithAnAccentIsReadWhereNoLocaleIsSet() throws IOException {
        TwoSources.write(folder.resolve("two.cf32"), 1);
        // The shell spells the name, since this JVM may itself have no locale.
        String script = "name=$(printf 'b\\303\\274ro'); mv two.cf32 $name; \"$0\" analyze $name --raw cf32_le"
                + " --raw-channels 8 --rate 4096 --spacing-wavelengths 0.5 --json; code=$?; rm $name; exit $code";

        Pelorus analyze =
                new Pelorus(folder, Map.of("LC_ALL", "C"), List.of("sh", "-c", script, Pelorus.HOME + "/bin/pelorus"));

        assertThat(analyze.exitCode()).as(analyze.err()).isZero();
        assertThat(analyze.out()).contains("\"count\":2");
    }

    @Test
    void aMissingJavaIsNamedWithTheCure() throws IOException {
        Pelorus noJava = Pelorus.start(folder, Map.of("JAVA_HOME", folder.toString()), "--version");

        assertThat(noJava.exitCode()).isEqualTo(1);
        assertThat(noJava.err()).contains("found no Java", "JAVA_HOME");
    }

    /** Standard error, without the one line that Java prints for the vector module. */
    private static String ownMessages(Pelorus process) {
        return process.err().replace("WARNING: Using incubator modules: jdk.incubator.vector\n", "");
    }

    private static Path archive() throws IOException {
        try (Stream<Path> built = Files.list(Pelorus.HOME.getParent())) {
            return built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .sorted()
                    .reduce((older, newer) -> newer)
                    .orElseThrow();
        }
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
