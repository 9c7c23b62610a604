package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pelorus.itests.harness.Pelorus;

class RecoveryIT extends OnSite {
    @Test
    void tornFilesAndAWreckedCacheNeverGiveAMixedSet() throws IOException {
        Path update = site.pack(jars.rebuilt("frontend", "2.0.0"), jars.rebuilt("estimator", "2.0.0"));
        roof.start().push(update).succeeded();

        roof.kill();
        tear(filesIn(roof.data.resolve("cache")));
        tear(List.of(roof.data.resolve("store/ledger")));
        assertThat(roof.start().versions().values()).filteredOn("2.0.0"::equals).hasSize(2);
        assertThat(roof.data.resolve("store/ledger.damaged")).exists();

        roof.kill();
        Path jar = filesIn(roof.data.resolve("store")).stream()
                .filter(f -> f.toString().endsWith(".jar"))
                .findFirst()
                .orElseThrow();
        byte[] whole = Files.readAllBytes(jar);
        tear(List.of(jar));
        assertThat(roof.start().versions()).doesNotContainValue("2.0.0");
        assertThat(roof.process.err()).contains("missing or damaged");
        roof.kill();
        Files.write(jar, whole);
        assertThat(roof.start().versions().values())
                .as("one bad read discards nothing")
                .filteredOn("2.0.0"::equals)
                .hasSize(2);

        roof.kill();
        tear(filesIn(roof.data));
        roof.start().push(site.pack(jars.rebuilt("frontend", "3.0.0"))).succeeded();
    }

    @Test
    void anUpgradeKeepsOnlyTheInstalledBundlesThatAreNewerAndStillFit() throws IOException {
        roof.home = site.folder.resolve("distribution");
        for (Path file : filesIn(Pelorus.HOME)) {
            Path copy = roof.home.resolve(Pelorus.HOME.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
        ship("api", "1.0.0");
        Path needsOldApi = jars.rebuilt("tracker", "5.0.0", "Require-Bundle", "pelorus.api;bundle-version=\"[1,2)\"");
        roof.start()
                .push(site.pack(
                        jars.rebuilt("estimator", "3.0.0"),
                        jars.rebuilt("frontend", "1.5.0"),
                        jars.stunt("acme.extra", "nothing"),
                        needsOldApi,
                        jars.ofRelease2("console", "1.0.1"),
                        jars.ofRelease2("updater", "1.0.0"),
                        "--set",
                        "estimator.method=mdl"))
                .succeeded();
        roof.stop();

        for (String module : List.of("api", "estimator", "frontend", "tracker", "console", "updater")) {
            ship(module, "2.0.0");
        }

        assertThat(roof.start().versions())
                .containsEntry("pelorus.estimator", "3.0.0")
                .containsEntry("pelorus.frontend", "2.0.0")
                .containsEntry("pelorus.tracker", "2.0.0")
                .containsEntry("pelorus.console", "1.0.1")
                .containsEntry("pelorus.updater", "2.0.0")
                .containsKey("acme.extra");
        assertThat(roof.next().get("method").asText()).isEqualTo("mdl");
    }

    private void ship(String module, String version) throws IOException {
        Path file = roof.home.resolve("bundles/pelorus-" + module + ".jar");
        Files.move(jars.rebuilt(module, version), file, StandardCopyOption.REPLACE_EXISTING);
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private static void tear(List<Path> files) throws IOException {
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            byte[] bytes = Files.readAllBytes(file);
            Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        }
    }
}
