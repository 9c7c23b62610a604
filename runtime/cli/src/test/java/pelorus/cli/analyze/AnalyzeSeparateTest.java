package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.finder.DirectionFinder;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/**
 * Samples in, recordings out. All that differs from the clean source counts against a recording here, noise and
 * distortion too, so the gain in the signal-to-interference ratio is at least as great.
 */
@Tag("slow")
class AnalyzeSeparateTest {
    private static final int MICROPHONES = 8;

    private record Listed(String file, double startS, double angleDeg) {}

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"0.25s", "all"})
    void twoTalkers40DegreesApartGain10Db(String frame) throws IOException {
        SoundScene scene = new SoundScene()
                .durationS(3)
                .add(Emitter.at(60, new Sound.Speech(120)))
                .add(Emitter.at(100, new Sound.Speech(210)));

        List<Listed> listed = separate(Analyzed.of(scene, 1, folder, "--separate", out(), "--frame", frame));

        assertThat(listed).hasSize(2).allSatisfy(track -> {
            float[] clean = first(scene.samplesOf(track.angleDeg < 80 ? 0 : 1, 1), MICROPHONES, 1);
            assertThat(gainDb(first(scene.samples(1), MICROPHONES, 1), read(track), clean))
                    .isGreaterThan(10);
        });
    }

    @Test
    void twoTransmitters40DegreesApartGain20Db() throws IOException {
        List<Listed> listed = separate(Analyzed.of(radio(0, 0), 1, folder, "--separate", out(), "--frame", 1024));

        assertThat(listed).hasSize(2).allSatisfy(track -> {
            PaperScene alone = track.angleDeg < 80 ? radio(0, -200) : radio(-200, 0);
            float[] mixed = first(whole(radio(0, 0).play(1)), 5, 2);
            assertThat(track.file).endsWith(".sigmf-meta");
            assertThat(gainDb(mixed, read(track), first(whole(alone.play(1)), 5, 2)))
                    .isGreaterThan(20);
        });
    }

    @Test
    void aLateSourceThatMovesIsFollowedFromBeforeItsOnset() throws IOException {
        SoundScene scene = new SoundScene()
                .durationS(8)
                .add(Emitter.at(50, new Sound.Noise(300, 6000)))
                .add(Emitter.at(140, new Sound.Noise(300, 6000)).movingTo(100).during(2, 6));

        Listed late = separate(Analyzed.of(scene, 1, folder, "--separate", out(), "--frame", "0.25s")).stream()
                .filter(track -> track.angleDeg > 90)
                .findFirst()
                .orElseThrow();

        float[] heard = read(late);
        int from = (int) Math.round(late.startS * 16_000);
        float[] mixed = Arrays.copyOfRange(first(scene.samples(1), MICROPHONES, 1), from, from + heard.length);
        float[] clean = Arrays.copyOfRange(first(scene.samplesOf(1, 1), MICROPHONES, 1), from, from + heard.length);
        assertThat(late.startS).isBetween(0.5, 2.0);
        assertThat(late.startS + heard.length / 16_000.0).isBetween(6.0, 7.9);
        assertThat(gainDb(mixed, heard, clean)).isGreaterThan(10);
    }

    @Test
    void anEarlierResultIsNotOverwritten() throws IOException {
        Path earlier = Files.writeString(Files.createDirectories(out()).resolve("track-1.wav"), "mine");

        Analyzed run = Analyzed.of(new SoundScene(), 1, folder, "--separate", out());

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("already holds", "another folder");
        assertThat(earlier).hasContent("mine");
    }

    @Test
    void noiseLeavesOnlyAnEmptyList() throws IOException {
        Analyzed run = Analyzed.of(new SoundScene(), 1, folder, "--separate", out());

        assertThat(separate(run)).isEmpty();
        assertThat(run.err()).contains("No source");
        try (Stream<Path> files = Files.list(out())) {
            assertThat(files).containsExactly(out().resolve("tracks.csv"));
        }
    }

    private static PaperScene radio(double... levelsDb) {
        return new PaperScene()
                .sensors(5)
                .anglesDeg(60, 100)
                .levelsDb(levelsDb)
                .signal(PaperScene.Signal.NOISE)
                .overlap(1)
                .bins(1024)
                .frames(8)
                .snrDb(35);
    }

    private Path out() {
        return folder.resolve("out");
    }

    private List<Listed> separate(Analyzed run) throws IOException {
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Files.readAllLines(out().resolve("tracks.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Listed(cells[1], Double.parseDouble(cells[2]), Double.parseDouble(cells[4])))
                .toList();
    }

    private float[] read(Listed track) throws IOException {
        return whole(DirectionFinder.of(Settings.EMPTY.with(
                        "source.path", out().resolve(track.file).toString()))
                .open());
    }

    private static float[] whole(SampleSource source) throws IOException {
        try (source) {
            int length = (int) source.format().lengthSamples().orElseThrow();
            float[] values = new float[length * source.format().floatsPerSample()];
            for (int at = 0; at < length; ) {
                at += source.read(values, at, length - at);
            }
            return values;
        }
    }

    /** The first channel. */
    private static float[] first(float[] interleaved, int channels, int floatsPerValue) {
        float[] channel = new float[interleaved.length / channels];
        for (int i = 0; i < channel.length; i++) {
            channel[i] = interleaved[i / floatsPerValue * floatsPerValue * channels + i % floatsPerValue];
        }
        return channel;
    }

    private static double gainDb(float[] mixed, float[] separated, float[] clean) {
        assertThat(separated).hasSameSizeAs(clean);
        double before = 0;
        double after = 0;
        for (int i = 0; i < clean.length; i++) {
            before += Math.pow(mixed[i] - clean[i], 2);
            after += Math.pow(separated[i] - clean[i], 2);
        }
        return 10 * Math.log10(before / after);
    }
}
