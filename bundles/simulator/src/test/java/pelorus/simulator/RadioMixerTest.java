package pelorus.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pelorus.api.space.Vector3;
import pelorus.numerics.Steering;
import pelorus.simulator.RadioFlaws.Antennas;
import pelorus.simulator.RadioFlaws.Interference;
import pelorus.simulator.RadioFlaws.Paths;
import pelorus.simulator.RadioFlaws.Wander;

/** A tone of power 1 without noise, on three antennas half a wave apart. */
class RadioMixerTest {
    private static final int SAMPLES = 1024;
    private static final Wander STEADY = new Wander(SAMPLES, 1, 0, 0, 0);

    @Test
    void aWaveFromSixtyDegreesTurnsAQuarterFromOneAntennaToTheNext() {
        float[] samples = mix(0.5, Antennas.IDEAL, STEADY);

        assertThat(power(samples, 0, 0)).isCloseTo(1, within(1e-4));
        assertThat(Math.abs(samples[3])).isCloseTo(1, within(1e-4f));
        assertThat(samples[4]).isCloseTo(-samples[0], within(1e-4f));
    }

    @Test
    void couplingAddsEachNeighbourOnce() {
        float[] samples = mix(0, new Antennas(0, 0.1, 0, 0), STEADY);

        assertThat(Math.hypot(samples[0] - 1, samples[1])).isCloseTo(0.1, within(1e-4));
        assertThat(Math.hypot(samples[2] - 1, samples[3])).isCloseTo(0.2, within(1e-4));
    }

    @Test
    void burstsFillTheirShareOfTheFrameAndKeepTheMeanPower() {
        float[] samples = mix(0, Antennas.IDEAL, new Wander(32, 0.25, 0, 0, 0));

        assertThat(IntStream.range(0, SAMPLES).filter(n -> power(samples, n, 0) > 0))
                .hasSize(SAMPLES / 4);
        assertThat(IntStream.range(0, SAMPLES)
                        .mapToDouble(n -> power(samples, n, 0))
                        .sum())
                .isCloseTo(SAMPLES, within(0.1));
    }

    @Test
    void theResponseWandersBetweenPacketsAndNotWithinThem() {
        float[] samples = mix(0, Antennas.IDEAL, new Wander(32, 1, 0.1, 0, 0));

        assertThat(power(samples, 31, 1)).isCloseTo(power(samples, 0, 1), within(1e-4));
        assertThat(power(samples, 32, 1)).isNotCloseTo(power(samples, 0, 1), within(1e-3));
    }

    private static float[] mix(double cosine, Antennas antennas, Wander wander) {
        float[] tone = new float[2 * SAMPLES];
        tone[2 * 100] = 1;
        RadioFlaws flaws =
                new RadioFlaws(antennas, new Paths(0, 0, 0, 0, 0, 0, 0), wander, new Interference(0, 0, 0, 0));
        Flaws channels = new Flaws(Collections.nCopies(3, new Flaws.Channel(1, 0, 1, 0, 0)));
        return new RadioMixer(Vector3.alongX(List.of(0.0, 0.5, 1.0)), channels, flaws, SAMPLES, 1)
                .mix(
                        List.of(new Transmission(Vector3.towards(Steering.angleDeg(cosine), 0), Vector3.ZERO, tone)),
                        0,
                        0);
    }

    private static double power(float[] samples, int sample, int sensor) {
        int at = 6 * sample + 2 * sensor;
        return samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
    }
}
