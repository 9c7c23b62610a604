package pelorus.itests.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;
import pelorus.itests.harness.TwoSources;

/** The built distribution against Mosquitto. */
class GatewayIT {
    @TempDir
    Path folder;

    private Mosquitto broker;
    private Subscriber subscriber;

    @BeforeEach
    void startBroker() throws Exception {
        broker = new Mosquitto(folder).start();
        subscriber = new Subscriber(broker.url());
    }

    @AfterEach
    void stopBroker() throws Exception {
        if (broker != null) {
            subscriber.close();
            broker.close();
        }
    }

    @Test
    void aRealLoudspeakerIsHeardNear146DegreesAndAKillIsHeardAsOffline() throws Exception {
        Path take = Shared.path("recordings/noise-6mic/at_150.wav");
        try (Pelorus gateway = start(Map.of(
                "source.path",
                take.toString(),
                "source.loop",
                "true",
                "array.spacing",
                "0.10",
                "frame.length",
                "0.25s"))) {
            List<JsonNode> frames =
                    subscriber.awaitCount("roof-1/detections", 12).subList(0, 12);

            assertThat(frames)
                    .filteredOn(frame -> frame.path("count").asInt() == 1
                            && Math.abs(frame.at("/sources/0/angle_deg").asDouble() - 146) < 3)
                    .hasSizeGreaterThanOrEqualTo(10);
            subscriber.awaitLatest(
                    "status", status -> status.path("state").asText().equals("online"));

            gateway.kill();
            subscriber.awaitLatest(
                    "status", status -> status.path("state").asText().equals("offline"));
        }
    }

    @Test
    void aFileGivesTheNumbersOfAnalyzeAndThenEndsTheGateway() throws Exception {
        try (Pelorus gateway = start(TwoSources.write(folder.resolve("two.cf32"), 8))) {
            assertThat(gateway.exitCode()).as(gateway.err()).isZero();
        }
        Pelorus offline = Pelorus.run(folder, "analyze", "--json", "--config", "gateway.properties");

        assertThat(subscriber.awaitCount("detections", 8).stream().map(GatewayIT::numbers))
                .containsExactlyElementsOf(
                        offline.jsonLines().stream().map(GatewayIT::numbers).toList());
    }

    @Test
    void aFrameWithNanIsSkippedAndNamedAndTheGatewayGoesOn() throws Exception {
        Path file = folder.resolve("two.cf32");
        Map<String, String> settings = TwoSources.write(file, 4);
        try (RandomAccessFile samples = new RandomAccessFile(file.toFile(), "rw")) {
            samples.seek(samples.length() / 4 + 800);
            samples.writeInt(-1); // NaN in either byte order
        }
        try (Pelorus gateway = start(settings)) {
            assertThat(gateway.exitCode()).isZero();
            assertThat(gateway.err()).contains("Frame 1 was skipped", "NaN");
        }

        List<JsonNode> frames = subscriber.awaitCount("detections", 3);
        assertThat(frames).extracting(frame -> frame.path("seq").asInt()).containsExactly(0, 2, 3);
        assertThat(frames.get(1).path("warnings").toString()).contains("frame 1 was skipped");
    }

    @Test
    void anOverloadedGatewayDropsWholeFramesCountsThemAndStillAnswers() throws Exception {
        try (ServerSocket device = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Map<String, String> settings = new HashMap<>(TwoSources.write(folder.resolve("unused.cf32"), 0));
            settings.remove("source.path");
            settings.put("source.type", "tcp");
            settings.put("source.url", "tcp://127.0.0.1:" + device.getLocalPort());
            CompletableFuture.runAsync(() -> flood(device), job -> new Thread(job).start());
            try (Pelorus gateway = start(settings)) {
                subscriber.awaitLatest(
                        "health", health -> health.findPath("dropped").asLong() > 0);

                assertThat(Pelorus.run(folder, "bundle", "list", "--data", "data")
                                .out())
                        .contains("pelorus.pipeline");
                assertThat(gateway.terminate()).isZero();
            }
        }
        List<JsonNode> frames = subscriber.on("detections");
        assertThat(frames.get(frames.size() - 1).path("seq").asInt()).isGreaterThan(frames.size());
        // The device sends one frame over and over, so a frame cut anywhere else would give other numbers.
        assertThat(frames)
                .allSatisfy(frame -> assertThat(frame.path("sources"))
                        .isEqualTo(frames.get(0).path("sources")));
    }

    /** Sends as fast as the gateway reads, until it hangs up. */
    private static void flood(ServerSocket device) {
        byte[] frame = TwoSources.samples(1);
        try (Socket gateway = device.accept()) {
            for (int sent = 0; sent < 20_000_000; sent++) {
                gateway.getOutputStream().write(frame);
            }
        } catch (IOException hungUp) {
            return;
        }
    }

    private Pelorus start(Map<String, String> input) throws IOException {
        Map<String, String> settings = new HashMap<>(input);
        settings.put("gateway.id", "roof-1");
        settings.put("mqtt.url", broker.url());
        settings.put("console.port", "" + Loopback.freePort());
        Files.write(
                folder.resolve("gateway.properties"),
                settings.entrySet().stream()
                        .map(each -> each.getKey() + " = " + each.getValue())
                        .toList());
        return Pelorus.start(folder, "run", "--config", "gateway.properties", "--data", "data");
    }

    private static JsonNode numbers(JsonNode detection) {
        return detection.<ObjectNode>deepCopy().without(List.of("run", "time"));
    }
}
