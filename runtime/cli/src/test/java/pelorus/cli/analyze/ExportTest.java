package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.cli.Tools;
import pelorus.fixtures.Programs;

class ExportTest {
    private static final String IQ =
            "--raw cf32_le --raw-channels 8 --rate 16384 --spacing-wavelengths 0.5 --method map-dtft";

    @TempDir
    private Path folder;

    @Test
    void iqFramesWithADeadChannelAndAShortLastOneAreWhatNumPyComputes() throws IOException, InterruptedException {
        Path input = iq("--bins 1024 --frames 3 --dead 2");

        pelorus("analyze", input, IQ, "--sources 2 --frame 1100 --export", folder.resolve("out"))
                .succeeded();

        assertThat(rowsThatNumPyConfirms("iq", input, 1100)).isEqualTo(3 * 2);
    }

    @Test
    void aFrameTooLongToKeepIsReadAgainInSegments() throws IOException, InterruptedException {
        Path input = iq("--bins 4096 --frames 40");

        pelorus("analyze", input, IQ, "--sources 2 --frame all --export", folder.resolve("out"))
                .succeeded();

        assertThat(rowsThatNumPyConfirms("iq", input, 40 * 4096)).isEqualTo(3 * 2);
    }

    @Test
    void soundHasARowForEachSourceInEachSegment() throws IOException, InterruptedException {
        Path input = folder.resolve("take.raw");
        pelorus("simulate --scene sound --angles 50,120 --duration 0.5", input).succeeded();

        pelorus(
                        "analyze",
                        input,
                        "--raw rf32_le --raw-channels 8 --rate 16000 --spacing 0.04 --method map-dtft --export",
                        folder.resolve("out"))
                .succeeded();

        assertThat(rowsThatNumPyConfirms("sound", input, 4000)).isEqualTo(2 * 14 * 2);
    }

    @Test
    void aPipeGivesTheSameArraysUnlessItsFrameIsTooLong() throws IOException, InterruptedException {
        Path input = iq("--bins 1024 --frames 3");
        pelorus("analyze", input, IQ, "--frame 1024 --export", folder.resolve("file"))
                .succeeded();

        pelorus("analyze", pipeOf(input, "first"), IQ, "--frame 1024 --export", folder.resolve("pipe"))
                .succeeded();
        pelorus("analyze", pipeOf(input, "second"), IQ, "--frame 200000 --export", folder.resolve("long"))
                .refused("--export", "--frame");

        assertThat(folder.resolve("pipe/amplitudes.npy"))
                .hasSize(128 + 3 * 2 * 1024 * 8)
                .hasSameBinaryContentAs(folder.resolve("file/amplitudes.npy"));
    }

    private Path iq(String options) {
        Path input = folder.resolve("take.cf32");
        pelorus("simulate --sensors 8 --angles 50,120 --snr 20 --decay 0.5 --signal noise", options, input)
                .succeeded();
        return input;
    }

    private Path pipeOf(Path input, String name) throws IOException, InterruptedException {
        Path pipe = folder.resolve(name);
        Tools.program("mkfifo", folder, pipe).succeeded();
        Thread writer = new Thread(() -> {
            try (OutputStream out = Files.newOutputStream(pipe)) {
                Files.copy(input, out);
            } catch (IOException e) {
                System.err.println("The reader closed " + name + " early, as a refusal does.");
            }
        });
        writer.setDaemon(true);
        writer.start();
        return pipe;
    }

    private int rowsThatNumPyConfirms(String kind, Path input, int frameSamples)
            throws IOException, InterruptedException {
        Programs.requirePython("python3", "numpy");
        Tools.Ran check = Tools.program(
                "python3",
                folder,
                "src/test/resources/check_export.py",
                kind,
                folder.resolve("out"),
                input,
                8,
                frameSamples);
        return Integer.parseInt(check.succeeded().out().strip());
    }
}
