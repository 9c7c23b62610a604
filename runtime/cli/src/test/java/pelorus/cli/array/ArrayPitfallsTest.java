package pelorus.cli.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;
import pelorus.support.json.JsonValue;

/** What goes wrong with arrays in the field, from samples to detections. */
class ArrayPitfallsTest {
    private static final String RADIO = "--raw cf32_le --raw-channels 4 --rate 16000 --json --spacing-wavelengths";
    private static final String SOUND = "--raw rf32_le --raw-channels 4 --rate 16000 --json --spacing 0.04";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"true,auto", "true,map-music", "false,auto", "false,map-dtft"})
    void zerosAndIdenticalChannelsGiveWarningsAndLaterFramesAreGood(boolean radio, String method) throws IOException {
        float[] good = radio ? radio(0.5, 60) : sound();
        int parts = radio ? 2 : 1;
        float[] frames = new float[3 * good.length];
        for (int i = 0; i < good.length; i++) {
            frames[good.length + i] = good[i - i % (4 * parts) + i % parts];
            frames[2 * good.length + i] = good[i];
        }

        Outcome all = Outcome.of("analyze", write(frames), radio ? RADIO + " 0.5" : SOUND, "--method", method);

        List<Outcome> each = all.out()
                .lines()
                .map(line -> new Outcome(all.exit(), line, all.err()))
                .toList();
        assertThat(each.get(0).json().get("count").integer()).hasValue(0L);
        assertThat(each.get(0).texts("warnings")).contains("all channels are silent");
        assertThat(each.get(1).texts("warnings")).contains("channel 3 is duplicated: it is identical to channel 0");
        assertThat(each.get(2).numbers("sources", "angle_deg")).containsExactly(new double[] {60}, within(1.0));
        assertThat(each.get(2).texts("warnings")).isEmpty();
    }

    @Test
    void reversingTheChannelsMirrorsTheAngle() throws IOException {
        Outcome reversed = Outcome.of("analyze", write(sound()), SOUND, "--channels 3,2,1,0");

        assertThat(reversed.numbers("sources", "angle_deg")).containsExactly(new double[] {120}, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "map-dtft"})
    void anAmbiguousBearingIsMarkedUntilASectorSettlesIt(String method) throws IOException {
        Path file = write(radio(1, 70));

        Outcome open = Outcome.of("analyze", file, RADIO, "1 --method", method);
        Outcome settled = Outcome.of("analyze", file, RADIO, "1 --sector 60:120 --method", method);

        // By hand: a whole wavelength apart, cos 70 degrees looks like one less than that, which is 131.1 degrees.
        JsonValue source = open.json().get("sources").items().get(0);
        double angleDeg = source.get("angle_deg").number().orElseThrow();
        double aliasDeg = source.get("aliases_deg").items().get(0).number().orElseThrow();
        assertThat(new double[] {Math.min(angleDeg, aliasDeg), Math.max(angleDeg, aliasDeg)})
                .containsExactly(new double[] {70, 131.1}, within(0.3));
        assertThat(open.texts("warnings")).anyMatch(warning -> warning.endsWith("--sector, as in 60:120"));
        assertThat(settled.numbers("sources", "angle_deg")).containsExactly(new double[] {70}, within(0.3));
        assertThat(settled.out()).doesNotContain("aliases_deg", "warnings");
    }

    private Path write(float[] samples) throws IOException {
        return Outcome.writeFloats(folder.resolve("samples"), samples);
    }

    private static float[] radio(double spacingWavelengths, double angleDeg) {
        return new PaperScene()
                .sensors(4, spacingWavelengths)
                .anglesDeg(angleDeg)
                .snrDb(20)
                .draw(1)
                .samples();
    }

    private static float[] sound() {
        return new SoundScene()
                .sensors(4, 0.04)
                .durationS(0.25)
                .add(Emitter.at(60, Sound.WHITE))
                .snrDb(20)
                .samples(1);
    }
}
