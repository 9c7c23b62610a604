package pelorus.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Loopback;
import pelorus.host.Host;

class BrokerComponentTest {
    private final List<Object> refusals = new ArrayList<>();
    private final Host host = (Host) Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Host.class},
            (self, method, arguments) -> method.getName().equals("refuse") && refusals.add(arguments[0]));

    @Test
    void servesAcrossOtherSettingsAndLeavesNothingBehind() throws Exception {
        Set<Thread> earlier = Thread.getAllStackTraces().keySet();
        String[] files = new File(".").list();
        int port = Loopback.freePort();
        BrokerComponent broker = new BrokerComponent(host, Map.of("broker.port", "" + port));
        MqttClient client = new MqttClient("tcp://127.0.0.1:" + port, "", new MemoryPersistence());
        List<Integer> sizes = new CopyOnWriteArrayList<>();
        client.setTimeToWait(60_000);
        client.connect();
        client.publish("pelorus/roof-1/status", new byte[10], 1, true);
        client.subscribe("pelorus/+/#", 1, (topic, message) -> sizes.add(message.getPayload().length));

        broker.configure(Map.of("broker.port", "" + port, "estimator.method", "mdl"));
        client.publish("pelorus/roof-1/cmd/update/1", new byte[100_000], 0, false);

        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(sizes).containsExactlyInAnyOrder(10, 100_000));
        assertThat(broker.listensOn(port)).isTrue();
        try (ServerSocket elsewhere = new ServerSocket(port, 1, InetAddress.getByName("127.0.0.2"))) {
            assertThat(elsewhere.isBound()).as("it holds 127.0.0.1 alone").isTrue();
        }
        client.disconnect();
        broker.configure(Map.of("mqtt.url", "tcp://127.0.0.1:" + port));
        assertThat(Loopback.accepts(port)).isFalse();
        assertThat(new File(".").list()).containsExactlyInAnyOrder(files);
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .filteredOn(thread -> !thread.getName().startsWith("awaitility"))
                        .isSubsetOf(earlier));
    }

    @Test
    void aBusyPortIsRefusedWithBothCures() throws IOException {
        try (ServerSocket stranger = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = stranger.getLocalPort();

            BrokerComponent broker = new BrokerComponent(host, Map.of("broker.port", "" + port));

            assertThat(broker.listensOn(port)).isFalse();
            assertThat(refusals).singleElement().asString().contains("port " + port, "mqtt.url", "broker.port");
        }
    }
}
