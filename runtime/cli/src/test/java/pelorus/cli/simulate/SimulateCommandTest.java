package pelorus.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

class SimulateCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.sigmf-meta --sensors 16 --bins 512",
                "a.sigmf --positions=0,0.1,0.35,0.5,0.8 --carrier 433e6 --bins 512",
                "a.cf32 --sensors 12 --spacing-wavelengths 0.4 --bins 512 --signal noise",
                "a.cf32 --sensors 16 --bins 512 --signal noise --bursts 0.5 --wander -20 --multipath -20 --spur -20",
                "a.sigmf --sensors 16 --bins 512 --coupling -25 --antenna-error 0.005",
                "a.wav --duration 0.25 --positions=0,0.03,0.08,0.12,0.2,0.24",
                "a.raw --duration 0.25 --spacing 0.2 --speed 1500",
                "a.sigmf-data --duration 0.25 --scene sound"
            })
    void thePrintedCommandFindsTheSourcesOfTheTruth(String arguments) throws IOException {
        List<double[]> frames =
                analyse(simulate(arguments + " --angles 50,115 --snr 30"), " --method map-music --sources 2");

        assertThat(Invocation.anglesDeg(truth())).containsExactly(50, 115);
        assertThat(frames).hasSize(1);
        assertThat(frames.get(0)).containsExactly(new double[] {50, 115}, within(0.5));
    }

    @Test
    void theTruthOfThePapersSceneHasItsAnglesAndNoise() throws IOException {
        simulate("a.cf32 --sensors 15 --snr 10 --separation 4 --decay 50% --overlap 0.999");

        assertThat(Invocation.anglesDeg(truth())).containsExactly(10, 14, 18, 22, 26);
        // By hand: 15 sensors * 820 of 4096 bins / 10.
        assertThat(truth().get("noise_power").number().orElseThrow()).isCloseTo(0.30029, within(1e-5));
        assertThat(folder.resolve("a.cf32")).hasSize(15 * 4096 * 8);
    }

    @Test
    void aDescribedSourceMovesWhileItSounds() throws IOException {
        Invocation written = simulate("a.wav --duration 1 --source 60:80,300:5000Hz,-20dB,0.5:1s");

        List<double[]> frames = analyse(written, " --frame 0.25s --method map-dtft --sources 1");

        assertThat(frames.get(2)).containsExactly(new double[] {65}, within(1.5));
        assertThat(frames.get(3)).containsExactly(new double[] {75}, within(1.5));
        JsonValue source = truth().get("sources").items().get(0);
        assertThat(source.get("start_s").number()).hasValue(0.5);
        assertThat(source.get("end_angle_deg").number()).hasValue(80.0);
        assertThat(source.get("power_db").number()).hasValue(-20.0);
    }

    @Test
    void aSeedGivesTheSameFileAndAnotherSeedAnother() throws IOException {
        simulate("a.wav --duration 0.1 --seed 5 --echo -6");
        simulate("b.wav --duration 0.1 --seed 5 --echo -6");
        simulate("c.wav --duration 0.1 --seed 6 --echo -6");

        assertThat(Files.mismatch(folder.resolve("a.wav"), folder.resolve("b.wav")))
                .isNegative();
        assertThat(Files.mismatch(folder.resolve("a.wav"), folder.resolve("c.wav")))
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.flac | names no format",
                "a.wav --scene paper | .sigmf-meta",
                "a.cf32 --sensors 1 | from 2 to 1024",
                "a.cf32 --snr NaN | --snr",
                "a.cf32 --separation 50 | 210 degrees",
                "a.cf32 --sources 3 --angles 10,20 | one for each source",
                "a.cf32 --bins 100000000 | --bins",
                "a.cf32 --move 10 | --frames 2",
                "a.cf32 --bursts 0 | --bursts",
                "a.wav --scene sound --wander -20 | not for sound",
                "a.wav --dead 8 | from 0 to 7",
                "a.wav --source 60,9000Hz | from 1 to 7000",
                "absent/a.wav | Cannot write"
            })
    void whatCannotBeSimulatedIsRefusedAndNothingIsWritten(String arguments, String said) {
        Invocation refused = Invocation.of("simulate " + folder + "/" + arguments);

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains(said).hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }

    private Invocation simulate(String arguments) {
        Invocation written = Invocation.of("simulate " + folder + "/" + arguments);
        assertThat(written.exitCode()).as(written.err()).isZero();
        return written;
    }

    private static List<double[]> analyse(Invocation written, String further) throws IOException {
        return Invocation.anglesDeg(written.out().strip().replace("pelorus analyze ", "") + further);
    }

    private JsonValue truth() throws IOException {
        return Json.parse(Files.readAllBytes(folder.resolve("a.truth.json")));
    }
}
