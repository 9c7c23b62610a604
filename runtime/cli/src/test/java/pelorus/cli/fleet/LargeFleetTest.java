package pelorus.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;
import static pelorus.cli.Tools.pelorus;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import pelorus.fixtures.Mosquitto;
import pelorus.support.json.Json;

/** More retained statuses than a broker queues for a subscriber. */
@Tag("slow")
class LargeFleetTest {
    @TempDir
    Path folder;

    @Test
    @Execution(CONCURRENT)
    void allAreListedOnAMosquittoWithItsDefaultQueue() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "max_queued_messages 1000").start()) {
            retainStatuses(broker, 1500);

            var listed = pelorus("fleet --json --url", broker.url()).succeeded();

            assertThat(Json.parse(listed.out()).items()).hasSize(1500);
            assertThat(listed.err()).isEmpty();
        }
    }

    @Test
    @Execution(CONCURRENT)
    void aListThatTheBrokerCutsDrawsAWarningAndFailsAPushToAll() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "max_inflight_bytes 2000", "max_queued_bytes 2000").start()) {
            retainStatuses(broker, 200);
            pelorus("keygen --out", folder.resolve("k")).succeeded();
            Path file = folder.resolve("a.pkg");
            pelorus("pack --set frame.length=1s --serial 7 --key", folder.resolve("k.key"), "--out", file)
                    .succeeded();

            var listed = CompletableFuture.supplyAsync(() -> pelorus("fleet --url", broker.url()));
            var pushed = pelorus("push --all --url", broker.url(), file);

            assertThat(listed.join().succeeded().err()).contains("may be cut", "max_queued_messages");
            assertThat(pushed.out()).contains("has this package already").doesNotContain("missed");
            assertThat(pushed.err()).contains("may be cut");
            assertThat(pushed.exit()).isOne();
        }
    }

    @Test
    @Execution(CONCURRENT)
    void aBrokerThatNamesItsClientsTakesTheGivenId() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "clientid_prefixes ops-").start()) {
            retainStatuses(broker, 1);

            assertThat(pelorus("fleet --url", broker.url()).exit()).isOne();
            assertThat(pelorus("fleet --client-id ops-1 --url", broker.url())
                            .succeeded()
                            .out())
                    .contains("g0");
        }
    }

    private static void retainStatuses(Mosquitto broker, int count) throws MqttException {
        byte[] status = "{\"schema\":1,\"state\":\"offline\",\"serial\":7,\"packages\":[7]}".getBytes(UTF_8);
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMaxInflight(count);
        try (MqttClient client = new MqttClient(broker.url(), "ops-0", new MemoryPersistence())) {
            client.connect(options);
            for (int i = 0; i < count; i++) {
                client.publish("pelorus/g" + i + "/status", status, 1, true);
            }
            client.disconnect();
        }
    }
}
