package pelorus.cli.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.fixtures.Shared;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

class InspectCommandTest {
    private static final String FOUR_MICROPHONES = "--raw rf32_le --raw-channels 4 --rate 16000 --json";

    @TempDir
    Path folder;

    @Test
    void everySampleFileShowsItsTrueLengthAndLevelsOrIsRefused() throws IOException {
        Path truth = Shared.path("formats/truth.json");
        for (JsonValue entry : Json.parse(Files.readString(truth)).items()) {
            Path file = truth.resolveSibling(entry.get("file").text().orElseThrow());
            Outcome outcome = Outcome.of("inspect", file, "--json");
            if (entry.get("refuse").isPresent()) {
                assertThat(outcome.exit()).as("%s", file).isEqualTo(2);
                continue;
            }
            assertThat(outcome.json().get("samples").integer())
                    .as("%s", file)
                    .isEqualTo(entry.get("frames").integer());
            double[] rms = outcome.numbers("channels", "rms");
            for (int channel = 0; channel < entry.get("rms").items().size(); channel++) {
                double expected = entry.get("rms").items().get(channel).number().orElseThrow();
                assertThat(rms[channel]).as("%s", file).isCloseTo(expected, within(1e-5 * expected));
            }
        }
    }

    @Test
    void aMonoFileNeedsNoSpacing() throws IOException {
        Path file = Outcome.writeFloats(folder.resolve("mono.f32"), new float[] {0.5f, -0.1f, 0.5f, -0.1f});

        Outcome outcome = Outcome.of("inspect", file, "--raw rf32_le --raw-channels 1 --rate 8");

        // By hand: the mean square is 0.13, or -8.9 dB, and the mean is 0.2.
        assertThat(outcome.out())
                .contains("1 channel of real samples at 8 Hz: 4 samples, 0.500 s")
                .containsPattern("0 +-8.9 +0.500 +0.20 +ok");
    }

    @Test
    void aSpacingInTheWrongUnitIsHintedAtThoughAllChannelsAreHealthy() throws IOException {
        Path file = Outcome.writeFloats(folder.resolve("bar.f32"), hiss(-0.03, -0.01, 0.01, 0.03));

        assertThat(Outcome.of("inspect", file, FOUR_MICROPHONES, "--spacing 2").texts("hints"))
                .anyMatch(hint -> hint.contains("2 m") && hint.contains("--spacing is in metres"));
    }

    @Test
    void aWrongOrderIsHintedAtWithOrWithoutASpacing() throws IOException {
        // A PS3 Eye, whose middle channels are swapped.
        Path file = Outcome.writeFloats(folder.resolve("eye.f32"), hiss(-0.03, 0.01, -0.01, 0.03));

        assertThat(Outcome.of("inspect", file, FOUR_MICROPHONES).texts("hints"))
                .singleElement()
                .asString()
                .endsWith("try --channels 0,2,1,3");
        assertThat(Outcome.of("inspect", file, FOUR_MICROPHONES, "--spacing 0.02")
                        .texts("hints"))
                .singleElement()
                .asString()
                .endsWith("try --channels 0,2,1,3");
        assertThat(Outcome.of("inspect", file, FOUR_MICROPHONES, "--spacing 0.02 --channels 0,2,1,3")
                        .texts("hints"))
                .isEmpty();
    }

    @Test
    void aChannelThatDiesHalfWayIsNamed() throws IOException {
        float[] samples = hiss(0, 0.02, 0.04, 0.06);
        for (int i = 4 * 8192 + 2; i < samples.length; i += 4) {
            samples[i] = 0;
        }

        Outcome outcome =
                Outcome.of("inspect", Outcome.writeFloats(folder.resolve("a.f32"), samples), FOUR_MICROPHONES);

        assertThat(outcome.texts("warnings")).containsExactly("channel 2 drops out for 50% of the time");
    }

    private static float[] hiss(double... positionsM) {
        return new SoundScene()
                .positionsM(positionsM)
                .durationS(1.024)
                .add(Emitter.at(40, Sound.WHITE))
                .snrDb(20)
                .samples(1);
    }
}
