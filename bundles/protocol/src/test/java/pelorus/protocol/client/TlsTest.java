package pelorus.protocol.client;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.fixtures.Mosquitto;
import pelorus.fixtures.Programs;

/** A Mosquitto that demands client certificates. Its own is for 127.0.0.1 alone. OpenSSL writes every file. */
@Tag("slow")
class TlsTest {
    @TempDir
    static Path folder;

    private static Mosquitto broker;

    @BeforeAll
    static void issueCertificates() throws Exception {
        for (String name : List.of("ca", "other-ca", "server", "sec1")) {
            openssl("ecparam -name prime256v1 -genkey -out " + name + ".key");
        }
        openssl("req -x509 -key ca.key -subj /CN=ca -out ca.pem");
        openssl("req -x509 -key other-ca.key -subj /CN=other -out other-ca.pem");
        openssl("genrsa -traditional -out pkcs1.key 2048");
        openssl("genpkey -algorithm ed25519 -out ed25519.key");
        openssl("pkey -in pkcs1.key -out rsa-pkcs8.key");
        openssl("pkey -in sec1.key -out ec-pkcs8.key");
        openssl("pkey -in sec1.key -aes128 -passout pass:phrase -out locked.key");
        openssl("rsa -in pkcs1.key -traditional -aes128 -passout pass:phrase -out locked-pkcs1.key");
        openssl("x509 -in ca.pem -outform der -out ca.der");
        for (String name : List.of("server", "sec1", "pkcs1", "ed25519")) {
            openssl("req -x509 -CA ca.pem -CAkey ca.key -subj /CN=" + name + " -key " + name + ".key -out " + name
                    + ".pem -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE");
        }
        String both = Files.readString(folder.resolve("sec1.key")) + Files.readString(folder.resolve("sec1.pem"));
        Files.writeString(
                folder.resolve("both-from-windows.pem"), "Bag Attributes\r\n" + both.replace("\n", "\r\n"), UTF_16);
        Files.writeString(folder.resolve("cut.pem"), both.substring(0, both.length() - 60));
        broker = new Mosquitto(
                        folder,
                        "cafile " + folder.resolve("ca.pem"),
                        "certfile " + folder.resolve("server.pem"),
                        "keyfile " + folder.resolve("server.key"),
                        "require_certificate true")
                .start();
    }

    @AfterAll
    static void stopBroker() {
        Optional.ofNullable(broker).ifPresent(Mosquitto::close);
    }

    @ParameterizedTest
    @CsvSource({
        "pkcs1.pem, pkcs1.key",
        "pkcs1.pem, rsa-pkcs8.key",
        "sec1.pem, sec1.key",
        "sec1.pem, ec-pkcs8.key",
        "ed25519.pem, ed25519.key",
        "both-from-windows.pem,"
    })
    void connectsWithEachFormOfKey(String certificate, String key) {
        assertThat(failure(endpoint("ssl://127.0.0.1", "ca.pem", certificate, key)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "ssl://localhost, ca.pem, sec1.pem, sec1.key, another host name",
        "ssl://127.0.0.1, other-ca.pem, sec1.pem, sec1.key, not trusted",
        "ssl://127.0.0.1, , sec1.pem, sec1.key, not trusted",
        "ssl://127.0.0.1, ca.pem, , , client certificate",
        "tcp://127.0.0.1, , , , ssl://"
    })
    void aFailedHandshakeNamesItsCause(String url, String authority, String certificate, String key, String cause) {
        assertThat(failure(endpoint(url, authority, certificate, key)))
                .get()
                .asString()
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "ca.pem, sec1.pem, locked.key, openssl pkey",
        "ca.pem, pkcs1.pem, locked-pkcs1.key, openssl pkey",
        "ca.pem, sec1.pem, server.key, made together",
        "ca.pem, sec1.pem, pkcs1.key, made together",
        "ca.pem, sec1.pem, , no private key",
        "ca.pem, , sec1.key, without its certificate",
        "ca.pem, cut.pem, , cut off",
        "ca.der, , , openssl x509",
        "absent.pem, , , no such file"
    })
    void aFileThatWillNotDoIsRefusedWithItsCure(String authority, String certificate, String key, String cure) {
        assertThatThrownBy(() -> endpoint("ssl://127.0.0.1", authority, certificate, key))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cure);
    }

    @Test
    void anAlteredKeyFileGivesAKeyOrARefusal() throws IOException {
        String text = Files.readString(folder.resolve("both-from-windows.pem"), UTF_16);
        Random random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 60; trial++) {
            StringBuilder altered = new StringBuilder(text);
            int at = random.nextInt(text.length());
            altered.replace(at, at + random.nextInt(3), random.nextBoolean() ? "-" : "A");
            Files.writeString(folder.resolve("altered.pem"), altered);
            try {
                endpoint("ssl://127.0.0.1", null, "altered.pem", null);
            } catch (BadInputException expected) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static BrokerEndpoint endpoint(String url, String authority, String certificate, String key) {
        Map<String, String> values = new HashMap<>(Map.of("mqtt.url", url + ":" + broker.port()));
        Optional.ofNullable(authority)
                .ifPresent(
                        name -> values.put("mqtt.ca.file", folder.resolve(name).toString()));
        Optional.ofNullable(certificate)
                .ifPresent(name ->
                        values.put("mqtt.cert.file", folder.resolve(name).toString()));
        Optional.ofNullable(key)
                .ifPresent(
                        name -> values.put("mqtt.key.file", folder.resolve(name).toString()));
        return BrokerEndpoint.read(new Settings(values), Map.of());
    }

    private static Optional<String> failure(BrokerEndpoint endpoint) {
        try (MqttConnection connection =
                new MqttConnection(endpoint, UUID.randomUUID().toString(), message -> {}, () -> {})) {
            connection.open();
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> connection.isUp() || connection.failure().isPresent());
            return connection.failure();
        }
    }

    private static void openssl(String arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(Programs.require("openssl").toString()));
        command.addAll(List.of(arguments.split(" ")));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as(said).isZero();
    }
}
