package pelorus.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.PaperScene;

class HealthTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeadChannelIsNamedLeftOutAndTakenBack(boolean radio) {
        FrontEnd frontEnd = healthy(radio).frontEnd();
        double spacingM = radio ? 0.5 : 0.04;

        Spectra faulty = healthy(radio).alter(3, i -> 0).through(frontEnd);

        assertThat(faulty.warnings()).containsExactly("channel 3 is silent");
        assertThat(faulty.channels().get(3).state()).isEqualTo(ChannelHealth.State.SILENT);
        assertThat(faulty.channels().get(3).levelDb()).isFinite();
        assertThat(IntStream.range(0, faulty.sensors())
                        .mapToDouble(s -> faulty.positionM(s) / spacingM)
                        .toArray())
                .containsExactly(new double[] {0, 1, 2, 4, 5}, within(1e-9));

        Spectra recovered = healthy(radio).through(frontEnd);

        assertThat(recovered.sensors()).isEqualTo(6);
        assertThat(recovered.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChannelWithAlmostNothingIsSilentAndOneWithAConstantIsStuck(boolean radio) {
        Random random = new Random(1);
        Waves waves = healthy(radio).alter(0, i -> random.nextInt(3) / 32768.0).alter(2, i -> 0.3);

        Spectra spectra = waves.spectra("array.channels=5,4,3,2,1,0");

        assertThat(spectra.warnings()).containsExactly("channel 0 is silent", "channel 2 is stuck");
        assertThat(spectra.sensors()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void clippingIsNamedAtFullScaleAndBelowItAndTheChannelStays(boolean radio) {
        Waves waves = healthy(radio);
        waves.alter(1, i -> Math.max(-1, Math.min(32767 / 32768.0, 8 * waves.samples[i])));
        waves.alter(4, i -> Math.max(-0.1, Math.min(0.1, waves.samples[i])));

        Spectra spectra = waves.spectra();

        assertThat(spectra.warnings()).containsExactly("channel 1 is clipped", "channel 4 is clipped");
        assertThat(spectra.sensors()).isEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoIdenticalChannelsAreNamedAndNeitherIsTrusted(boolean radio) {
        Waves waves = healthy(radio);
        waves.alter(4, i -> waves.samples[i - waves.index(0, 3)]);

        Spectra spectra = waves.spectra();

        assertThat(spectra.warnings()).containsExactly("channel 4 is duplicated: it is identical to channel 1");
        assertThat(IntStream.range(0, spectra.sensors()).map(spectra::layoutIndex))
                .containsExactly(0, 2, 3, 5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void zerosLeaveNoSensorsAndNoNan(boolean radio) {
        Spectra spectra = healthy(radio).times(0).spectra();

        assertThat(spectra.sensors()).isZero();
        assertThat(spectra.powerScale()).isFinite();
        assertThat(spectra.warnings()).containsExactly("all channels are silent");
    }

    @Test
    void anInvertedChannelIsHeldThroughAPauseOnlyOnceSeveralFramesHaveFoundIt() {
        Waves inverted = Waves.sound(6, 4000).hiss(60, 1).noise(0.01, 2);
        inverted.alter(2, i -> -inverted.samples[i]);
        FrontEnd frontEnd = inverted.frontEnd();

        assertThat(inverted.through(frontEnd).channels().get(2).word()).isEqualTo("inverted");
        assertThat(healthy(false).through(frontEnd).warnings()).isEmpty();
        for (int frame = 0; frame < 3; frame++) {
            inverted.through(frontEnd);
        }
        assertThat(healthy(false).through(frontEnd).warnings())
                .singleElement()
                .asString()
                .startsWith("channel 2 is inverted");
        assertThat(Waves.sound(6, 4000)
                        .hiss(60, 1)
                        .noise(0.01, 2)
                        .through(frontEnd)
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 9, 10, 11, 50})
    void aMicrophoneThatIsInvertedAfterManyHealthyFramesIsFoundWithinFourAndStaysNamed(int healthyFrames) {
        Waves talker = Waves.sound(6, 4000).hiss(60, 1).noise(0.01, 2);
        FrontEnd frontEnd = talker.frontEnd();
        for (int frame = 0; frame < healthyFrames; frame++) {
            assertThat(talker.through(frontEnd).warnings()).isEmpty();
        }
        talker.alter(2, i -> -talker.samples[i]);

        List<String> words = Stream.generate(
                        () -> talker.through(frontEnd).channels().get(2).word())
                .limit(20)
                .toList();

        assertThat(words.subList(3, 20)).containsOnly("inverted");
    }

    @Test
    void antennasWhoseSourcesCancelTheirCoherenceAreNotBlamed() {
        // From 60° and 120°, neighbours share nothing and every second antenna shares all.
        for (int antennas = 3; antennas <= 6; antennas++) {
            assertThat(Waves.radio(antennas, 4096)
                            .tone(1000, 60, 1)
                            .tone(3000, 120, 1)
                            .noise(0.01, 1)
                            .spectra()
                            .warnings())
                    .isEmpty();
        }
    }

    @Test
    void aMonoSignalOnEveryChannelIsKeptWithAWarning() {
        Spectra spectra = Waves.sound(3, 4000).hiss(90, 2).spectra();

        assertThat(spectra.sensors()).isEqualTo(3);
        assertThat(spectra.warnings()).hasSize(2).allMatch(warning -> warning.endsWith("identical to channel 0"));
    }

    @Test
    void cleanTonesCoarseStepsAndUnevenGainsAreNoFaults() {
        Waves coarse = Waves.sound(6, 4000).noise(1.5, 3);
        coarse.alter(2, i -> coarse.samples[i] / 3);
        for (int channel = 0; channel < 6; channel++) {
            coarse.alter(channel, i -> Math.round(coarse.samples[i]) / 128.0);
        }

        assertThat(coarse.spectra().warnings()).isEmpty();
        assertThat(Waves.sound(6, 4000)
                        .tone(250, 50, 0.5)
                        .tone(1000, 50, 0.1)
                        .spectra()
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 15, 100})
    void thePapersScenesGiveNoWarning(int sensors) {
        FrontEnd frontEnd = Waves.radio(sensors, 1024).frontEnd();
        for (double overlap : new double[] {0, 0.999, 1}) {
            for (int snrDb = -10; snrDb <= 50; snrDb += 20) {
                PaperScene scene = new PaperScene()
                        .sensors(sensors)
                        .bins(1024)
                        .overlap(overlap)
                        .snrDb(snrDb);
                frontEnd.begin();
                frontEnd.add(scene.errors(ArrayErrors.of(1, 5)).draw(snrDb).samples(), 0, 1024);

                assertThat(frontEnd.finish().warnings())
                        .as("%s overlap, %s dB", overlap, snrDb)
                        .isEmpty();
            }
        }
    }

    private static Waves healthy(boolean radio) {
        return (radio ? Waves.radio(6, 4096) : Waves.sound(6, 4000)).noise(0.1, 7);
    }
}
