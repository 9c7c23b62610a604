package pelorus.protocol.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.fixtures.Mosquitto;

class LaggingCallbackTest {
    @Test
    void aStarvedCallbackThreadHoldsSendersBackAndCostsNoConnection(@TempDir Path folder) throws IOException {
        Semaphore callbackMayGoOn = new Semaphore(0);
        AtomicBoolean subscribed = new AtomicBoolean();
        try (Mosquitto broker = new Mosquitto(folder).start();
                MqttConnection connection = new MqttConnection(
                        BrokerEndpoint.read(Settings.EMPTY.with("mqtt.url", broker.url()), Map.of()),
                        "lagging",
                        message -> callbackMayGoOn.acquireUninterruptibly(),
                        () -> {})) {
            connection.open();
            until(connection::isUp);
            connection.subscribe(List.of("block"), 1, subscribed::set);
            until(subscribed::get);
            connection.publish("block", new byte[1], false);
            until(callbackMayGoOn::hasQueuedThreads);

            for (int sent = 0; sent < 2 * MqttConnection.MAX_PENDING && connection.hasRoom(); sent += 32) {
                for (int i = 0; i < 32; i++) {
                    connection.publish("other", new byte[1], false);
                }
                until(() -> connection.pending() == 0);
            }

            assertThat(connection.failure()).isEmpty();
            assertThat(connection.hasRoom()).isFalse();
            callbackMayGoOn.release();
            until(connection::hasRoom);
        }
    }

    private static void until(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }
}
