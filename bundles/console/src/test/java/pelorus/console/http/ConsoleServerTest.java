package pelorus.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.fixtures.Loopback;

class ConsoleServerTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String TOKEN = "correct:horse-battery";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final List<AutoCloseable> opened = new ArrayList<>();

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "localhost, 200",
        "LocalHost:9000, 200",
        "127.0.0.1:8180, 200",
        "[::1]:8180, 200",
        "gateway.example, 403",
        "localhost.example, 403",
        "127.0.0.1.example:8180, 403",
        "'', 403"
    })
    void withoutATokenOnlyLoopbackNamesAreAnswered(String host, int status) throws IOException {
        assertThat(ask(start(Map.of("console.port", "0")), "GET /", "Host: " + host))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void aTokenIsNeededOnceItIsSetAndOpensEveryName() throws IOException {
        ConsoleServer console = start(Map.of("console.port", "0", "console.token", TOKEN));
        String basic = Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(UTF_8));

        assertThat(ask(console, "GET /", "Host: localhost"))
                .startsWith("HTTP/1.1 401")
                .contains("Basic realm")
                .doesNotContain("hello");
        for (String wrong : List.of("Bearer " + TOKEN + "x", "Bearer", "Basic ???", TOKEN)) {
            assertThat(ask(console, "GET /", "Host: localhost", "Authorization: " + wrong))
                    .startsWith("HTTP/1.1 401");
        }
        for (String right : List.of("Bearer " + TOKEN, "Basic " + basic)) {
            assertThat(ask(console, "GET /", "Host: gateway.example", "Authorization: " + right))
                    .endsWith("hello");
        }
    }

    @Test
    void anAddressBeyondLoopbackIsRefusedWithoutAToken() {
        Settings open = Settings.EMPTY.with("console.bind", "0.0.0.0");

        assertThatThrownBy(() -> ConsoleAddress.from(open))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("console.token");
        assertThatThrownBy(() -> ConsoleAddress.from(open.with("console.token", "short")))
                .hasMessageContaining("16")
                .hasMessageNotContaining("short");
        assertThat(ConsoleAddress.from(open.with("console.token", TOKEN)))
                .get()
                .asString()
                .doesNotContain(TOKEN);
        assertThat(ConsoleAddress.from(open.with("console.enabled", "false"))).isEmpty();
        assertThat(ConsoleAddress.from(Settings.EMPTY).orElseThrow().address().isLoopbackAddress())
                .isTrue();
    }

    @Test
    void aMalformedAddressIsRefusedUnderItsOwnKey() {
        Settings kraken = Settings.EMPTY.with("console.kraken.port", "8081").with("console.kraken.bind", "1:2");

        assertThatThrownBy(() -> ConsoleAddress.ofKraken(kraken)).hasMessageStartingWith("console.kraken.bind is");
    }

    @Test
    void itIsReadOnlyAndForbidsThePageToFetchFromOutside() throws IOException {
        ConsoleServer console = start(Map.of("console.port", "0"));

        assertThat(ask(console, "POST /", "Host: localhost")).startsWith("HTTP/1.1 405");
        assertThat(ask(console, "HEAD /", "Host: localhost"))
                .startsWith("HTTP/1.1 200")
                .contains("default-src 'self'")
                .doesNotContain("hello");
    }

    @Test
    void twoGatewaysThatChoseNoPortBothGetOne() {
        assertThat(start(Map.of()).url().orElseThrow())
                .isNotEqualTo(start(Map.of()).url().orElseThrow());
    }

    @Test
    void aChosenPortThatIsBusyIsWaitedFor() throws IOException {
        ConsoleServer console;
        int port;
        try (ServerSocket other = new ServerSocket(0, 1, LOOPBACK)) {
            port = other.getLocalPort();
            console = start(Map.of("console.port", Integer.toString(port)));
            assertThat(console.url()).isEmpty();
        }

        await().atMost(PATIENCE).until(() -> console.url().isPresent());
        assertThat(console.url()).contains("http://127.0.0.1:" + port + "/");
    }

    @Test
    void aServerThatIsClosedWhileItWaitsLeavesThePortAlone() throws IOException {
        ConsoleServer console;
        try (ServerSocket other = new ServerSocket(0, 1, LOOPBACK)) {
            console = start(Map.of("console.port", Integer.toString(other.getLocalPort())));
            console.close();
        }

        await().during(Duration.ofMillis(200)).until(() -> console.url().isEmpty());
    }

    @Test
    void aClientThatStallsHoldsUpNeitherOthersNorAStop() throws IOException {
        ConsoleServer console = start(Map.of("console.port", "0"));
        int port = port(console);
        try (Socket stalled = new Socket(LOOPBACK, port)) {
            stalled.getOutputStream().write("GET / HT".getBytes(UTF_8));

            assertThat(ask(console, "GET /", "Host: localhost")).endsWith("hello");
            console.close();

            await().atMost(PATIENCE)
                    .until(() -> Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(thread ->
                                    thread.getName().matches("pelorus-console.*|HTTP-Dispatcher|.*-timeout-task")));
        }
        assertThat(Loopback.accepts(port)).isFalse();
    }

    private ConsoleServer start(Map<String, String> settings) {
        ConsoleServer console = new ConsoleServer(
                "The console",
                ConsoleAddress.from(new Settings(settings)).orElseThrow(),
                uri -> HttpReply.of(200, "text/plain", "hello".getBytes(UTF_8)),
                Duration.ofMillis(20));
        opened.add(console);
        return console;
    }

    private static int port(ConsoleServer console) {
        return URI.create(console.url().orElseThrow()).getPort();
    }

    private static String ask(ConsoleServer console, String request, String... headers) throws IOException {
        try (Socket socket = new Socket(LOOPBACK, port(console))) {
            socket.setSoTimeout((int) PATIENCE.toMillis());
            String head = request + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void aPlaceholderIsNoTokenForOtherMachines() {
        Settings open = Settings.EMPTY.with("console.bind", "0.0.0.0");
        for (String token : List.of("PASTE-THE-TOKEN-HERE", "changeme-changeme", "xxxxxxxxxxxxxxxx")) {
            assertThatThrownBy(() -> ConsoleAddress.from(open.with("console.token", token)))
                    .hasMessageContaining("placeholder");
        }
        assertThat(ConsoleAddress.from(open.with("console.token", "9f2c41d07be35a68")))
                .isPresent();
    }
}
