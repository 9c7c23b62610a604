package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.cli.Tools;
import pelorus.finder.DirectionFinder;
import pelorus.fixtures.Programs;
import pelorus.fixtures.Shared;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** A source at 60 degrees, saved by NumPy, SciPy, SoX and FFmpeg. */
@Tag("slow")
class FileFormsTest {
    @TempDir
    static Path folder;

    private static List<String> forms;

    @BeforeAll
    static void writeForms() throws Exception {
        Programs.requirePython("/usr/bin/python3", "numpy", "scipy", "h5py");
        Stream.of("sox", "ffmpeg", "zip", "unzip", "xz", "bzip2", "zstd").forEach(Programs::require);
        Path script = Path.of(FileFormsTest.class.getResource("/write_forms.py").toURI());
        forms = shell("python3 " + script).lines().toList();
    }

    static Stream<String> forms() {
        return forms.stream();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheBearingOfTheTake(String form) throws IOException {
        String[] nameAndOptions = form.split(" ", 2);
        assertThat(bearingDeg(folder.resolve(nameAndOptions[0]), nameAndOptions[1]))
                .isCloseTo(60, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "refused.au",
                "refused.sph",
                "refused.wv",
                "refused.ogg",
                "refused.mka",
                "refused.m4a",
                "refused.caf",
                "refused.zip",
                "out.wav.gz",
                "out.wav.xz",
                "out.wav.bz2",
                "out.wav.zst",
                "refused.h5",
                "refused.mat"
            })
    void theCureOfARefusalLeadsToTheBearing(String name) throws Exception {
        Tools.Ran refusal = pelorus("analyze", folder.resolve(name), "--spacing 4cm");
        refusal.refused("which Pelorus does not read");
        shell("rm -f out.wav out.npy; "
                + refusal.err().replaceFirst(".*?: (?=sox |ffmpeg |python3 |unzip |\\w+ -dk? )", ""));
        Path cured = folder.resolve(name.matches(".*(h5|mat)") ? "out.npy" : "out.wav");
        String options = name.endsWith("mat") ? "--spacing-wavelengths 0.5 --rate 1M" : "--spacing 4cm --rate 16k";
        assertThat(bearingDeg(cured, options)).isCloseTo(60, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.flac",
                "a.aiff",
                "a.caf",
                "a.w64",
                "rows.npy",
                "a.npz",
                "b.npz",
                "v4.mat",
                "v6.mat",
                "v7.mat",
                "plain.csv"
            })
    void aFileThatIsCutOffIsRefusedAndOneThatIsDamagedIsNoBug(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Path broken = Files.write(folder.resolve("broken-" + name), Arrays.copyOf(whole, whole.length / 2 + 31));
        pelorus("inspect", broken, "--rate 16k").refused("cut off");
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            byte[] damaged = whole.clone();
            int at = 4 + random.nextInt(name.startsWith("v6") ? 400 : 90);
            Arrays.fill(damaged, at, at + 1 + random.nextInt(4), (byte) (trial % 2 == 0 ? 0x7F : 0xFF));
            Tools.Ran ran = pelorus("inspect", Files.write(broken, damaged), "--rate 16k --frame 64");
            assertThat(ran.exit()).as(at + ": " + ran.err()).isIn(0, 2);
        }
    }

    @Test
    void whatCouldMeanTwoThingsAsksForTheOption() {
        pelorus("inspect", folder.resolve("square.npy"), "--rate 1k").refused("16 x 32", "--time-axis");
        assertThat(pelorus("inspect", folder.resolve("square.npy"), "--rate 1k --time-axis columns")
                        .succeeded()
                        .out())
                .startsWith("16 channels");
        pelorus("inspect", folder.resolve("b.npz")).refused("\"i\" (4096 x 4), \"q\"", "--variable");
        pelorus("inspect", folder.resolve("rows.npy")).refused("--rate");
        pelorus("inspect", folder.resolve("rates.npz")).refused("\"sample_rate\" = 48000, \"fs\" = 16000", "--rate");
        pelorus("inspect", folder.resolve("objects.npy")).refused("type O");
        pelorus("inspect", folder.resolve("cube.npy")).refused("2 x 4000 x 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-0", "-8", "-8 -l 32 --lax -b 777", "-M -b 192 -r 0", "-l 0 --no-mid-side"})
    void flacIsLossless(String encoding) throws Exception {
        Programs.require("flac");
        for (String shape : List.of(
                "-b 8 in.wav remix 1",
                "-b 16 in.wav remix 1 1v0.9,2v0.1 pad 0.1",
                "-b 24 in.wav",
                "-b 32 in.wav remix 1 1,2 vol 0.9")) {
            shell("sox take.wav " + shape + " && flac -sf --channel-map=none " + encoding + " in.wav -o in.flac");
            assertThat(samples("in.flac")).as(shape).isEqualTo(samples("in.wav"));
        }
    }

    @Test
    void thePublicSamplesAreReadOrRefusedByName() throws IOException {
        Path arrays = Shared.path("formats/arrays");
        String found = pelorus(
                        "analyze",
                        arrays.resolve("submarine-v4.mat"),
                        "--json --frame all --rate 1k --spacing-wavelengths 0.169 --sources 2")
                .succeeded()
                .out();
        assertThat(Json.parse(found).get("sources").items())
                .map(source -> source.get("angle_deg").number().orElseThrow())
                .satisfiesExactly(
                        deg -> assertThat(deg).isCloseTo(53, within(8.0)),
                        deg -> assertThat(deg).isCloseTo(144, within(8.0)));
        pelorus("inspect", arrays.resolve("probe-v7.3.mat")).refused("MATLAB 7.3", "-v7");
        pelorus("inspect", arrays.resolve("bluetooth.npz")).refused("I_data", "Q_data", "--variable");
        pelorus("inspect", arrays.resolve("radar.npy")).refused("128 x 128", "--time-axis");
    }

    private static List<Float> samples(String name) throws IOException {
        List<Float> all = new ArrayList<>();
        try (SampleSource source = DirectionFinder.of(
                        Settings.EMPTY.with("source.path", folder.resolve(name).toString()))
                .open()) {
            float[] sample = new float[source.format().channels()];
            while (source.read(sample, 0, 1) > 0) {
                IntStream.range(0, sample.length).forEach(channel -> all.add(sample[channel]));
            }
        }
        return all;
    }

    private static double bearingDeg(Path file, String options) throws IOException {
        JsonValue found = Json.parse(
                pelorus("analyze --json --frame all", file, options).succeeded().out());
        assertThat(found.get("sources").items()).hasSize(1);
        assertThat(found.get("warnings").texts()).allMatch(warning -> warning.contains("left out"));
        return found.get("sources").items().get(0).get("angle_deg").number().orElseThrow();
    }

    private static String shell(String command) throws Exception {
        return Tools.program("sh", folder, "-c", List.of("cd '" + folder + "'; PATH=/usr/bin:$PATH; " + command))
                .succeeded()
                .out();
    }
}
