package pelorus.mqtt;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.awaitility.core.ConditionFactory;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.api.report.Gateway;
import pelorus.api.report.GatewayState;
import pelorus.api.report.TrackEvent;
import pelorus.api.spectra.ChannelHealth;
import pelorus.fixtures.Mosquitto;

/** The link of gateway roof-1 and a real Mosquitto, with the test in place of the pipeline and the launcher. */
abstract class Rig {
    @TempDir
    Path folder;

    final Map<String, String> settings =
            new HashMap<>(Map.of("gateway.id", "roof-1", "mqtt.outbox.rate", "10000", "mqtt.delivery.check", "false"));
    final Map<String, String> environment = new HashMap<>();

    /** Added to the link's monotonic clock, to pass its waits at once. */
    final AtomicLong skippedNanos = new AtomicLong();

    volatile GatewayState state = Frames.state(Optional.empty(), ChannelHealth.State.OK);
    volatile boolean embeddedBrokerRuns;
    TestHost host;
    Mosquitto broker;
    MqttLink link;
    long frames;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    static ConditionFactory soon() {
        return await().dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(25))
                .atMost(Duration.ofSeconds(60));
    }

    @BeforeEach
    void makeHost() throws IOException {
        host = new TestHost(Files.createDirectory(folder.resolve("data")));
    }

    @AfterEach
    void closeAll() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }

    /** Not yet started. */
    Mosquitto newBroker(String... configuration) throws IOException {
        broker = keep(new Mosquitto(folder, configuration));
        settings.put("mqtt.url", broker.url());
        return broker;
    }

    Relay throughRelay() throws IOException {
        Relay relay = keep(new Relay(broker.port()));
        settings.put("mqtt.url", relay.url());
        return relay;
    }

    TestSubscriber listen() throws MqttException {
        return listenAs(null);
    }

    TestSubscriber listenAs(String user) throws MqttException {
        return keep(new TestSubscriber(broker.url(), user));
    }

    void startLink() {
        LinkEnvironment context =
                new LinkEnvironment(host, environment, Clock.systemUTC(), () -> System.nanoTime() + skippedNanos.get());
        Gateway gateway = new Gateway() {
            @Override
            public GatewayState state() {
                return state;
            }

            @Override
            public void publish(TrackEvent event) {
                throw new UnsupportedOperationException();
            }
        };
        link = new MqttLink(new Settings(settings), context, () -> Optional.of(gateway), port -> embeddedBrokerRuns);
        link.start();
        keep(link::stop);
    }

    void connectLink() {
        startLink();
        soon().until(() -> link.state().connected());
    }

    void change(String key, String value) {
        settings.put(key, value);
        link.configure(new Settings(settings));
    }

    void detect(int count) {
        for (int i = 0; i < count; i++) {
            link.onDetection(Frames.detection(frames++, 60));
        }
    }

    List<Long> everyFrame() {
        return LongStream.range(0, frames).boxed().toList();
    }

    void awaitFault(String words) {
        soon().until(() -> link.state().fault().orElse(""), fault -> fault.contains(words));
    }

    <T extends AutoCloseable> T keep(T resource) {
        open.push(resource);
        return resource;
    }
}
