package pelorus.protocol.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.BadInputException;
import pelorus.api.Settings;

/** Nothing here connects. */
class BrokerEndpointTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "'', tcp://127.0.0.1:1883",
        "MQTT://Broker.example/, tcp://broker.example:1883",
        "mqtts://my_broker.example, ssl://my_broker.example:8883",
        "tcp://[::1]:1884, tcp://[::1]:1884"
    })
    void readsUrlsAsPeopleWriteThem(String written, String meant) {
        assertThat(BrokerEndpoint.read(Settings.EMPTY.with("mqtt.url", written), Map.of()).url)
                .hasToString(meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tcp://me:hunter2@broker.example",
                "hunter2.example",
                "ws://hunter2.example",
                "tcp://hunter2.example:70000"
            })
    void aBadUrlIsRefusedWithoutBeingShown(String url) {
        assertThatThrownBy(() -> BrokerEndpoint.read(Settings.EMPTY.with("mqtt.url", url), Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mqtt.url")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aPasswordFileIsReadAsEditorsSaveItAndWinsOverTheEnvironment() throws IOException {
        Path file = folder.resolve("password");
        Settings settings = Settings.EMPTY.with("mqtt.password.file", file.toString());
        Map<String, String> environment = Map.of("PELORUS_MQTT_USER", "me", "PELORUS_MQTT_PASSWORD", "other");
        for (byte[] content : List.of(
                "pä ss".getBytes(UTF_8),
                "\uFEFFpä ss\r\n\r\n".getBytes(UTF_8),
                "pä ss\n".getBytes(UTF_16),
                "pä ss\n".getBytes(ISO_8859_1))) {
            Files.write(file, content);

            assertThat(BrokerEndpoint.read(settings, environment).password).contains("pä ss");
        }
        Files.writeString(file, "me\nhunter2\n");
        assertThatThrownBy(() -> BrokerEndpoint.read(settings, environment))
                .hasMessageContaining("2 lines")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void credentialsThatWouldBeIgnoredAreRefused() {
        assertThatThrownBy(() -> BrokerEndpoint.read(Settings.EMPTY, Map.of("PELORUS_MQTT_PASSWORD", "hunter2")))
                .hasMessageContaining("no user");
        assertThatThrownBy(() -> BrokerEndpoint.read(Settings.EMPTY.with("mqtt.ca.file", "ca.pem"), Map.of()))
                .hasMessageContaining("not encrypted");
    }
}
