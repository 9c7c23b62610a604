package pelorus.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Server;
import pelorus.fixtures.Shared;

/** One real take, which SoX writes in each encoding, gives the bearings of the original. */
class EncodingsTest {
    /** The strongest source alone, since one frame of the take also gives a false one at 106°. */
    private static final String ARRAY = " --spacing 0.10 --frame 0.25s --max-sources 1";

    private static final double SAME_DEG = 0.001;

    /** Eight bits add noise of their own. */
    private static final double COARSE_DEG = 0.5;

    @TempDir
    static Path folder;

    private static List<double[]> original;

    @BeforeAll
    static void analyseTheOriginal() throws IOException {
        sox(Shared.path("recordings/noise-6mic/at_150.wav").toString(), "take.wav trim 0.5 0.5 gain -n -1");
        original = Invocation.anglesDeg(folder.resolve("take.wav") + ARRAY);
        assertThat(original)
                .hasSize(2)
                .allSatisfy(angles -> assertThat(angles).containsExactly(new double[] {146}, within(3.0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-b 8",
                "-b 24",
                "-b 32",
                "-e float -b 32",
                "-e float -b 64",
                "-B -b 16",
                "-B -b 24",
                "-t wavpcm -b 24"
            })
    void asWav(String encoding) throws IOException {
        sox("take.wav", encoding + " other.wav");

        assertSame(folder + "/other.wav", encoding.equals("-b 8") ? COARSE_DEG : SAME_DEG);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RF64", "BW64"})
    void asAWavWithWideSizes(String magic) throws IOException {
        sox("take.wav", "-t wavpcm plain.wav");
        byte[] plain = Files.readAllBytes(folder.resolve("plain.wav"));
        ByteBuffer wide = ByteBuffer.allocate(plain.length + 36).order(ByteOrder.LITTLE_ENDIAN);
        wide.put((magic + "\u00ff\u00ff\u00ff\u00ffWAVEds64").getBytes(StandardCharsets.ISO_8859_1))
                .putInt(28);
        wide.putLong(plain.length + 28)
                .putLong(plain.length - 44)
                .putLong(24_000)
                .putInt(0);
        wide.put(plain, 12, plain.length - 12).putInt(36 + 40, -1);

        assertSame(Files.write(folder.resolve("wide.wav"), wide.array()).toString(), SAME_DEG);
    }

    @ParameterizedTest
    @CsvSource({
        "ri8, s8",
        "ru8, u8",
        "ri16_le, s16 -L",
        "ri16_be, s16 -B",
        "ru16_le, u16 -L",
        "ru16_be, u16 -B",
        "ri32_le, s32 -L",
        "ri32_be, s32 -B",
        "ru32_le, u32 -L",
        "ru32_be, u32 -B",
        "rf32_le, f32 -L",
        "rf32_be, f32 -B",
        "rf64_le, f64 -L",
        "rf64_be, f64 -B"
    })
    void asSigmf(String type, String encoding) throws IOException {
        sox("take.wav", "-t " + encoding + " a.sigmf-data");
        Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "%s", "core:num_channels": 6, "core:sample_rate": 48000}}
                """.formatted(type));

        assertSame(folder + "/a.sigmf-meta", type.endsWith("8") ? COARSE_DEG : SAME_DEG);
    }

    @Test
    void asOneFileForEachChannel() throws IOException {
        List<String> files = new ArrayList<>();
        for (int channel = 1; channel <= 6; channel++) {
            sox("take.wav", channel + ".wav remix " + channel);
            files.add(folder + "/" + channel + ".wav");
        }

        assertSame(String.join(" ", files), SAME_DEG);
    }

    @Test
    void asRawSamplesInAFileAndOverTcp() throws IOException {
        sox("take.wav", "-t s24 -L take.raw");
        String raw = " --raw ri24_le --raw-channels 6 --rate 48000";

        assertSame(folder + "/take.raw" + raw, SAME_DEG);
        try (Server server =
                new Server(0, client -> Files.copy(folder.resolve("take.raw"), client.getOutputStream()))) {
            assertSame("--set source.type=tcp --set source.url=" + server.url() + raw, SAME_DEG);
        }
    }

    private static void assertSame(String input, double toleranceDeg) throws IOException {
        assertThat(Invocation.anglesDeg(input + ARRAY))
                .zipSatisfy(
                        original,
                        (found, expected) -> assertThat(found).containsExactly(expected, within(toleranceDeg)));
    }

    private static void sox(String input, String arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(Programs.require("sox").toString(), "-D", input));
        words.addAll(List.of(arguments.split(" ")));
        Process sox = new ProcessBuilder(words).directory(folder.toFile()).start();
        assertThat(sox.onExit().join().exitValue()).isZero();
    }
}
