package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** A plain Paho client that hears all that it may. Its password, if it has a user, is the user's name and "-secret". */
final class TestSubscriber implements AutoCloseable {
    private final Queue<Map.Entry<String, String>> heard = new ConcurrentLinkedQueue<>();
    private final MqttClient client;

    TestSubscriber(String url, String user) throws MqttException {
        client = new MqttClient(url, UUID.randomUUID().toString(), new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMaxInflight(1000);
        if (user != null) {
            options.setUserName(user);
            options.setPassword((user + "-secret").toCharArray());
        }
        client.connect(options);
        client.subscribe(
                "#", 1, (topic, message) -> heard.add(Map.entry(topic, new String(message.getPayload(), UTF_8))));
    }

    void say(String topic, String payload, boolean retained) throws MqttException {
        client.publish(topic, payload.getBytes(UTF_8), 1, retained);
    }

    List<String> topics() {
        return heard.stream().map(Map.Entry::getKey).toList();
    }

    List<String> texts(String topicEnd) {
        return heard.stream()
                .filter(message -> message.getKey().endsWith(topicEnd))
                .map(Map.Entry::getValue)
                .toList();
    }

    List<JsonValue> on(String topicEnd) {
        return texts(topicEnd).stream().map(TestSubscriber::parse).toList();
    }

    List<Long> seqs() {
        return on("detections").stream()
                .map(detection -> detection.get("seq").integer().orElseThrow())
                .toList();
    }

    List<String> states() {
        return on("/status").stream()
                .map(status -> status.get("state").text().orElseThrow())
                .toList();
    }

    /** Waits until the newest message on the topic is as wanted. */
    JsonValue latest(String topicEnd, Predicate<String> wanted) {
        List<String> all = Rig.soon()
                .until(() -> texts(topicEnd), some -> !some.isEmpty() && wanted.test(some.get(some.size() - 1)));
        return parse(all.get(all.size() - 1));
    }

    @Override
    public void close() throws MqttException {
        if (client.isConnected()) {
            client.disconnectForcibly(0, 100);
        }
    }

    private static JsonValue parse(String text) {
        try {
            return Json.parse(text.isEmpty() ? "null" : text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
