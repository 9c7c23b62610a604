package pelorus.finder;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.fixtures.Shared;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;
import pelorus.support.io.Folders;

/** Holds the default method's levels against those of the samples themselves. {@code -Dseeds=N} draws more scenes. */
@Tag("slow")
class SourcePowerTest {
    private static final double RATE_HZ = 16_000;
    private static final double LOW_HZ = 300;
    private static final double HIGH_HZ = 7000;

    static List<Path> office() throws IOException {
        return Folders.list(Shared.path("recordings/office"));
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 24));
    }

    /** A file's name has a number for each talker. They are taken to be equally loud. */
    @ParameterizedTest
    @MethodSource("office")
    void aTalkerInAnOfficeHasItsShareOfTheLevel(Path file) throws Exception {
        int talkers = file.getFileName().toString().split("_", -1).length - 1;
        int sensors;
        double shareDb;
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            ShortBuffer pcm =
                    ByteBuffer.wrap(in.readAllBytes()).order(LITTLE_ENDIAN).asShortBuffer();
            float[] samples = new float[pcm.remaining()];
            for (int index = 0; index < samples.length; index++) {
                samples[index] = pcm.get() / 32768f;
            }
            sensors = in.getFormat().getChannels();
            shareDb = levelDb(samples, sensors) - db(talkers);
        }

        List<Bearing> sources = DirectionFinder.builder()
                .spacingM(0.03)
                .speedMPerS(340)
                .build()
                .estimate(file)
                .sources();

        // A source beyond the talkers is an echo.
        assertThat(sources.stream()
                        .sorted((a, b) -> Double.compare(b.powerDb(), a.powerDb()))
                        .limit(talkers))
                .isNotEmpty()
                .allSatisfy(source -> {
                    assertThat(source.powerDb()).isCloseTo(shareDb, within(6.0));
                    // It stands out of the reverberation, but not by more than out of the noise added at −40 dB.
                    assertThat(source.snrDb()).isBetween(db(sensors), db(sensors) + 40);
                });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSourceInTheOpenHasItsOwnPowerAndSnr(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int sensors = random.nextInt(4, 9);
        double spacingM = random.nextDouble(0.03, 0.06);
        boolean perfect = seed % 2 == 0;
        SoundScene scene = new SoundScene()
                .sensors(sensors, spacingM)
                .durationS(2)
                .noiseDb(random.nextDouble(-54, -38))
                .errors(perfect ? ArrayErrors.NONE : ArrayErrors.of(0.5, 3));
        int count = random.nextInt(1, sensors < 6 ? 3 : 4);
        for (int source = 0; source < count; source++) {
            Sound sound = List.of(
                            new Sound.Speech(random.nextDouble(100, 220)), new Sound.Noise(300, 3000), Sound.WHITE)
                    .get(random.nextInt(3));
            scene.add(Emitter.at(30 + 45 * source + random.nextDouble(20), sound)
                    .withPowerDb(random.nextDouble(-36, -26)));
        }
        float[] samples = scene.samples(seed);
        double noiseDb = db(scene.noiseMeanSquare() * (HIGH_HZ - LOW_HZ) / (RATE_HZ / 2));

        Estimate estimate = DirectionFinder.builder()
                .sensors(sensors)
                .spacingM(spacingM)
                .rateHz(RATE_HZ)
                .build()
                .estimate(samples);
        List<Bearing> sources = estimate.sources();

        // What a plane wave at a bin's frequency cannot fit of the sources counts as noise.
        double spillDb = levelDb(samples, sensors) - (perfect ? 25 : 15);
        double mostNoiseDb = db(Math.pow(10, noiseDb / 10) + Math.pow(10, spillDb / 10));
        assertThat(estimate.posterior().get(0))
                .as("a source may be missed, but not surely")
                .isLessThan(0.9);
        assertThat(sources).allSatisfy(found -> {
            int source = (int) Math.round((found.angleDeg() - 40) / 45);
            double levelDb = levelDb(scene.samplesOf(source, seed), sensors);
            assertThat(found.powerDb()).isCloseTo(levelDb, within(1.5));
            assertThat(found.snrDb() - db(sensors)).isBetween(levelDb - mostNoiseDb - 1.5, levelDb - noiseDb + 1.5);
        });
    }

    /** The mean square of a channel within the band, by Parseval's theorem on one transform of the whole length. */
    private static double levelDb(float[] samples, int channels) {
        int length = samples.length / channels;
        DoubleFFT_1D transform = new DoubleFFT_1D(length);
        double sum = 0;
        for (int channel = 0; channel < channels; channel++) {
            double[] bins = new double[length];
            for (int n = 0; n < length; n++) {
                bins[n] = samples[n * channels + channel];
            }
            transform.realForward(bins);
            for (int bin = (int) (LOW_HZ * length / RATE_HZ); bin <= HIGH_HZ * length / RATE_HZ; bin++) {
                sum += bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
            }
        }
        return db(2 * sum / length / length / channels);
    }

    private static double db(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
