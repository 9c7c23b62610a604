package pelorus.itests.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

class LiveSourcesIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sound", "command", "tcp", "heimdall"})
    void aSourceThatIsAbsentThenLostThenBackIsReportedAndNeverStale(String type) throws Exception {
        Device device = Device.of(type, folder);
        Predicate<JsonNode> away = message -> message.path("fault").asText().contains(device.namedInFaults());
        try (Mosquitto broker = new Mosquitto(folder).start();
                Subscriber heard = new Subscriber(broker.url());
                Pelorus gateway = start(type, device, broker)) {
            awaitStatusAndHealth(heard, away);
            assertThat(heard.on("detections")).isEmpty();

            Closeable plugged = device.plug().plugIn(1);
            heard.awaitCount("detections", 5);
            awaitStatusAndHealth(heard, message -> !message.has("fault"));

            plugged.close();
            awaitStatusAndHealth(heard, away);

            plugged = device.plug().plugIn(-1);
            heard.awaitLatest("detections", detection -> angleDeg(detection) > 90);
            awaitStatusAndHealth(heard, message -> !message.has("fault"));
            List<ProcessHandle> children = gateway.process().descendants().toList();
            assertThat(gateway.terminate()).as(gateway.err()).isZero();
            assertThat(children).noneMatch(ProcessHandle::isAlive);
            plugged.close();

            assertNoStaleBearing(heard.on("detections"));
        }
    }

    @Test
    void cardsShowsADeviceOfAlsasConfiguration() throws Exception {
        Closeable plugged = Device.of("sound", folder).plug().plugIn(1);
        try (plugged;
                Pelorus cards = Pelorus.start(folder, Map.of("HOME", folder.toString()), "cards", "--json")) {
            assertThat(cards.exitCode()).as(cards.err()).isZero();
            assertThat(cards.jsonLines()).anySatisfy(card -> {
                assertThat(card.get("device").asText()).isEqualTo("array");
                assertThat(card.get("types")).map(JsonNode::asText).contains("ri16_le", "ri24_le");
            });
        }
    }

    /** The source changes sides while the input is away, and the first frame after that says that it was. */
    private static void assertNoStaleBearing(List<JsonNode> detections) {
        int back = (int) detections.stream()
                .takeWhile(detection -> angleDeg(detection) < 90)
                .count();
        for (int i = 0; i < detections.size(); i++) {
            assertThat(detections.get(i).get("count").asInt()).isOne();
            assertThat(angleDeg(detections.get(i))).isCloseTo(i < back ? 60 : 120, within(1.0));
        }
        assertThat(detections.get(back).path("warnings").toString()).contains("was away");
        assertThat(detections.get(back).get("seq").asLong())
                .isGreaterThan(detections.get(back - 1).get("seq").asLong() + 1);
    }

    private Pelorus start(String type, Device device, Mosquitto broker) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("run", "--data", folder + "/data"));
        List<String> settings = new ArrayList<>(device.settings());
        settings.addAll(List.of("source.type=" + type, "mqtt.url=" + broker.url(), "console.enabled=false"));
        settings.forEach(setting -> arguments.addAll(List.of("--set", setting)));
        return Pelorus.start(folder, Map.of("HOME", folder.toString()), arguments.toArray());
    }

    private static void awaitStatusAndHealth(Subscriber heard, Predicate<JsonNode> wanted) {
        heard.awaitLatest(
                "status", wanted.and(status -> status.get("state").asText().equals("online")));
        heard.awaitLatest("health", wanted);
    }

    private static double angleDeg(JsonNode detection) {
        return detection.at("/sources/0/angle_deg").asDouble();
    }
}
