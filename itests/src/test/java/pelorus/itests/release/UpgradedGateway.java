package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.eclipse.paho.client.mqttv3.MqttException;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.Subscriber;

/** The present build, started on an earlier release's settings and data folder, with a broker and a subscriber. */
final class UpgradedGateway implements AutoCloseable {

    final Path data;
    final Mosquitto broker;
    final Subscriber subscriber;
    final Pelorus process;
    private final Path folder;
    private final int consolePort = Loopback.freePort();

    UpgradedGateway(Release release, Path folder, String array, String dataName) throws IOException, MqttException {
        this.folder = folder;
        release.copyTo(folder);
        data = folder.resolve("data").resolve(dataName);
        broker = new Mosquitto(folder).start();
        subscriber = new Subscriber(broker.url(), "#");
        process = Pelorus.start(
                folder,
                "run",
                "--set=source.pace=3",
                "--config=" + array + ".properties",
                "--data=" + data,
                "--set=mqtt.url=" + broker.url(),
                "--set=console.port=" + consolePort);
    }

    /** Waits until the assertions hold, but not for a gateway that has ended. */
    void eventually(ThrowingRunnable assertions) {
        try {
            await().pollInSameThread()
                    .pollInterval(Duration.ofMillis(50))
                    .atMost(Pelorus.PATIENCE)
                    .failFast("The gateway has ended.", () -> !process.process().isAlive())
                    .untilAsserted(assertions);
        } catch (RuntimeException e) {
            throw new AssertionError(e.getMessage() + "\nThe gateway said:\n" + process.err(), e);
        }
    }

    /** The messages of this process, without those that waited in the outbox. */
    List<JsonNode> fresh(String topic) {
        List<String> runs = subscriber.on("roof/status").stream()
                .map(status -> status.path("run").asText())
                .toList();
        return subscriber.on("roof/" + topic).stream()
                .filter(message -> runs.contains(message.path("run").asText()))
                .toList();
    }

    /** Runs a command in the gateway's working folder, and expects this exit code. */
    Pelorus command(int exitCode, Object... args) throws IOException {
        Pelorus command = Pelorus.start(folder, args);
        assertThat(command.exitCode())
                .as(() -> command.out() + command.err() + process.err())
                .isEqualTo(exitCode);
        return command;
    }

    JsonNode push(int exitCode, String file) throws IOException {
        String timeout = "--timeout=" + Pelorus.PATIENCE.toSeconds();
        return Subscriber.parse(
                command(exitCode, "push", file, "--url", broker.url(), "--gateway=roof", timeout, "--json")
                        .out());
    }

    String get(String route) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + consolePort + route))
                .timeout(Pelorus.PATIENCE)
                .build();
        HttpResponse<String> reply = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(reply.statusCode()).as(route).isEqualTo(200);
        return reply.body();
    }

    @Override
    public void close() throws MqttException {
        process.kill();
        try (broker) {
            subscriber.close();
        }
    }
}
