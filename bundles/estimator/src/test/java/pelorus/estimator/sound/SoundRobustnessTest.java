package pelorus.estimator.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.auto.AutoFactory;
import pelorus.fixtures.Allocation;
import pelorus.frontend.FftFrontEnds;

class SoundRobustnessTest {
    private static final Line EIGHT = Line.even(8, 0.03);
    private static final double SECONDS = 0.25;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 12));

    @Test
    void zerosGiveNoSourceAndLeaveNoTrace() {
        Listener listener = new Listener(EIGHT, SECONDS);
        float[] samples = twoSources();
        Estimate before = listener.hear(samples);

        Estimate silence = listener.hear(new float[samples.length]);

        assertThat(silence.sources()).isEmpty();
        assertThat(silence.credible()).isFalse();
        assertThat(silence.noiseToSignal()).isEqualTo(1);
        assertThat(listener.hear(samples)).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-11f, 1e15f})
    void theScaleOfTheInputOnlyShiftsThePowers(float scale) {
        Listener listener = new Listener(EIGHT, SECONDS);
        float[] samples = twoSources();
        Bearing plain = listener.hear(samples).sources().get(0);
        for (int at = 0; at < samples.length; at++) {
            samples[at] *= scale;
        }

        Bearing scaled = listener.hear(samples).sources().get(0);

        assertThat(scaled.angleDeg()).isCloseTo(plain.angleDeg(), within(1e-3));
        assertThat(scaled.powerDb() - plain.powerDb()).isCloseTo(20 * Math.log10(scale), within(1e-2));
    }

    @Test
    void oddArraysSettingsAndSignalsGiveSoundNumbers() {
        for (int trial = 0; trial < Integer.getInteger("trials", 100); trial++) {
            int sensors = random.nextInt(2, 15);
            double lengthM = Math.pow(10, random.nextDouble(-2, 1));
            Line line = random.nextBoolean()
                    ? Line.even(sensors, lengthM / sensors)
                    : Line.at(random.doubles(sensors, 0, lengthM).sorted().toArray());
            double seconds = random.nextDouble(0.035, 0.2);
            int lowHz = random.nextInt(20, 4000);
            int lowDeg = random.nextInt(2) * random.nextInt(150);
            int highDeg = random.nextBoolean() ? 180 : lowDeg + random.nextInt(1, 30);
            Listener listener = new Listener(
                    line,
                    seconds,
                    "frontend.band",
                    lowHz + ":" + (lowHz + (int) (130 * Math.pow(30, random.nextDouble()))),
                    "array.sector",
                    lowDeg + ":" + highDeg,
                    "estimator.sources",
                    random.nextInt(3) == 0 ? String.valueOf(random.nextInt(sensors)) : "");

            for (int frame = 0; frame < 3; frame++) {
                assertSound(listener.hear(oddSamples(line, seconds)), lowDeg, highDeg);
            }
        }
    }

    private float[] oddSamples(Line line, double seconds) {
        Scene scene = new Scene(line, seconds, random);
        for (int source = random.nextInt(4); source > 0; source--) {
            double angleDeg = random.nextBoolean() ? 90 * random.nextInt(3) : random.nextDouble(180);
            if (random.nextBoolean()) {
                scene.tone(angleDeg, random.nextDouble(90), random.nextDouble(8000));
            } else {
                scene.hiss(angleDeg, random.nextDouble(90));
            }
        }
        float[] samples = scene.samples(random.nextInt(2));
        int dead = random.nextInt(3) == 0 ? random.nextInt(line.sensors()) : 0;
        int silence = random.nextInt(3) == 0 ? random.nextInt(samples.length) : 0;
        for (int at = 0; at < samples.length; at++) {
            samples[at] = at % line.sensors() < dead || at < silence ? 0 : samples[at];
        }
        return samples;
    }

    private static void assertSound(Estimate estimate, double lowDeg, double highDeg) {
        assertThat(estimate.toString()).doesNotContain("NaN", "Infinity");
        assertThat(estimate.noiseToSignal()).isBetween(0.0, 1.0);
        assertThat(estimate.sources()).allSatisfy(source -> {
            assertThat(source.angleDeg()).isBetween(lowDeg - 1e-6, highDeg + 1e-6);
            assertThat(source.stdDeg()).isPositive();
        });
        if (!estimate.posterior().isEmpty()) {
            assertThat(estimate.posterior().stream()
                            .mapToDouble(Double::doubleValue)
                            .sum())
                    .isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void aFrameAllocatesLittleBeyondItsResult() {
        Listener listener = new Listener(EIGHT, SECONDS);
        Spectra spectra = listener.spectra(twoSources(), 0, 4000);

        assertThat(Allocation.bytesOf(() -> listener.estimator().estimate(spectra)))
                .isLessThan(1500);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 40})
    void theStatedMemoryCoversWhatIsTaken(int sensors) {
        Line line = Line.even(sensors, 0.05);
        Settings settings = line.settings().with("frame.length", "4000");
        Layout layout =
                new FftFrontEnds().layout(settings, new StreamFormat(sensors, line.rateHz(), false, Delivery.RECORDED));
        Listener listener = new Listener(line, SECONDS);
        Spectra spectra =
                listener.spectra(new Scene(line, SECONDS, random).hiss(60, 10).samples(), 0, 4000);
        AutoFactory factory = new AutoFactory();

        long taken = Allocation.bytesOf(
                () -> factory.create("auto", settings, layout).estimate(spectra));

        assertThat(factory.memoryBytes("auto", settings, layout)).isBetween(taken, 2 * taken);
    }

    private float[] twoSources() {
        return new Scene(EIGHT, SECONDS, random).hiss(60, 20).hiss(110, 20).samples();
    }
}
