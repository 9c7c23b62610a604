package pelorus.acquisition.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static pelorus.acquisition.Wavs.floats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pelorus.acquisition.Inputs;
import pelorus.acquisition.Wavs;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.fixtures.Server;

@Timeout(120)
class FeedSourceTest {
    private static final Settings RAW = Inputs.raw("ri16_le", 2).with("source.timeout", "60s");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    @Test
    void aCommandsWordsReachItAsTheyAreWithNoShell() throws IOException {
        Path file = Files.write(folder.resolve("a $HOME *; b.raw"), Wavs.shorts(1, 2, 3, 4, 5, 6));

        assertThat(Inputs.drain(command("cat  '" + file + "'")).values()).isEqualTo(floats(1, 2, 3, 4, 5, 6));
    }

    @Test
    void aFailingProgramIsQuotedAndAnAbsentOneNamed() {
        assertThatThrownBy(() -> command("sh -c 'echo device is busy >&2; exit 3'"))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("exit code 3 (device is busy)");
        assertThatThrownBy(() -> command(folder + "/absent"))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("Cannot start", "absent");
    }

    @Test
    void closingEndsAWaitingReadAndTheWholeProcessTree() throws IOException {
        SampleSource source = command("sh -c 'trap \"\" TERM; (printf 123456789012; sleep 600) | cat'");
        Inputs.take(source, 3);
        List<ProcessHandle> started = ProcessHandle.current().descendants().toList();
        FutureTask<Integer> read = new FutureTask<>(() -> source.read(new float[2], 0, 1));
        new Thread(read).start();

        source.close();

        assertThat(started).hasSizeGreaterThan(2);
        assertThatThrownBy(read::get).hasCauseInstanceOf(IOException.class);
        await().atMost(PATIENCE)
                .until(() -> started.stream()
                        .allMatch(process -> process.info().command().isEmpty()));
    }

    @Test
    void anOverrunCountsAsLostSamples() throws IOException {
        try (SampleSource source =
                command("sh -c 'echo \"overrun!!! (at least 250.000 ms long)\" >&2; exec cat /dev/zero'")) {
            await().pollInSameThread()
                    .atMost(PATIENCE)
                    .until(() -> Inputs.take(source, 1).length > 0 && source.samplesLostBeforeLastRead() == 2000);
        }
    }

    @Test
    void aCardThatRecordsAtAnotherRateIsAFault() throws IOException {
        String warning = "Warning: rate is not accurate (requested = 8000Hz, got = 48000Hz)";
        try (SampleSource source = command("sh -c 'echo \"" + warning + "\" >&2; exec cat /dev/zero'")) {
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThatThrownBy(() -> Inputs.take(source, 1))
                            .hasMessageContaining("Set source.rate to 48000"));
        }
    }

    @Test
    void aServerMaySendAWavHeaderInPlaceOfSettings() throws IOException {
        try (Server server = new Server(0, client -> client.getOutputStream().write(Wavs.pcm16(2, 8000, 1, 2)))) {
            SampleSource source = new TcpSourceFactory().open(Inputs.settings("source.url=" + server.url()), "");

            assertThat(Inputs.drain(source).values()).isEqualTo(floats(1, 2));
        }
    }

    @Test
    void aServerThatSaysNothingIsGivenUp() throws IOException {
        try (Server server = new Server(0, client -> client.getInputStream().read())) {
            Settings settings = RAW.with("source.url", server.url()).with("source.timeout", "0.2s");

            assertThatThrownBy(() -> new TcpSourceFactory().open(settings, ""))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("no samples within 0.2 s");
        }
    }

    @Test
    void settingsThatCannotWorkAreRefusedBeforeAnythingIsOpened() {
        assertThatThrownBy(() -> new TcpSourceFactory().open(RAW.with("source.url", "tcp://127.0.0.1"), ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("tcp://host:port");
        assertThatThrownBy(() -> command("cat 'unclosed"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("closing '");
        assertThatThrownBy(() -> new SoundSourceFactory().open(Inputs.raw("cf32_le", 4), ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("ri16_le");
    }

    private static SampleSource command(String words) throws IOException {
        return new CommandSourceFactory().open(RAW.with("source.command", words), "");
    }
}
