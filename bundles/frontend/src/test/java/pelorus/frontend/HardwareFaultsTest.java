package pelorus.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;

class HardwareFaultsTest {
    private static final int FRAME = 4000;

    @Test
    void lostPacketsAreNamedAndLeaveNoClickInCommon() {
        Waves waves = Waves.sound(4, FRAME).noise(0.001, 1);
        for (int channel = 0; channel < 4; channel++) {
            waves.alter(channel, i -> i / 4 % 1000 >= 984 ? 0 : waves.samples[i] + 0.3);
        }

        Spectra spectra = waves.spectra();

        assertThat(spectra.warnings()).singleElement().asString().contains("packets are lost");
        // Unmended, the steps of the offset make the channels nearly equal.
        float[] low = spectra.covariance(5);
        assertThat(low[2] / low[0]).isLessThan(0.95f);
    }

    @Test
    void aPauseOrAFaintSignalIsNoLostPacket() {
        Waves paused = Waves.sound(4, FRAME).hiss(60, 1).noise(0.001, 1);
        Waves faint = Waves.sound(2, FRAME).noise(0.3, 2);
        for (int channel = 0; channel < 4; channel++) {
            paused.alter(channel, i -> i / 4 > 1000 && i / 4 < 3000 ? 0 : paused.samples[i]);
            faint.alter(channel % 2, i -> Math.rint(faint.samples[i]));
        }

        assertThat(paused.spectra().warnings()).isEmpty();
        assertThat(faint.spectra().warnings()).noneMatch(warning -> warning.contains("packets"));
    }

    /** 50 ppm is a fifth of a sample in each frame. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, -0.2})
    void aCardWithItsOwnClockIsNamedAndCorrected(double samplesPerFrame) {
        FrontEnd frontEnd = Waves.sound(6, FRAME).frontEnd();
        for (int frame = 0; frame < 20; frame++) {
            Spectra spectra = heard(60, frame * samplesPerFrame, frame).through(frontEnd);

            assertThat(spectra.warnings()).noneMatch(warning -> warning.contains("--channels"));
            if (frame >= 5) {
                assertThat(spectra.warnings())
                        .map(warning -> warning.split(" against")[0])
                        .containsExactly("channel 4 is drifting", "channel 5 is drifting");
                // Band 54 is 2 kHz, where neighbours 4 cm apart differ by 2π · 2000 · 0.04 · cos 60° / 343.
                float[] r = spectra.covariance(54);
                assertThat(Math.atan2(r[2 * (4 * 6 + 3) + 1], r[2 * (4 * 6 + 3)]))
                        .isCloseTo(0.733, within(0.08));
            }
        }
    }

    @Test
    void aSourceThatMovesIsNoDrift() {
        FrontEnd frontEnd = Waves.sound(6, FRAME).frontEnd();
        for (int frame = 0; frame < 15; frame++) {
            assertThat(heard(20 + 10 * frame, 0, frame).through(frontEnd).warnings())
                    .isEmpty();
        }
    }

    /** The last two channels are late. */
    private static Waves heard(double angleDeg, double lateSamples, long seed) {
        Waves waves = Waves.sound(6, FRAME).noise(0.005, seed);
        SplittableRandom random = new SplittableRandom(seed);
        for (double hz = 310; hz < 7000; hz += 31.25) {
            double startRad = random.nextDouble(2 * Math.PI);
            for (int channel = 0; channel < 6; channel++) {
                double leadS = channel * 0.04 * Math.cos(Math.toRadians(angleDeg)) / 343
                        - (channel < 4 ? 0 : lateSamples / Waves.RATE_HZ);
                waves.addTone(channel, hz, 0.01, startRad + 2 * Math.PI * hz * leadS);
            }
        }
        return waves;
    }
}
