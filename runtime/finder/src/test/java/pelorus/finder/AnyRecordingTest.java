package pelorus.finder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.fixtures.Shared;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Emitter;
import pelorus.simulator.PaperScene;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/** Every frame is answered, whatever the length, rate, array, frame and method. {@code -Dseeds=N} draws more. */
class AnyRecordingTest {
    private static final List<String> PAPER_METHODS = List.of("map-dtft", "map-music", "map-pca", "aic", "mdl");
    private static final int FEWEST_SAMPLES = 32;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 40));
    }

    @Test
    void aShortUnsureLastFrameBehindAFullHistoryIsAnswered() throws IOException {
        Analysis analysis =
                DirectionFinder.builder().spacingM(0.0283).build().analyze(Shared.path("field/short_last_frame.wav"));

        assertThat(analysis.detections().get(analysis.detections().size() - 1).stamp())
                .satisfies(last -> assertThat(last.durationS()).isBetween(0.125, 0.249));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("seeds")
    void sound(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        double[] positionsM = positions(random, logUniform(random, 0.01, 0.2));
        double rateHz = random.nextBoolean() ? 8000 * random.nextInt(1, 7) : logUniform(random, 1000, 96_000);
        double durationS = random.nextInt(3) == 0 ? logUniform(random, 0.04, 2) : random.nextDouble(2, 3);
        SoundScene scene = new SoundScene()
                .positionsM(positionsM)
                .rateHz(rateHz)
                .durationS(durationS)
                .errors(errors(random));
        for (int left = random.nextInt(5); left > 0; left--) {
            Sound sound = List.of(Sound.SPEECH, Sound.WHITE, new Sound.Tone(random.nextDouble(rateHz / 2)))
                    .get(random.nextInt(3));
            scene.add(Emitter.at(random.nextDouble(180), sound)
                    .withPowerDb(random.nextDouble(-60, -20))
                    .during(random.nextDouble(durationS / 2), durationS * random.nextDouble(0.6, 2)));
        }
        DirectionFinder.Builder finder =
                DirectionFinder.builder().positionsM(positionsM).rateHz(rateHz);

        assertEveryFrameIsAnswered(finder, scene.samples(seed), random);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("seeds")
    void iq(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        double[] positionsM = positions(random, logUniform(random, 0.1, 1));
        float[] samples = new PaperScene()
                .positionsWavelengths(positionsM)
                .anglesDeg(random.doubles(random.nextInt(5), 0, 180).toArray())
                .signal(PaperScene.Signal.values()[random.nextInt(3)])
                .snrDb(random.nextDouble(-10, 50))
                .errors(errors(random))
                .bins(1 << 14)
                .draw(seed)
                .samples();
        int length = (int) logUniform(random, FEWEST_SAMPLES, 1 << 14);
        DirectionFinder.Builder finder = DirectionFinder.builder()
                .positionsM(positionsM)
                .carrierHz(PaperScene.CARRIER_HZ)
                .rateHz(logUniform(random, 1e3, 1e7));

        assertEveryFrameIsAnswered(finder, Arrays.copyOf(samples, 2 * positionsM.length * length), random);
    }

    private static void assertEveryFrameIsAnswered(
            DirectionFinder.Builder builder, float[] samples, SplittableRandom random) throws IOException {
        int length = samples.length / builder.build().format().floatsPerSample();
        builder.method(random.nextBoolean() ? "auto" : PAPER_METHODS.get(random.nextInt(PAPER_METHODS.size())));
        switch (random.nextInt(5)) {
            case 0 -> builder.set("frame.length", "all");
            case 1, 2 ->
                builder.set(
                        "frame.length", Math.max(FEWEST_SAMPLES, (int) (length * logUniform(random, 0.02, 2))) + "");
            default -> {}
        }
        List<Detection> detections = new ArrayList<>();
        FrameStream stream = builder.build().stream()
                .listen(frame -> detections.add(frame.detection()))
                .listenForTracks(event -> assertThat(event.angleDeg()).isBetween(0.0, 180.0));

        stream.add(samples);
        stream.finish();

        // A rest counts from half a frame on, and a recording that is shorter still is one frame.
        long frameSamples = stream.chain().plan().layout().frameSamples();
        long rest = length % frameSamples;
        boolean restCounts = rest
                >= Math.max(frameSamples / 2.0, stream.chain().plan().layout().minSamples());
        assertThat(detections).hasSize((int) Math.max(1, length / frameSamples + (restCounts ? 1 : 0)));
        for (Detection detection : detections) {
            assertThat(detection.estimate().posterior()).allMatch(chance -> chance >= 0 && chance <= 1);
            for (Bearing source : detection.estimate().sources()) {
                assertThat(source.angleDeg()).isBetween(0.0, 180.0);
                assertThat(source.powerDb()).isFinite();
                assertThat(source.snrDb()).isFinite();
            }
        }
    }

    /** 2 to 10 sensors, half of the arrays with uneven steps. */
    private static double[] positions(SplittableRandom random, double step) {
        double[] positions = new double[random.nextInt(2, 11)];
        double unevenness = random.nextBoolean() ? 0 : 1.5;
        for (int sensor = 1; sensor < positions.length; sensor++) {
            positions[sensor] = positions[sensor - 1] + step * (1 + unevenness * random.nextDouble());
        }
        return positions;
    }

    private static ArrayErrors errors(SplittableRandom random) {
        ArrayErrors errors =
                ArrayErrors.of(random.nextDouble(2), random.nextDouble(15)).withEcho(random.nextDouble(-20, 0), 3);
        return random.nextInt(6) == 0 ? errors.withDead(1) : errors;
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
