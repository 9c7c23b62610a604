package pelorus.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.fixtures.Loopback;

@Tag("slow")
class SlowSubscriberTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void fourMegabytesWaitForASubscriberAndItGoesOnAfterwards(boolean cleanSession) throws Exception {
        EmbeddedBroker broker = new EmbeddedBroker(Loopback.freePort());
        MqttClient slow = connect(broker, "slow", cleanSession);
        MqttClient gateway = connect(broker, "gateway", true);
        Semaphore awake = new Semaphore(0);
        List<String> topics = new CopyOnWriteArrayList<>();
        try {
            slow.subscribe("#", 1, (topic, message) -> {
                awake.acquire();
                topics.add(topic);
            });
            for (int i = 0; i < 300; i++) {
                gateway.getTopic("backlog").publish(new byte[40_000], 1, false);
            }
            gateway.publish("backlog", new byte[40_000], 1, false); // this one waits for its answer
            awake.release(Integer.MAX_VALUE);
            await().atMost(Duration.ofSeconds(60)).until(() -> {
                gateway.publish("later", new byte[1], 1, false);
                return topics.contains("later");
            });

            // 4 MB are 104 of them. Ten more are in flight, and the last few may find room again.
            assertThat(topics.indexOf("later")).isBetween(104, 130);
        } finally {
            slow.disconnect(0);
            gateway.disconnect(0);
            broker.stop(true);
        }
    }

    private static MqttClient connect(EmbeddedBroker broker, String id, boolean cleanSession) throws MqttException {
        MqttClient client = new MqttClient("tcp://127.0.0.1:" + broker.port(), id, new MemoryPersistence());
        MqttConnectOptions options = new MqttConnectOptions();
        options.setCleanSession(cleanSession);
        options.setMaxInflight(1000);
        client.setTimeToWait(60_000);
        client.connect(options);
        return client;
    }
}
