package pelorus.updater;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.audio.Recorder;
import pelorus.api.report.Setup;
import pelorus.host.Host;
import pelorus.protocol.update.GetReply;
import pelorus.protocol.update.GetRequest;
import pelorus.protocol.update.SigningKey;

class GetServerTest {
    private static final SigningKey OWNER = SigningKey.generate();

    @TempDir
    Path data;

    private final List<Duration> captures = new ArrayList<>();
    private long backlog;
    private long nowNanos;
    private GetServer server;

    @BeforeEach
    void start() {
        Host host = (Host) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Host.class},
                (proxy, method, arguments) ->
                        method.getName().equals("dataFolder") ? data : Map.of("log", "0123456789"));
        Recorder recorder = (Recorder) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Recorder.class}, (proxy, method, arguments) -> {
                    captures.add((Duration) arguments[0]);
                    return new CompletableFuture<Setup>();
                });
        UpdatePolicy policy = new UpdatePolicy("roof", Set.of(OWNER.signer()), Optional.empty(), 0, true);
        server = new GetServer(
                new Downloads(host, () -> Optional.of(recorder)), () -> policy, () -> backlog, () -> nowNanos);
    }

    @Test
    void anUnsignedAlteredForeignOrMisaddressedRequestGetsNothing() {
        GetRequest request = new GetRequest("roof", "a", challenge(), 1, "log", "", 0, 100);
        byte[] signed = request.signedBy(OWNER);
        byte[] altered = signed.clone();
        altered[signed.length - 66]++;

        assertThat(server.receive(Arrays.copyOf(signed, signed.length - 64))).isEmpty();
        assertThat(server.receive(altered)).isEmpty();
        assertThat(server.receive(request.signedBy(SigningKey.generate()))).isEmpty();
        assertThat(server.receive(
                        new GetRequest("shed", "a", request.challenge(), 1, "log", "", 0, 100).signedBy(OWNER)))
                .isEmpty();
        assertThat(server.receive(signed).orElseThrow().piece()).asString().isEqualTo("0123456789");
    }

    @Test
    void aReplayedRequestRecordsNothingNorAfterARestart() {
        byte[] request = new GetRequest("roof", "a", challenge(), 1, "capture", "5s", 0, 100).signedBy(OWNER);
        assertThat(server.receive(request).orElseThrow().state()).isEqualTo(GetReply.State.WAITING);

        assertThat(server.receive(request)).isEmpty();
        nowNanos += Duration.ofHours(1).toNanos();
        server.expire();
        assertThat(server.receive(request).orElseThrow().state()).isEqualTo(GetReply.State.CHALLENGE);
        start();
        assertThat(server.receive(request).orElseThrow().state()).isEqualTo(GetReply.State.CHALLENGE);
        assertThat(captures).containsExactly(Duration.ofSeconds(5));
    }

    @Test
    void aClipsNameCannotReachOutsideItsFolder() throws IOException {
        Path secret = Files.writeString(data.resolve("secret.wav"), "secret");
        Files.createSymbolicLink(Files.createDirectory(data.resolve("clips")).resolve("link.wav"), secret);

        for (String name : List.of("../secret.wav", secret.toString(), "link.wav", "..", "")) {
            assertThat(ask(name, challenge(), 1, "clip", name, 0).text()).startsWith("There is no clip");
        }
    }

    @Test
    void theDaysOfAMonthComeAsOneTextInPiecesAndAfterTheOutbox() throws IOException {
        Path folder = Files.createDirectory(data.resolve("history"));
        Files.writeString(folder.resolve("2026-02-28.jsonl"), "old\n");
        Files.writeString(folder.resolve("2026-03-01.jsonl"), "first\n");
        Files.writeString(folder.resolve("2026-03-02.jsonl"), "next\n");
        backlog = 1000;
        assertThat(ask("a", challenge(), 1, "history", "2026-03", 0).text()).contains("detections first");
        assertThat(ask("b", challenge(), 1, "log", "", 0).text()).contains("Another download");
        Files.writeString(folder.resolve("2026-03-02.jsonl"), "later\n", StandardOpenOption.APPEND);
        backlog = 0;

        StringBuilder text = new StringBuilder();
        for (int counter = 2; counter < 9; counter++) {
            text.append(new String(
                    ask("a", "", counter, "history", "2026-03", text.length()).piece(), UTF_8));
        }
        assertThat(text).hasToString("first\nnext\n");
    }

    private String challenge() {
        return ask("new", "", 1, "log", "", 0).text();
    }

    private GetReply ask(String id, String challenge, long counter, String what, String argument, long offset) {
        byte[] request = new GetRequest("roof", id, challenge, counter, what, argument, offset, 4).signedBy(OWNER);
        return GetReply.parse(server.receive(request).orElseThrow().payload()).orElseThrow();
    }
}
