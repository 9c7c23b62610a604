package pelorus.itests.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

/** {@code pelorus get} against a real gateway and Mosquitto. */
class GetIT {
    @TempDir
    Path folder;

    @Test
    void aCaptureArrivesWholeThroughALinkThatIsCutAndOpensWithTheGatewaysGeometry() throws Exception {
        Said.by("simulate", folder.resolve("ring.wav"), "--circle=4.63cm", "--rate=48k", "--duration=2", "--source=220")
                .succeeded();
        try (Site site = new Site(folder);
                Cable cable = new Cable(site.broker.port())) {
            Station roof = site.station("roof")
                    .with("mqtt.url", cable.url())
                    .with("source.path", folder.resolve("ring.wav"))
                    .with("array.circle", "4.63cm");
            Stream.of(
                            "source.raw",
                            "source.raw.channels",
                            "source.rate",
                            "frame.length",
                            "array.spacing.wavelengths",
                            "estimator.method")
                    .forEach(key -> roof.with(key, ""));
            roof.start();
            Path take = folder.resolve("take.sigmf");
            CompletableFuture<Said> get =
                    CompletableFuture.supplyAsync(() -> get(site, "owner", "capture", "5s", "--out", take));
            for (long bytes = 1 << 20; bytes < 4 << 20; bytes += 1 << 20) {
                long wanted = bytes;
                await().pollInterval(Duration.ofMillis(10))
                        .atMost(Pelorus.PATIENCE)
                        .until(() -> get.isDone() || new File(take + ".part").length() > wanted);
                assertThat(get).as("still under way").isNotDone();
                cable.pull();
                cable.plugIn();
            }
            get.get().succeeded();

            // The input loops after 2 s, so a missing or repeated piece would break that period.
            int loopBytes = 2 * 48_000 * 6 * Float.BYTES;
            byte[] samples = Arrays.copyOfRange(Files.readAllBytes(take), 512, 512 + loopBytes * 5 / 2);
            assertThat(Arrays.mismatch(samples, loopBytes, samples.length, samples, 0, samples.length - loopBytes))
                    .isEqualTo(-1);
            JsonNode found = Subscriber.parse(Said.by("analyze", take, "--frame", "all", "--json")
                    .succeeded()
                    .out());
            assertThat(found.get("duration_s").asDouble()).isEqualTo(5);
            assertThat(found.get("sources"))
                    .singleElement()
                    .satisfies(source -> assertThat(
                                    source.at("/direction/azimuth_deg").asDouble())
                            .isCloseTo(220, within(1.0)));
            assertThat(roof.detections().stream()
                            .map(frame -> frame.get("seq").asInt())
                            .distinct())
                    .isSorted()
                    .startsWith(0, 1);

            servesTheLogToItsOwnerAlone(site, roof);
            servesAClipAfterASwapAndARestart(site, roof);
        }
    }

    private void servesTheLogToItsOwnerAlone(Site site, Station roof) throws Exception {
        assertThat(get(site, "owner", "log").succeeded().out()).containsPattern("(?m)^20\\S+Z .*asks for .capture 5s");
        await().atMost(Pelorus.PATIENCE).until(() -> !Files.exists(roof.data.resolve("outgoing")));
        site.keygen("thief");
        get(site, "thief", "log", "--timeout", "1s").failedWith("does not answer", "update.keys");
        get(site, "owner", "clip", "none.wav", "--out", folder.resolve("none.wav"))
                .failedWith("There is no clip");
        assertThat(folder).isDirectoryNotContaining("glob:**/none.wav*");
    }

    private void servesAClipAfterASwapAndARestart(Site site, Station roof) throws Exception {
        // The first package has the serial 1, so no request has used one.
        roof.push(site.pack("--set", "clips.enabled=true", "--set", "clips.length=0.5s"))
                .succeeded();
        await().atMost(Pelorus.PATIENCE)
                .untilAsserted(() -> assertThat(roof.data.resolve("clips")).isNotEmptyDirectory());
        roof.install(Pelorus.HOME.resolve("bundles/pelorus-audio.jar")).succeeded();
        roof.restart();
        String clip = Subscriber.parse(get(site, "owner", "history")
                        .succeeded()
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow())
                .get("clip")
                .asText();
        get(site, "owner", "clip", clip, "--out", folder.resolve("clip.wav")).succeeded();
        assertThat(folder.resolve("clip.wav"))
                .hasSize(94 + 24_000 * Float.BYTES)
                .hasSameBinaryContentAs(roof.data.resolve("clips/" + clip));
        assertThat(Said.by("watch", "--csv", "--count", 1, "--url", site.broker.url())
                        .succeeded()
                        .out())
                .containsPattern("azimuth_deg,.*,gateway\n\\d+,.*,auto,1,.*,2(19|20)[.\\d]*,.*,roof\n");
    }

    private Said get(Site site, String key, Object... words) {
        return Said.by(
                "get", words, "--gateway", "roof", "--key", folder.resolve(key + ".key"), "--url", site.broker.url());
    }
}
