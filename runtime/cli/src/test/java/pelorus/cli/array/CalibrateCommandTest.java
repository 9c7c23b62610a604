package pelorus.cli.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

class CalibrateCommandTest {
    private static final ArrayErrors ERRORS = ArrayErrors.of(3, 30);
    private static final String RADIO = "--raw cf32_le --raw-channels 8 --rate 1e6 --spacing-wavelengths 0.5";
    private static final String SOUND = "--raw rf32_le --raw-channels 6 --rate 16000 --spacing 0.04";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aRadioArrayWith3DbAnd30DegreesOfErrorIsRightToHalfADegree(long seed) throws IOException {
        assertCalibrated(RADIO, anglesDeg -> radio(anglesDeg, seed));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void soIsAnArrayOfMicrophones(long seed) throws IOException {
        assertCalibrated(SOUND, anglesDeg -> {
            SoundScene scene = new SoundScene().sensors(6, 0.04).durationS(1).errors(ERRORS);
            for (double angleDeg : anglesDeg) {
                scene = scene.add(Emitter.at(angleDeg, Sound.WHITE));
            }
            return scene.snrDb(25).samples(seed);
        });
    }

    @Test
    void theRecordingIsNeverOverwrittenButAnEarlierCalibrationIs() throws IOException {
        Path known = Outcome.writeFloats(folder.resolve("known"), radio(new double[] {70}, 1));
        Path out = folder.resolve("array.cal");

        Outcome refused = Outcome.of("calibrate", known, RADIO, "--angle 70 --out", known);
        Outcome.of("calibrate", known, RADIO, "--angle 90 --out", out);
        String first = Files.readString(out);
        Outcome again = Outcome.of("calibrate", known, RADIO, "--angle 70,5 --calibration", out, "--out", out);

        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("did not write it");
        assertThat(again.exit()).isZero();
        assertThat(Files.readString(out)).isNotEqualTo(first);
    }

    @Test
    void anAngleOffTheHalfCircleIsRefused() {
        Outcome.of("simulate --duration 0.5", folder.resolve("x.wav"));
        Outcome outcome = Outcome.of(
                "calibrate", folder.resolve("x.wav"), "--spacing 0.04 --angle 200 --out", folder.resolve("array.cal"));

        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("from 0 to 180");
    }

    private void assertCalibrated(String array, Function<double[], float[]> record) throws IOException {
        Path known = Outcome.writeFloats(folder.resolve("known"), record.apply(new double[] {70}));
        Path unknown = Outcome.writeFloats(folder.resolve("unknown"), record.apply(new double[] {45, 120}));
        Path calibration = folder.resolve("array.cal");

        Outcome measured = Outcome.of("calibrate", known, array, "--angle 70 --out", calibration);
        Outcome found = Outcome.of("analyze", unknown, array, "--frame all --json --calibration", calibration);

        assertThat(measured.err()).isEmpty();
        assertThat(found.numbers("sources", "angle_deg")).containsExactly(new double[] {45, 120}, within(0.5));
    }

    private static float[] radio(double[] anglesDeg, long seed) {
        return new PaperScene()
                .sensors(8)
                .anglesDeg(anglesDeg)
                .snrDb(20)
                .errors(ERRORS)
                .draw(seed)
                .samples();
    }
}
