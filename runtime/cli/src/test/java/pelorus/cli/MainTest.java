package pelorus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
    private static final String RAW = " --raw rf32_le --raw-channels 4 --rate 16000";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @BeforeEach
    void writeInputs() throws IOException {
        Random random = new Random(1);
        ByteBuffer noise = ByteBuffer.allocate(4 * 4 * 9000).order(ByteOrder.LITTLE_ENDIAN);
        while (noise.hasRemaining()) {
            noise.putFloat(0.1f * (float) random.nextGaussian());
        }
        Files.write(folder.resolve("noise.f32"), noise.array());
        Files.write(folder.resolve("nan.f32"), noise.putFloat(400, Float.NaN).array());
        Files.write(folder.resolve("short.f32"), new byte[16]);
        Files.writeString(folder.resolve("notes.wav"), "These are notes, and not a recording of anything at all.");
    }

    static Set<String> commands() {
        return Main.COMMANDS.keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandExplainsItself(String command) {
        assertThat(run(command + " --help")).isZero();
        assertThat(out.toString()).contains("Usage: pelorus " + command).hasSizeGreaterThan(150);
        assertThat(out.toString()).as("--help comes last").doesNotContainPattern("Show this help.\\n +-");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "analyse|The nearest is analyze",
                "analyze --spaceing 1|The nearest option is --spacing",
                "analyze @gone.wav --spacing 0.05|gone.wav",
                "analyze @notes.wav --spacing 0.05|notes.wav",
                "analyze @noise.f32 --spacing 0.05 --raw rf32_le --raw-channels 1 --rate 16000|channel",
                "analyze @noise.f32" + RAW + "|--spacing",
                "analyze @noise.f32 --spacing wide" + RAW + "|array.spacing (--spacing) is \"wide\"",
                "analyze @nan.f32 --spacing 0.05" + RAW + "|NaN",
                "analyze @short.f32 --spacing 0.05" + RAW + "|Give a longer recording",
                "analyze @noise.f32 --spacing 0.05 --sources 6" + RAW + "|--sources",
                "analyze @noise.f32 --spacing 0.05 --max-sources 6" + RAW + "|--max-sources",
                "analyze @noise.f32 --spacing 0.05 --method magic" + RAW + "|map-dtft",
                "analyze @noise.f32 --spacing 0.05 --set memory.limit=64kB" + RAW + "|memory.limit is 64 kB",
                "analyze @noise.f32 --set array.spaceing=0.05" + RAW + "|nearest known key is array.spacing"
            })
    void badInputGetsOneMessageAndExit2(String line, String named) {
        assertThat(run(line)).isEqualTo(2);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).hasLineCount(1).startsWith("pelorus: ").contains(named);
    }

    @Test
    void aTailOfLessThanHalfAFrameIsLeftOutAndSaidToBe() {
        assertThat(run("analyze @noise.f32 --spacing 0.05 --json" + RAW)).isZero();

        assertThat(out.toString().lines()).hasSize(2).allMatch(line -> line.contains("\"count\":0"));
        assertThat(err.toString()).contains("The last 1000 samples");
    }

    /** Release 1 stated 28.8 MB and 21.8 MB for these, within its default of 32 MB. */
    @ParameterizedTest
    @CsvSource({"68, 16000, 300:7000", "32, 48000, 100:23000"})
    void largeArraysThatFittedTheDefaultLimitOfRelease1StillFit(int channels, int rateHz, String band)
            throws IOException {
        byte[] noise = new byte[Short.BYTES * channels * rateHz / 4];
        new Random(1).nextBytes(noise);
        Files.write(folder.resolve("large.s16"), noise);

        assertThat(run("analyze @large.s16 --spacing 0.02 --json --raw ri16_le --raw-channels " + channels + " --rate "
                        + rateHz + " --band " + band))
                .as(err::toString)
                .isZero();
        assertThat(out.toString()).hasLineCount(1).contains("\"count\":0");
    }

    /** An {@code @} stands for the test's folder. */
    private int run(String line) {
        String[] args = Arrays.stream(line.split(" "))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err), args);
    }
}
