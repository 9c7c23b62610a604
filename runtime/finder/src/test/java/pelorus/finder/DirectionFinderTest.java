package pelorus.finder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pelorus.api.BadInputException;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.TrackEvent;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

class DirectionFinderTest {
    private static final DirectionFinder SOUND =
            DirectionFinder.builder().sensors(8).spacingM(0.04).rateHz(16_000).build();

    @Test
    void iqSamplesGiveTheAngleOfTheirPhaseStep() {
        // By hand: at half-wave spacing, a quarter turn from each sensor to the next is 60°.
        Random random = new Random(1);
        float[] samples = new float[1024 * 4 * 2];
        for (int n = 0; n < 1024; n++) {
            double phase = random.nextDouble(2 * Math.PI);
            for (int sensor = 0; sensor < 4; sensor++) {
                samples[8 * n + 2 * sensor] =
                        (float) (0.5 * Math.cos(phase + sensor * Math.PI / 2) + 0.01 * random.nextGaussian());
                samples[8 * n + 2 * sensor + 1] =
                        (float) (0.5 * Math.sin(phase + sensor * Math.PI / 2) + 0.01 * random.nextGaussian());
            }
        }

        Estimate estimate = DirectionFinder.builder()
                .sensors(4)
                .spacingWavelengths(0.5)
                .rateHz(1e6)
                .build()
                .estimate(samples);

        assertThat(estimate.sources())
                .singleElement()
                .satisfies(source -> assertThat(source.angleDeg()).isCloseTo(60, within(0.1)));
    }

    @Test
    void noEstimateDependsOnAnEarlierOne() {
        Estimate first = SOUND.estimate(noiseFrom(40));
        assertThat(SOUND.estimate(noiseFrom(130)).sources())
                .extracting(source -> Math.round(source.angleDeg()))
                .containsExactly(130L);

        assertThat(SOUND.estimate(noiseFrom(40))).isEqualTo(first);
    }

    @Test
    void anEstimateNamesADeadChannel() {
        float[] samples = noiseFrom(40);
        IntStream.range(0, samples.length / 8).forEach(n -> samples[8 * n + 3] = 0);

        assertThat(SOUND.estimate(samples).warnings()).anyMatch(warning -> warning.contains("channel 3 is silent"));
    }

    @Test
    void aStreamGivesTheSameFramesAndOneTrackHoweverItsSamplesAreCut() throws IOException {
        float[] samples = noiseFrom(40);
        List<List<Estimate>> frames = new ArrayList<>();
        for (int step : List.of(samples.length, 8 * 777)) {
            List<Estimate> estimates = new ArrayList<>();
            List<TrackEvent> tracks = new ArrayList<>();
            FrameStream stream = SOUND.stream()
                    .listen(frame -> estimates.add(frame.detection().estimate()))
                    .listenForTracks(tracks::add);
            for (int at = 0; at < samples.length; at += step) {
                stream.add(Arrays.copyOfRange(samples, at, Math.min(samples.length, at + step)));
            }
            assertThat(stream.finish()).isEmpty();
            assertThat(tracks).extracting(TrackEvent::kind).containsExactly(TrackEvent.Kind.BEGIN, TrackEvent.Kind.END);
            frames.add(estimates);
        }

        assertThat(frames.get(0)).hasSize(4).isEqualTo(frames.get(1));
    }

    @Test
    void mistakesAreNamedWithTheirCure() {
        assertThatThrownBy(() ->
                        DirectionFinder.builder().set("array.spaceing", "1").build())
                .hasMessageContaining("nearest known key is array.spacing");
        assertThatThrownBy(() -> DirectionFinder.builder().spacingM(-1).build()).hasMessageContaining("array.spacing");
        assertThatThrownBy(() -> DirectionFinder.builder().spacingM(1).build().estimate(new float[8]))
                .hasMessageContaining("sensors(...)");
        assertThatThrownBy(() -> SOUND.estimate(new float[4001])).hasMessageContaining("whole samples");
        assertThatThrownBy(() -> SOUND.estimate(new float[0])).hasMessageContaining("0 samples");
        assertThatThrownBy(() -> SOUND.estimate(Path.of("gone.wav")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("gone.wav");
    }

    private static float[] noiseFrom(double angleDeg) {
        return new SoundScene().add(Emitter.at(angleDeg, Sound.WHITE)).samples(1);
    }
}
