package pelorus.itests.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Mosquitto;
import pelorus.fixtures.Programs;
import pelorus.itests.harness.Pelorus;
import pelorus.itests.harness.TwoSources;

/** The shipped settings and access rules of Mosquitto, and the manual's subscriber, as a user puts them together. */
class ShippedBrokerIT {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    @Test
    void theSampleSubscriberGetsWhatWasSentWhileItWasOfflineAcrossARestartOfTheBroker() throws Exception {
        Programs.requirePython(PYTHON, "paho.mqtt");
        Files.writeString(
                folder.resolve("bearings.py"),
                MessagesIT.blocks("messages.md", "python").get(0));
        try (Mosquitto broker = shippedBroker().start()) {
            String url = "ssl://localhost:" + broker.port();
            List<String> sample = List.of(PYTHON, "bearings.py", "localhost", "" + broker.port(), "certs/broker.pem");
            try (Pelorus first = new Pelorus(folder, as("viewer"), sample)) {
                await().atMost(Pelorus.PATIENCE)
                        .untilAsserted(() -> assertThat(folder.resolve("broker.log"))
                                .content()
                                .as(first::err)
                                .contains("pelorus/+/detections"));
            }
            // More than the 1000 messages that Mosquitto keeps by default.
            Map<String, String> input = TwoSources.write(folder.resolve("two.cf32"), 1200);
            List<String> words = new ArrayList<>(
                    List.of("run", "--data=data", "--set=mqtt.url=" + url, "--set=mqtt.ca.file=certs/broker.pem"));
            words.addAll(List.of(
                    "--set=gateway.id=roof-1",
                    "--set=source.pace=0",
                    "--set=console.enabled=false",
                    "--set=estimator.method=mdl",
                    "--set=mqtt.outbox.rate=1000"));
            input.forEach((key, value) -> words.add("--set=" + key + "=" + value));
            try (Pelorus gateway = Pelorus.start(folder, as("roof-1"), words.toArray())) {
                assertThat(gateway.exitCode()).as(gateway::err).isZero();
                assertThat(gateway.err()).doesNotContain("drops it");
            }
            broker.stop();
            broker.start();

            try (Pelorus second = new Pelorus(folder, as("viewer"), sample);
                    Pelorus fleet = Pelorus.start(
                            folder, as("operator"), "fleet", "--url", url, "--ca-file=certs/broker.pem")) {
                await().atMost(Pelorus.PATIENCE)
                        .untilAsserted(
                                () -> assertThat(second.out().lines().filter(line -> line.contains("at 60 degrees")))
                                        .as(second::err)
                                        .hasSize(1200));
                assertThat(fleet.exitCode()).as(fleet::err).isZero();
                assertThat(fleet.out()).contains("roof-1   offline (stopped)");
            }
        }
    }

    /** Only the paths and the port differ from the shipped file. */
    private Mosquitto shippedBroker() throws IOException {
        Files.createDirectory(folder.resolve("certs"));
        Files.copy(Pelorus.HOME.resolve("config/mosquitto.acl"), folder.resolve("mosquitto.acl"));
        Files.write(
                folder.resolve("passwords"),
                Stream.of("roof-1", "viewer", "operator")
                        .map(user -> user + ":secret")
                        .toList());
        run("mosquitto_passwd -U passwords");
        run(
                "openssl req -x509 -newkey rsa:2048 -nodes -keyout certs/broker.key -out certs/broker.pem -subj /CN=localhost -addext subjectAltName=DNS:localhost");
        List<String> lines = new ArrayList<>(List.of(
                "persistence_location " + folder + "/",
                "log_type subscribe",
                "log_dest file " + folder.resolve("broker.log")));
        Files.readAllLines(Pelorus.HOME.resolve("config/mosquitto.conf")).stream()
                .filter(line -> !line.startsWith("listener"))
                .forEach(line -> lines.add(line.replace("/etc/mosquitto", folder.toString())));
        return new Mosquitto(folder, lines.toArray(String[]::new));
    }

    private void run(String command) throws IOException {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.set(0, Programs.require(words.get(0)).toString());
        try (Pelorus program = new Pelorus(folder, Map.of(), words)) {
            assertThat(program.exitCode()).as(program::err).isZero();
        }
    }

    private static Map<String, String> as(String user) {
        return Map.of("PELORUS_MQTT_USER", user, "PELORUS_MQTT_PASSWORD", "secret");
    }
}
