package pelorus.acquisition.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static pelorus.acquisition.Wavs.floats;
import static pelorus.acquisition.Wavs.pcm16;
import static pelorus.acquisition.Wavs.shorts;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pelorus.acquisition.Inputs;
import pelorus.acquisition.Tools;
import pelorus.acquisition.Wavs;
import pelorus.api.Settings;
import pelorus.api.source.Delivery;
import pelorus.api.source.SampleSource;

@Timeout(120)
class PipesTest {
    @TempDir
    Path folder;

    @Test
    void aSuccessorGoesOnInStandardInputAndStopsBeforeTheTags() throws IOException {
        InputStream in =
                new ByteArrayInputStream(Wavs.join(pcm16(2, 8000, 1, 2, 3, 4, 5, 6), Wavs.chunk("LIST", new byte[8])));
        SampleSource first = Pipes.standardInput(in, Settings.EMPTY, "");
        assertThat(Inputs.take(first, 1)).isEqualTo(floats(1, 2));
        first.close();

        SampleSource second = Pipes.standardInput(in, Settings.EMPTY, first.bookmark());

        assertThat(first.bookmark()).isEqualTo("pipe 1 ri16_le 2 8000.0 2");
        assertThat(second.format()).isEqualTo(first.format());
        assertThat(Inputs.drain(second).values()).isEqualTo(floats(3, 4, 5, 6));
    }

    @Test
    void lookingForAHeaderTakesNoRawSamples() throws IOException {
        InputStream in = new ByteArrayInputStream(shorts(1, 2, 3, 4, 5, 6, 7, 8));
        SampleSource first = Pipes.standardInput(in, Inputs.raw("ri16_le", 4), "");
        first.close();

        assertThat(Inputs.drain(Pipes.standardInput(in, Settings.EMPTY, first.bookmark()))
                        .values())
                .isEqualTo(floats(1, 2, 3, 4, 5, 6, 7, 8));
    }

    @Test
    void aNamedPipeIsReadAndResumed() throws IOException {
        Settings settings = Inputs.files(namedPipe());
        try (RandomAccessFile writer =
                new RandomAccessFile(folder.resolve("pipe").toFile(), "rw")) {
            writer.write(pcm16(2, 8000, 1, 2, 3, 4, 5, 6, 7, 8));
            SampleSource first = Inputs.open(settings);
            assertThat(first.format().delivery()).isEqualTo(Delivery.PIPED);
            assertThat(Inputs.take(first, 1)).isEqualTo(floats(1, 2));
            first.close();

            assertThat(Inputs.drain(new FileSourceFactory().open(settings, first.bookmark()))
                            .values())
                    .isEqualTo(floats(3, 4, 5, 6, 7, 8));
        }
    }

    @Test
    void anInterruptEndsTheWaitForAWriterAndLeavesNoThread() throws IOException {
        Settings settings = Inputs.files(namedPipe());
        FutureTask<SampleSource> opening = new FutureTask<>(() -> Inputs.open(settings));
        Thread thread = new Thread(opening);
        thread.start();
        await().atMost(Duration.ofSeconds(60)).until(PipesTest::anOpenerWaits);

        thread.interrupt();

        assertThatThrownBy(opening::get).hasCauseInstanceOf(InterruptedIOException.class);
        await().atMost(Duration.ofSeconds(60)).until(() -> !anOpenerWaits());
    }

    private static boolean anOpenerWaits() {
        return Thread.getAllStackTraces().entrySet().stream()
                .anyMatch(thread -> thread.getKey().getName().equals("pelorus-open")
                        && thread.getValue().length > 0
                        && thread.getValue()[0].isNativeMethod()
                        && thread.getValue()[0].getClassName().endsWith("FileInputStream"));
    }

    private Path namedPipe() throws IOException {
        Tools.run(folder, "mkfifo", "pipe");
        return folder.resolve("pipe");
    }
}
