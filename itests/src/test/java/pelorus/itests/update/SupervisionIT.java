package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Programs;
import pelorus.itests.harness.Pelorus;

/** Trouble that begins after probation, with nobody there to help. */
class SupervisionIT extends OnSite {
    @Test
    void aBundleThatHangsLaterIsNamedAndLeftForTheSetBeforeIt() throws IOException {
        roof.with("stage.timeout", "3s")
                .start()
                .install(jars.rebuilt("estimator", "2.0.0"))
                .succeeded();
        Path update = site.pack(jars.stunt("pelorus.estimator", "hang-later"));
        roof.push(update).succeeded();

        site.beginTrouble();

        site.subscriber.awaitLatest(
                "roof/status",
                status -> status.path("warnings").toString().contains("gone back") && !status.has("fault"));
        assertThat(site.subscriber.on("roof/status"))
                .anyMatch(status -> status.path("fault").asText().equals("The estimator has stalled."));
        assertThat(roof.next().get("method").asText()).isEqualTo("map-dtft");
        assertThat(roof.versions()).containsEntry("pelorus.estimator", "2.0.0");

        Files.delete(site.folder.resolve("trouble.now"));
        roof.push(update).succeeded();
        assertThat(roof.versions()).as("its owner can apply it again").containsEntry("pelorus.estimator", "9.0.0");
    }

    @Test
    void aStandstillOfTheWholeProcessDoesNotFailAProbation() throws Exception {
        roof.with("update.probation", "1s").with("update.timeout", "4s").start();
        Path update = site.pack(jars.stunt("acme.witness", "witness"));
        CompletableFuture<Said> push = CompletableFuture.supplyAsync(() -> roof.push(update));
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Pelorus.PATIENCE)
                .until(() -> Files.exists(site.folder.resolve("witness.txt")));

        String pause = "kill -STOP $0 && sleep 6 && kill -CONT $0";
        String pid = Long.toString(roof.process.process().pid());
        assertThat(new ProcessBuilder("sh", "-c", pause, pid).start().waitFor()).isZero();

        push.join().succeeded();
        assertThat(roof.versions()).containsKey("acme.witness");
    }

    @Test
    void aBundleThatCannotBeStoppedIsStillRemovedByASignedPackage() throws IOException {
        roof.with("update.timeout", "4s")
                .start()
                .install(jars.stunt("acme.stuck", "hang-on-stop"))
                .succeeded();
        site.beginTrouble();
        Path removal = site.pack("--remove", "acme.stuck");

        CompletableFuture<Said> push = CompletableFuture.supplyAsync(() -> roof.push(removal));
        assertThat(roof.process.exitCode()).as(roof.process::err).isEqualTo(75);
        roof.start();

        push.join().succeeded();
        assertThat(roof.versions()).doesNotContainKey("acme.stuck");
    }

    @Test
    void aLeakEndsAtTheHeapThatTheSettingsCallForAndTheSecondOneIsBlamedOnTheBundle() throws IOException {
        roof.with("mqtt.user", "no#comment")
                .with("memory.limit", "16MB")
                .start()
                .install(jars.stunt("pelorus.estimator", "leak-later"))
                .succeeded();
        assertThat(roof.process.process().info().arguments().orElseThrow())
                .as("1.5 times the limit, and 48 MB")
                .contains("-XX:ErgoHeapSizeLimit=72m");
        site.beginTrouble();

        assertThat(roof.process.exitCode()).isNotZero();
        assertThat(roof.process.out() + roof.process.err()).contains("OutOfMemoryError");
        assertThat(roof.launch().process.exitCode()).isNotZero();

        assertThat(roof.start().next().get("method").asText()).isEqualTo("map-dtft");
        assertThat(roof.process.err()).contains("ran out of memory", "gone back to earlier bundles");
        assertThat(roof.data.resolve("crash-report.txt")).content().contains("OutOfMemory");
        assertThat(site.folder).isDirectoryNotContaining("glob:**hs_err*");
    }

    @Test
    void aGatewayThatStartsWhileWritesFailPublishesOnceTheyWork() throws Exception {
        String prlimit = Programs.require("prlimit").toString();
        roof.wrapper = List.of(prlimit, "--fsize=1000:");
        roof.launch();
        await().atMost(Pelorus.PATIENCE).until(() -> roof.process.err().contains("Cannot write"));

        assertThat(new ProcessBuilder(
                                prlimit,
                                "--fsize=unlimited:",
                                "--pid=" + roof.process.process().pid())
                        .start()
                        .waitFor())
                .isZero();

        roof.awaitNewRun().push(site.pack("--set", "estimator.method=mdl")).succeeded();
    }

    @Test
    void theGatewayOfAProgramThatTellsItsPasswordDoesNot() throws IOException {
        roof.with("source.type", "command")
                .with("source.command", "cat rtsp://admin:SECRET@camera/stream")
                .launch();

        site.subscriber.awaitLatest(
                "roof/status", status -> status.path("fault").asText().contains("No such file"));
        roof.stop();
        assertThat(roof.process.err() + site.subscriber.messages()).doesNotContain("SECRET");
    }
}
