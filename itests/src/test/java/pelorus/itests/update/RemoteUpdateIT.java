package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Subscriber;
import pelorus.protocol.update.Chunk;

class RemoteUpdateIT extends OnSite {
    @Test
    void aPackageBringsANewMethodAndReplacesTheBundlesThatCarryIt() throws IOException {
        roof.start();
        Path update = site.pack(
                jars.stunt("acme.method", "new-method", "Pelorus-Keys", "stunt.noise"),
                jars.rebuilt("mqtt", "2.0.0"),
                jars.rebuilt("updater", "2.0.0"),
                "--set",
                "estimator.method=stunt",
                "--set",
                "stunt.noise=0.125");

        Said push = roof.push(update).succeeded();

        assertThat(push.err()).contains("roof: receiving");
        assertThat(roof.next().get("noise_power").asDouble()).isEqualTo(0.125);
        site.subscriber.awaitLatest("roof/status", status -> status.toString().contains("acme.method"));
        assertThat(roof.restart().versions()).containsEntry("pelorus.updater", "2.0.0");
        assertThat(roof.next().get("method").asText()).isEqualTo("stunt");
        assertThat(roof.push(update).succeeded().out()).contains("has this package already");
        try (Stream<Path> cache = Files.walk(roof.data.resolve("cache"))) {
            assertThat(cache.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file)
                            .content(StandardCharsets.ISO_8859_1)
                            .doesNotContain("map-dtft", "0.125"));
        }

        roof.push(site.pack("--remove", "acme.method", "--unset", "estimator.method", "--unset", "stunt.noise"))
                .succeeded();
        assertThat(roof.next().get("method").asText()).isEqualTo("map-dtft");
        roof.push(site.pack("--rollback")).succeeded();
        assertThat(roof.next().get("noise_power").asDouble()).isEqualTo(0.125);
        roof.push(site.pack("--rollback-to", 0)).succeeded();
        assertThat(roof.versions()).doesNotContainValue("2.0.0");
        roof.push(update).failedWith("not above");
    }

    @Test
    void onlyWholeNewPackagesFromATrustedKeyAreTakenWhateverElseArrives() throws Exception {
        roof.with("update.size.limit", "1MB").start();
        Path jar = jars.rebuilt("tracker", "2.0.0");
        Path stranger = site.keygen("stranger");
        byte[] genuine = Files.readAllBytes(site.pack(jar));
        byte[] altered = genuine.clone();
        altered[altered.length - 100] ^= 1;

        roof.push(jar).failedWith("unsigned");
        roof.push(site.packAs("stranger", jar)).failedWith("another key");
        roof.push(write(altered)).failedWith("altered");
        roof.push(write(Arrays.copyOf(genuine, genuine.length - 1))).failedWith("incomplete");
        roof.push(site.pack(jars.rebuilt("numerics", "2.0.0"))).failedWith("too large");
        roof.push(site.pack(jar, "--only", "buoy")).failedWith("other gateways");
        flood();
        assertThat(roof.versions()).doesNotContainValue("2.0.0");
        assertThat(roof.data.resolve("store")).doesNotExist();
        assertThat(roof.process.err().lines().count()).isLessThan(30);

        roof.push(site.pack("--trust", site.folder.resolve("owner.pub") + "," + stranger))
                .succeeded();
        roof.push(site.packAs("stranger", "--trust", stranger)).succeeded();
        roof.push(site.pack(jar)).failedWith("another key");
        roof.push(site.packAs("stranger", jar)).succeeded();
        roof.assertUnbroken();
    }

    @Test
    void aRetainedCommandIsIgnoredAndACommandRunsOnceAcrossRestarts() throws Exception {
        byte[] deadly = Chunk.of(Files.readAllBytes(site.pack(jars.stunt("acme.deadly", "die"))), 0)
                .payload();
        String topic = "pelorus/roof/cmd/update/the-same-id";
        site.subscriber.client().publish(topic, deadly, 1, true);
        roof.start()
                .push(site.recording)
                .failedWith("unsigned"); // answered in order, so the other has been passed over
        assertThat(roof.data.resolve("store")).doesNotExist();

        site.subscriber.client().publish(topic, deadly, 1, false);
        assertThat(roof.process.exitCode()).isEqualTo(9);
        roof.start().push(site.recording).failedWith("unsigned");
        int answers = site.subscriber.on("cmd/result").size();
        site.subscriber.client().publish(topic, deadly, 1, false);

        assertThat(site.subscriber.awaitCount("cmd/result", answers + 1).toString())
                .contains("died during probation");
        roof.assertUnbroken();
    }

    @Test
    void aRemoteSettingHoldsUntilItsKeyIsEditedOnSiteOrReset() throws IOException {
        roof.start()
                .push(site.pack("--set", "estimator.method=mdl", "--set", "frame.length=512"))
                .succeeded();
        assertThat(Said.by("bundle", "reset", "--data", roof.data).err()).contains("Stop it");

        roof.with("estimator.method", "aic").restart();
        assertThat(roof.next().get("method").asText()).isEqualTo("aic");
        assertThat(roof.next().get("duration_s").asDouble()).isEqualTo(0.1);

        roof.stop();
        Said.by("bundle", "reset", "--data", roof.data).succeeded();
        assertThat(roof.start().next().get("duration_s").asDouble()).isEqualTo(0.05);
    }

    @Test
    void pushFollowsAGatewayToItsNewNameAndBroker() throws Exception {
        roof.start();
        try (Mosquitto other = new Mosquitto(site.folder).start();
                Subscriber there = new Subscriber(other.url())) {
            roof.push(site.pack("--set", "mqtt.url=" + other.url(), "--set", "gateway.id=mast"))
                    .succeeded();

            there.awaitCount("mast/detections", 1);
        }
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(Files.createTempFile(site.folder, "damaged", ".pkg"), bytes);
    }

    /** Junk of every size, some of it shaped like a chunk. */
    private void flood() throws Exception {
        Random random = new Random(4);
        try (Subscriber other = new Subscriber(site.broker.url(), "unused")) {
            for (int count = 0; count < 2000; count++) {
                byte[] junk = new byte[count % 500 == 0 ? 1 << 20 : random.nextInt(200)];
                random.nextBytes(junk);
                byte[] payload = count % 2 == 0 ? junk : Chunk.of(junk, 0).payload();
                other.client().publish("pelorus/roof/cmd/update/flood-id-" + count, payload, 0, false);
            }
        }
        roof.next();
    }
}
