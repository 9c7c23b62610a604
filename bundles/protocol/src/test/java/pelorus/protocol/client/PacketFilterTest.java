package pelorus.protocol.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The packets are spelled out from the MQTT 3.1.1 standard. */
class PacketFilterTest {
    private static final String CONNACK = "20020000";
    private static final String PINGRESP = "d000";
    private static final String TOPIC_AND_ID = "0003612f62" + "0007";

    private final List<Integer> oversized = new ArrayList<>();

    @Test
    void aMessageAtTheLimitPassesUnchanged() throws IOException {
        String stream = CONNACK + "32c801" + TOPIC_AND_ID + "55".repeat(193) + PINGRESP;

        assertThat(filter(stream).readNBytes(stream.length() / 2)).isEqualTo(bytes(stream));
        assertThat(oversized).isEmpty();
    }

    @Test
    void aLargerOneKeepsOnlyWhatItsAcknowledgementNeeds() throws IOException {
        String expected = CONNACK + "3307" + TOPIC_AND_ID + PINGRESP;

        InputStream filtered = filter(CONNACK + "32c901" + TOPIC_AND_ID + "55".repeat(194) + PINGRESP);

        assertThat(filtered.readNBytes(expected.length() / 2)).isEqualTo(bytes(expected));
        assertThat(oversized).containsExactly(201);
    }

    @Test
    void anotherProtocolAndAnOversizedAnswerAreRefused() {
        for (String stream : List.of("485454502f312e31", CONNACK + "90ffffff7f", CONNACK + "30ffffffff01")) {
            assertThatThrownBy(filter(stream)::readAllBytes).hasMessageContaining("does not speak MQTT");
        }
    }

    @Test
    void noiseEndsInAnIoException() {
        Random random = new Random(3);
        for (int trial = 0; trial < 500; trial++) {
            byte[] noise = new byte[random.nextInt(600)];
            random.nextBytes(noise);

            assertThatThrownBy(filter(CONNACK + HexFormat.of().formatHex(noise))::readAllBytes)
                    .isInstanceOf(IOException.class);
        }
    }

    private InputStream filter(String hex) {
        return new PacketFilter(new ByteArrayInputStream(bytes(hex)), 200, oversized::add);
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }
}
