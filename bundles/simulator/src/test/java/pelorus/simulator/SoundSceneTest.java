package pelorus.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.source.SampleSource;

class SoundSceneTest {
    @ParameterizedTest
    @ValueSource(doubles = {300, 2500, 7000})
    void aToneReachesTheFartherSensorEarlierByItsTrueDelay(double hz) {
        float[] samples = pair().add(Emitter.at(60, new Sound.Tone(hz))).samples(1);

        assertThat(leadRad(samples, hz, 0, 16_000)).isCloseTo(2 * Math.PI * hz * 0.02 * 0.5 / 343, within(2e-4));
        assertThat(10 * Math.log10(Levels.meanSquare(samples, 1, 2))).isCloseTo(-26, within(0.01));
    }

    @Test
    void aMovingSourceIsHeardWhereTheTruthSays() {
        SoundScene scene = pair().add(Emitter.at(40, new Sound.Tone(2000)).movingTo(120));

        double lead = leadRad(scene.samples(1), 2000, 11_744, 12_256);

        assertThat(scene.trueAnglesDeg(0.75)).containsExactly(100);
        assertThat(Math.toDegrees(Math.acos(lead * 343 / (2 * Math.PI * 2000 * 0.02))))
                .isCloseTo(100, within(0.3));
    }

    @Test
    void noiseAndSpeechHaveTheStatedPower() {
        for (Sound sound : List.of(Sound.WHITE, new Sound.Noise(500, 3000), Sound.SPEECH)) {
            float[] samples = pair().durationS(4).add(Emitter.at(70, sound)).samples(2);
            double pausesDb = sound.equals(Sound.SPEECH) ? 10 * Math.log10(0.21 / 0.27) : 0;

            assertThat(10 * Math.log10(Levels.meanSquare(samples, 0, 2))).isCloseTo(-26 + pausesDb, within(0.4));
        }
    }

    @Test
    void aSourceSoundsOnlyBetweenItsStartAndItsEnd() {
        float[] samples =
                pair().add(Emitter.at(90, Sound.WHITE).during(0.25, 0.5)).samplesOf(0, 1);

        assertThat(Arrays.copyOfRange(samples, 0, 7900)).containsOnly(0f);
        assertThat(Levels.meanSquare(Arrays.copyOfRange(samples, 8200, 15_800), 0, 1))
                .isCloseTo(0.0025, within(0.0003));
        assertThat(Arrays.copyOfRange(samples, 16_100, 32_000)).containsOnly(0f);
    }

    @Test
    void echoAddsItsStatedPower() {
        float[] samples = pair().add(Emitter.at(70, Sound.WHITE))
                .errors(ArrayErrors.NONE.withEcho(0, 4))
                .samples(2);

        assertThat(10 * Math.log10(Levels.meanSquare(samples, 0, 2))).isCloseTo(-23, within(0.4));
    }

    /** The direct sound is at −26 dB, and so are the echoes and the diffuse noise. A minute is many blocks. */
    @Test
    void aRoomAndItsNoiseHaveTheirStatedPowerInEverySecond() {
        float[] samples = pair().durationS(60)
                .add(Emitter.at(70, Sound.WHITE))
                .surroundings(new Surroundings(0.5, 0, 0))
                .samples(2);

        for (int at = 0; at < samples.length; at += 32_000) {
            double meanSquare = Levels.meanSquare(Arrays.copyOfRange(samples, at, at + 32_000), 0, 2);
            assertThat(10 * Math.log10(meanSquare)).isCloseTo(-26 + 10 * Math.log10(3), within(0.5));
        }
    }

    /** The echoes of a tone are that tone, so x[n − 1] + x[n + 1] = 2 cos(ω) x[n] all through. */
    @Test
    void theBlocksOfARoomJoinWithoutAClick() {
        float[] samples = pair().durationS(5)
                .add(Emitter.at(70, new Sound.Tone(1013)))
                .errors(ArrayErrors.of(1, 10))
                .surroundings(new Surroundings(0.3, -10, Double.NEGATIVE_INFINITY))
                .samples(2);

        double twice = 2 * Math.cos(2 * Math.PI * 1013 / 16_000);
        double largest = IntStream.range(2, samples.length - 2)
                .mapToDouble(at -> Math.abs(samples[at - 2] + samples[at + 2] - twice * samples[at]))
                .max()
                .orElseThrow();
        assertThat(largest).isLessThan(0.01 * Math.sqrt(Levels.meanSquare(samples, 0, 1)));
    }

    @Test
    void theSamplesDoNotDependOnTheSizeOfTheReads() throws IOException {
        SoundScene scene = pair().durationS(0.1).snrDb(10).add(Emitter.at(20, Sound.SPEECH));
        float[] pieces = new float[3200];
        try (SampleSource source = scene.play(4)) {
            for (int at = 0; at < 1600; ) {
                at += source.read(pieces, at, 37);
            }
            assertThat(source.read(pieces, 0, 1)).isEqualTo(SampleSource.END);
        }

        assertThat(pieces).isEqualTo(scene.samples(4));
    }

    private static SoundScene pair() {
        return new SoundScene().sensors(2, 0.02).noiseDb(-150);
    }

    private static double leadRad(float[] samples, double hz, int from, int to) {
        double[] re = new double[2];
        double[] im = new double[2];
        for (int i = 2 * from; i < 2 * to; i++) {
            int n = i / 2;
            re[i % 2] += samples[i] * Math.cos(2 * Math.PI * hz * n / 16_000);
            im[i % 2] -= samples[i] * Math.sin(2 * Math.PI * hz * n / 16_000);
        }
        return Math.IEEEremainder(Math.atan2(im[1], re[1]) - Math.atan2(im[0], re[0]), 2 * Math.PI);
    }
}
