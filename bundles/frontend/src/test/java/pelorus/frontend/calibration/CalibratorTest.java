package pelorus.frontend.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.frontend.FftFrontEnds;
import pelorus.frontend.Waves;
import pelorus.frontend.calibration.Calibration.Channel;

class CalibratorTest {
    @Test
    void radioGainsAndPhasesAreMeasuredDespiteNoiseAndAnOffset() {
        Calibration calibration =
                measure(flawedRadio().tone(0, 20, 3).noise(0.5, 1), 60).calibration();

        assertThat(calibration.channels().stream().mapToDouble(Channel::gainDb).toArray())
                .containsExactly(new double[] {0, 6.02, -6.02}, within(0.2));
        assertThat(calibration.channels().stream()
                        .mapToDouble(Channel::phaseDeg)
                        .toArray())
                .containsExactly(new double[] {0, 30, -100}, within(1.0));
    }

    @Test
    void aCalibrationRestoresTheCovarianceAndTheBeams(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("array.cal");
        Files.writeString(file, CalibrationFile.text(measure(flawedRadio(), 60).calibration()));

        NarrowbandSpectra spectra = (NarrowbandSpectra) flawedRadio().spectra("array.calibration=" + file);

        // By hand: a wave from 60 degrees is 1, j, -1.
        assertThat(spectra.covariance(0))
                .containsExactly(new float[] {1, 0, 0, -1, -1, 0, 0, 1, 1, 0, 0, -1, -1, 0, 0, 1, 1, 0}, within(1e-3f));
        float[] energies = new float[spectra.subBands()];
        spectra.beamSpectra(new float[] {1, 0, 0, 1, -1, 0}, 1, energies);
        assertThat(energies[spectra.subBands() * 9 / 16]).isCloseTo(9, within(0.01f));
    }

    @Test
    void soundShowsALateChannelAndAnInvertedOne() {
        Waves source = Waves.sound(4, 16_000).hiss(70, 1);
        Waves waves = Waves.sound(4, 16_000).hiss(70, 1);
        waves.alter(1, i -> i < 12 ? 0 : source.samples[i - 12]); // three samples late
        waves.alter(3, i -> -source.samples[i]).noise(0.01, 2);

        Calibrator.Result result = measure(waves, 70);

        assertThat(result.warnings()).isEmpty();
        assertThat(result.calibration().channels().stream()
                        .mapToDouble(Channel::delayUs)
                        .toArray())
                .containsExactly(new double[] {0, 187.5, 0, 0}, within(0.5));
        assertThat(result.calibration().channels().stream()
                        .mapToDouble(c -> Math.abs(c.phaseDeg()))
                        .toArray())
                .containsExactly(new double[] {0, 0, 0, 180}, within(1.0));
    }

    @Test
    void aToneAndASecondSourceEachBringAWarning() {
        assertThat(measure(Waves.sound(4, 16_000).tone(1000, 70, 0.3).noise(0.01, 1), 70)
                        .warnings())
                .singleElement()
                .asString()
                .contains("holds only near 1000 Hz");
        assertThat(measure(Waves.radio(6, 4096).tone(1000, 70, 1).tone(2000, 120, 0.9), 70)
                        .warnings())
                .anyMatch(warning -> warning.contains("one source explains too little"));
    }

    @Test
    void noiseAloneAndADeadChannelAreRefused() {
        assertThatThrownBy(() -> measure(Waves.sound(4, 16_000).noise(0.1, 1), 90))
                .hasMessageContaining("No source");
        assertThatThrownBy(() -> measure(Waves.radio(4, 4096).noise(0.1, 1), 90))
                .hasMessageContaining("No source");
        assertThatThrownBy(() -> measure(flawedRadio().alter(1, i -> 0), 60))
                .hasMessageContaining("channel 1 is silent");
    }

    private static Waves flawedRadio() {
        Waves waves = Waves.radio(3, 16_384);
        waves.addTone(0, 1000, 2, 0);
        waves.addTone(1, 1000, 4, Math.toRadians(90 + 30));
        waves.addTone(2, 1000, 1, Math.toRadians(180 - 100));
        return waves;
    }

    private static Calibrator.Result measure(Waves waves, double angleDeg) {
        Layout layout = new FftFrontEnds().layout(waves.arraySettings(), waves.format());
        return Calibrator.measure(layout, waves.spectra("frontend.repair=false"), Vector3.towards(angleDeg, 0));
    }
}
