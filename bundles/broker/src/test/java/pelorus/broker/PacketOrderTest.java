package pelorus.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import pelorus.fixtures.Loopback;

/** The packets are written by hand from MQTT 3.1.1, since a client library sends them in this order only by chance. */
class PacketOrderTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String CONNECT_AS_A = "100d00044d5154540402003c000161";
    private static final String SUBSCRIBE_TO_T = "8206000100017401";
    private static final String PUBLISH_ON_T = "3206000174000778";
    private static final String DISCONNECT = "e000";

    @Test
    void anAcknowledgementAfterAClientsGoodbyeDoesNotSilenceTheBroker() throws IOException {
        EmbeddedBroker broker = new EmbeddedBroker(Loopback.freePort());
        try {

            for (int round = 0; round < 20; round++) {
                try (Socket client = new Socket(InetAddress.getLoopbackAddress(), broker.port())) {
                    client.setSoTimeout(20_000);
                    assertThat(exchange(client, CONNECT_AS_A, 4)).isEqualTo("20020000");
                    assertThat(exchange(client, SUBSCRIBE_TO_T, 5)).isEqualTo("9003000101");
                    String ackAndMessage = exchange(client, PUBLISH_ON_T, 12);
                    int id = ackAndMessage.indexOf("3206000174") + 10;

                    exchange(client, DISCONNECT + "4002" + ackAndMessage.substring(id, id + 4), 0);
                    assertThat(client.getInputStream().read()).isEqualTo(-1);
                }
            }

        } finally {
            broker.stop(true);
        }
    }

    @Test
    void aClientMaySubscribeWithoutWaitingForTheAnswerToItsConnect() throws IOException {
        EmbeddedBroker broker = new EmbeddedBroker(Loopback.freePort());
        try {
            for (int round = 0; round < 20; round++) {
                try (Socket client = new Socket(InetAddress.getLoopbackAddress(), broker.port())) {
                    client.setSoTimeout(20_000);
                    String connect = CONNECT_AS_A.replaceFirst("61$", HEX.toHexDigits((byte) ('a' + round)));
                    assertThat(exchange(client, connect + SUBSCRIBE_TO_T, 9)).isEqualTo("20020000" + "9003000101");
                    assertThat(exchange(client, PUBLISH_ON_T, 12)).contains("3206000174");
                }
            }
        } finally {
            broker.stop(true);
        }
    }

    private static String exchange(Socket client, String sent, int answerBytes) throws IOException {
        client.getOutputStream().write(HEX.parseHex(sent));
        return HEX.formatHex(client.getInputStream().readNBytes(answerBytes));
    }
}
