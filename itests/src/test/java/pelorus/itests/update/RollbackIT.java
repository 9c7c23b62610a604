package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Loopback;
import pelorus.itests.harness.Pelorus;

class RollbackIT extends OnSite {
    @Test
    void badBundlesAndSettingsAreRolledBackWithoutARestart() throws IOException {
        roof.environment = Pelorus.javaOptions("-Xmx64m");
        Map<String, String> good = roof.with("update.timeout", "6s").start().versions();
        Path fine = jars.rebuilt("frontend", "2.0.0");

        roof.install(fine, jars.rebuilt("estimator", "2.0.0", "Import-Package", "not.there"))
                .failedWith("not.there", "rolled back");
        roof.install(fine, jars.stunt("pelorus.estimator", "throw-on-start")).failedWith("stunt at start");
        roof.push(site.pack(jars.stunt("pelorus.updater", "throw-on-start"))).failedWith("stunt at start");
        roof.push(site.pack(jars.stunt("pelorus.mqtt", "nothing"))).failedWith("no longer reports on mqtt");
        roof.push(site.pack(fine, "--set", "mqtt.url=tcp://127.0.0.1:" + Loopback.freePort()))
                .failedWith("rolled back");
        roof.push(site.pack("--set", "memory.limit=1GB", "--set", "frame.length=4194304"))
                .failedWith("heap");
        roof.push(site.pack("--set", "update.keys=")).failedWith("no way to update");
        roof.push(site.pack("--force", "--set", "frame.lenght=1")).failedWith("frame.length");

        assertThat(roof.versions()).isEqualTo(good);
        roof.assertUnbroken();

        roof.install(jars.stunt("pelorus.estimator", "throw-on-frame")).failedWith("stunt in a frame");
        assertThat(roof.versions()).isEqualTo(good);
        assertThat(roof.next().get("method").asText()).isEqualTo("map-dtft");
    }

    @Test
    void aPackageThatEndsTheInputDoesNotEndTheGateway() throws IOException {
        roof.with("update.probation", "1h").start();

        roof.push(site.pack("--set", "source.loop=false")).failedWith("input ended", "rolled back");

        assertThat(roof.next().get("method").asText()).isEqualTo("map-dtft");
    }

    @Test
    void aChangeThatCannotBeStoredIsTakenBack() throws IOException {
        roof.start().install(jars.rebuilt("estimator", "2.0.0")).succeeded();
        // Every write to this device fails as on a full disk.
        Files.createSymbolicLink(roof.data.resolve("store/ledger.tmp"), Path.of("/dev/full"));

        roof.install(jars.rebuilt("estimator", "4.0.0")).failedWith("cannot store", "rolled back");

        roof.assertUnbroken();
        assertThat(roof.versions()).containsEntry("pelorus.estimator", "2.0.0");
        assertThat(roof.restart().versions()).containsEntry("pelorus.estimator", "2.0.0");
    }

    @Test
    void aHangOrADeathInProbationEndsWithTheLastGoodSetAndAnAnswer() throws IOException {
        roof.start().install(jars.rebuilt("estimator", "2.0.0")).succeeded();
        roof.with("update.timeout", "3s").with("stage.timeout", "3s").restart();

        roof.install(jars.stunt("pelorus.estimator", "hang-on-frame"))
                .failedWith("estimator has stalled", "rolled back");
        assertSurvives("hang-on-start", 75, "Starting pelorus.estimator hung");

        assertSurvives("die", 9, "died during probation");
        assertSurvives("exit", 75, "failed");
    }

    private void assertSurvives(String act, int exitCode, String reason) throws IOException {
        Path update = site.pack(jars.rebuilt("frontend", "4.0.0"), jars.stunt("pelorus.estimator", act));
        CompletableFuture<Said> push = CompletableFuture.supplyAsync(() -> roof.push(update));

        assertThat(roof.process.exitCode()).as(roof.process::err).isEqualTo(exitCode);

        assertThat(roof.start().versions())
                .containsEntry("pelorus.estimator", "2.0.0")
                .doesNotContainValue("4.0.0");
        push.join().failedWith(reason);
    }
}
