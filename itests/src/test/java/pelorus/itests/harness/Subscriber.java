package pelorus.itests.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A plain MQTT client that shares no code with the product, and keeps all that it hears. */
public final class Subscriber implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    public record Message(String topic, String payload, boolean retained) {}

    private final Queue<Message> messages = new ConcurrentLinkedQueue<>();
    private final MqttClient client;

    public Subscriber(String url) throws MqttException {
        this(url, "pelorus/#");
    }

    public Subscriber(String url, String filter) throws MqttException {
        client = new MqttClient(url, "test-" + UUID.randomUUID(), new MemoryPersistence());
        client.connect();
        client.subscribe(
                filter,
                1,
                (topic, message) -> messages.add(
                        new Message(topic, new String(message.getPayload(), UTF_8), message.isRetained())));
    }

    public MqttClient client() {
        return client;
    }

    public List<Message> messages() {
        return List.copyOf(messages);
    }

    /** The messages so far on topics that end like this, such as {@code detections} or {@code roof-1/status}. */
    public List<JsonNode> on(String topicEnd) {
        return messages.stream()
                .filter(message -> message.topic().endsWith("/" + topicEnd))
                .map(message -> parse(message.payload()))
                .toList();
    }

    public List<JsonNode> awaitCount(String topicEnd, int count) {
        return await(count + " messages on " + topicEnd)
                .atMost(Pelorus.PATIENCE)
                .until(() -> on(topicEnd), heard -> heard.size() >= count);
    }

    /** Waits until the newest message on the topic is as wanted. */
    public JsonNode awaitLatest(String topicEnd, Predicate<JsonNode> wanted) {
        List<JsonNode> heard = await("a message on " + topicEnd)
                .atMost(Pelorus.PATIENCE)
                .until(() -> on(topicEnd), all -> !all.isEmpty() && wanted.test(all.get(all.size() - 1)));
        return heard.get(heard.size() - 1);
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON: " + json, e);
        }
    }

    @Override
    public void close() throws MqttException {
        if (client.isConnected()) {
            client.disconnectForcibly(0, 1000);
        }
        client.close(true);
    }
}
