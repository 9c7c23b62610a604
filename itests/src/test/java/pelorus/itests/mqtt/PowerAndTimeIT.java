package pelorus.itests.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Mosquitto;
import pelorus.fixtures.Programs;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

class PowerAndTimeIT {
    private static final Map<String, String> CREDENTIALS =
            Map.of("PELORUS_MQTT_USER", "roof-1", "PELORUS_MQTT_PASSWORD", "hunter2");

    @TempDir
    Path folder;

    @Test
    void aPowerCutInAnOutageLosesOnlyTheTornRecord() throws Exception {
        Path file = folder.resolve("data/outbox/000000000001.box");
        try (Mosquitto broker = new Mosquitto(folder)) {
            try (Pelorus first = Gateways.start(folder, broker, CREDENTIALS)) {
                await().atMost(Pelorus.PATIENCE).until(() -> occurrences(file, "detections{") >= 8);
                first.kill();
                assertThat(first.err()).containsOnlyOnce("connection refused").doesNotContain("hunter2");
            }
            int stored = occurrences(file, "detections{");
            Files.write(file, new byte[] {(byte) 0xF5, (byte) 0xF6, 10, 0, 0}, StandardOpenOption.APPEND);

            try (Subscriber subscriber = new Subscriber(broker.start().url());
                    Pelorus second = Gateways.start(folder, broker, CREDENTIALS)) {
                List<JsonNode> heard = subscriber.awaitCount("detections", stored + 1);
                assertThat(heard.subList(0, stored))
                        .extracting(frame -> frame.get("seq").asInt())
                        .isEqualTo(IntStream.range(0, stored).boxed().toList());
                assertThat(heard.get(stored).get("run"))
                        .isNotEqualTo(heard.get(0).get("run"));
                assertThat(subscriber
                                .awaitLatest("health", any -> true)
                                .at("/outbox/dropped")
                                .asInt())
                        .isEqualTo(1);
                assertThat(subscriber.on("status").get(0).get("warnings").toString())
                        .contains("set aside");

                assertThat(second.terminate()).isZero();
                subscriber.awaitLatest(
                        "status", status -> status.path("reason").asText().equals("stopped"));
                Schemas.check("status", subscriber.on("status"));
                assertThat(second.err() + subscriber.messages()).doesNotContain("hunter2");
            }
        }
    }

    /** The gateway publishes no detections here, so only its pings draw answers from the broker. */
    @Test
    void pingsAndHealthGoOnWhenTheClockIsSetBack() throws Exception {
        Programs.require("faketime");
        Path offset = Files.writeString(folder.resolve("offset"), "+0\n");
        Map<String, String> fakeClock = Map.of(
                "LD_PRELOAD", "/usr/$LIB/faketime/libfaketimeMT.so.1",
                "FAKETIME_TIMESTAMP_FILE", offset.toString(),
                "FAKETIME_CACHE_DURATION", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                "FAKETIME_FORCE_MONOTONIC_FIX", "0");
        Path log = folder.resolve("broker.log");
        try (Mosquitto broker = new Mosquitto(folder, "log_type all", "log_dest file " + log).start();
                Subscriber subscriber = new Subscriber(broker.url());
                Pelorus gateway = Gateways.start(
                        folder,
                        broker,
                        fakeClock,
                        "source.scene=silence",
                        "mqtt.detections=sources",
                        "mqtt.keepalive=3s",
                        "mqtt.health.interval=0.5s")) {
            subscriber.awaitCount("health", 1);

            Files.move(Files.writeString(folder.resolve("next"), "-2h\n"), offset, StandardCopyOption.ATOMIC_MOVE);
            Instant anHourAgo = Instant.now().minus(Duration.ofHours(1));
            subscriber.awaitLatest(
                    "health",
                    health -> Instant.parse(health.get("time").asText()).isBefore(anHourAgo));
            int pings = occurrences(log, "PINGREQ from pelorus-roof-1");

            await().atMost(Pelorus.PATIENCE).until(() -> occurrences(log, "PINGREQ from pelorus-roof-1") >= pings + 2);
            assertThat(gateway.err()).containsOnlyOnce("Connected to");
        }
    }

    private static int occurrences(Path file, String text) throws IOException {
        return Files.exists(file) ? Files.readString(file, ISO_8859_1).split(Pattern.quote(text), -1).length - 1 : 0;
    }
}
