package pelorus.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.cli.Main;
import pelorus.fixtures.Loopback;
import pelorus.fixtures.Mosquitto;
import pelorus.protocol.client.BrokerSession;

class WatchCommandTest {
    private static final String DETECTION = """
            {"schema":1,"gateway":"roof-1","run":"a","seq":SEQ,"offset_s":0,"duration_s":0.25,"method":"auto","count":0,\
            "noise_power":1,"noise_to_signal":1,"credible":false,"sources":[]}""";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void outlastsTheBrokerAndPrintsEachDetectionOfItsGatewayOnce(@TempDir Path folder) throws Exception {
        try (Mosquitto broker = new Mosquitto(folder).start()) {
            CompletableFuture<Integer> exit = CompletableFuture.supplyAsync(
                    () -> run("watch", "--url", broker.url(), "--gateway", "roof-1", "--json", "--count", "2"));
            awaitErr("Watching pelorus/roof-1/detections");
            broker.stop();
            broker.start();
            awaitErr("Connected again.");

            try (BrokerSession gateway = BrokerSession.open(
                    Settings.EMPTY.with("mqtt.url", broker.url()), List.of(), new PrintWriter(err))) {
                gateway.publish(
                        "pelorus/roof-1/status",
                        "{\"state\":\"online\",\"fault\":\"No \\u001b[2Jcard.\"}".getBytes(UTF_8));
                gateway.publish("pelorus/roof-2/detections", detection(9).getBytes(UTF_8));
                for (String payload : List.of(detection(0), "not JSON", detection(0), detection(1))) {
                    assertThat(gateway.publish("pelorus/roof-1/detections", payload.getBytes(UTF_8)))
                            .isTrue();
                }
            }

            assertThat(exit.get(60, TimeUnit.SECONDS)).isZero();
            assertThat(out.toString().lines()).containsExactly(detection(0), detection(1));
            assertThat(err.toString()).contains("roof-1 is online. No ?[2Jcard.", "Skipped a message");
        }
    }

    @Test
    void anAbsentBrokerIsAFailureAndAWildcardIsBadUsage() {
        String url = "tcp://127.0.0.1:" + Loopback.freePort();

        assertThat(run("watch", "--url", url)).isEqualTo(1);
        assertThat(run("watch", "--url", url, "--gateway", "#")).isEqualTo(2);

        assertThat(err.toString()).hasLineCount(2).contains(url + ": nothing listens there", "--gateway");
    }

    private int run(String... args) {
        return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
    }

    private void awaitErr(String words) {
        await().atMost(Duration.ofSeconds(60)).until(() -> err.toString().contains(words));
    }

    private static String detection(int seq) {
        return DETECTION.replace("SEQ", Integer.toString(seq));
    }
}
