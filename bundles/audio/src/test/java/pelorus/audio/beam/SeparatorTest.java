package pelorus.audio.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.Settings;
import pelorus.api.report.FrameStamp;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.fixtures.Allocation;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Plan;

/** Plane waves written out by hand, and targets that are given rather than found. */
class SeparatorTest {
    private static final int SENSORS = 4;
    private static final int SAMPLES = 5001;
    private static final double RATE_HZ = 16_000;
    private static final Settings RADIO = Settings.EMPTY.with("array.spacing.wavelengths", "0.5");

    /** A signal's value, real or imaginary, at a sensor and a sample. */
    interface Field {
        double at(int sensor, int sample, boolean imaginary);
    }

    @TempDir
    Path folder;

    private final Map<Long, List<Float>> written = new HashMap<>();
    private final BitSet working = BitSet.valueOf(new long[] {0b1111});

    @Test
    void aLoneSoundComesOutSampleForSampleAsItWentIn() throws IOException {
        Field broadside = (sensor, n, imaginary) -> 0.1 + 0.5 * Math.sin(0.001 * n * n);

        separate(Settings.EMPTY.with("array.spacing", "0.04"), false, broadside, 90);

        assertThat(written.get(1L)).hasSize(SAMPLES);
        for (int n = 0; n < SAMPLES; n++) {
            assertThat((double) written.get(1L).get(n)).isCloseTo(broadside.at(0, n, false), within(1e-5));
        }
    }

    @Test
    void eachBeamPassesItsOwnWaveAndNotTheOther() throws IOException {
        separate(RADIO, true, sum(wave(60, 1000), wave(100, -3000)), 60, 100);

        assertThat(errorDb(1, wave(60, 1000))).isLessThan(-40);
        assertThat(errorDb(2, wave(100, -3000))).isLessThan(-40);
    }

    @Test
    void aDeadSensorIsLeftOut() throws IOException {
        Field both = sum(wave(60, 1000), wave(100, -3000));
        working.clear(2);

        separate(RADIO, true, (sensor, n, imaginary) -> sensor == 2 ? 0.7 : both.at(sensor, n, imaginary), 60, 100);

        assertThat(errorDb(1, wave(60, 1000))).isLessThan(-35);
    }

    @Test
    void theCalibrationIsApplied() throws IOException {
        Field both = sum(wave(60, 1000), wave(100, -3000));
        Path file = Files.writeString(folder.resolve("array.json"), """
                {"pelorus_calibration": 1, "model": "narrowband", "channels": [
                 {"channel": 0}, {"channel": 1, "gain_db": 6.0206, "phase_deg": 90}, {"channel": 2}, {"channel": 3}]}
                """);
        Field timesTwoJ = (sensor, n, imaginary) ->
                sensor == 1 ? (imaginary ? 2 : -2) * both.at(sensor, n, !imaginary) : both.at(sensor, n, imaginary);

        separate(RADIO.with("array.calibration", file.toString()), true, timesTwoJ, 60, 100);

        assertThat(errorDb(1, wave(60, 1000))).isLessThan(-40);
    }

    @Test
    void whatLiesOutsideAChosenBandIsCutOut() throws IOException {
        separate(RADIO.with("frontend.band", "0:2000"), true, sum(wave(60, 1000), wave(60, -3000)), 60);

        assertThat(errorDb(1, wave(60, 1000))).isLessThan(-30);
    }

    @Test
    void twoTracksAtOneAngleBothGetTheMixture() throws IOException {
        separate(RADIO, true, wave(60, 1000), 60, 60);

        assertThat(errorDb(2, wave(60, 1000))).isLessThan(-40);
    }

    @Test
    void soundThatFitsNoSourceIsAveragedDownRatherThanRaisedByTheNulls() throws IOException {
        Random random = new Random(1);

        separate(
                Settings.EMPTY.with("array.spacing", "0.01"),
                false,
                (sensor, n, imaginary) -> random.nextGaussian(),
                60,
                80);

        double power = IntStream.range(0, SAMPLES)
                .mapToDouble(n -> Math.pow(written.get(1L).get(n), 2))
                .average()
                .orElseThrow();
        assertThat(power).as("a plain mean of four sensors leaves a quarter").isBetween(0.22, 0.35);
    }

    @Test
    void aBeamAllocatesNothing() throws IOException {
        StreamFormat format = new StreamFormat(SENSORS, RATE_HZ, false, Delivery.LIVE);
        SampleRing ring = SampleRing.inMemory(format, 64_000);
        ring.add(samples(format, wave(60, 1000), 0, 64_000), 64_000);
        Separator separator = separator(Settings.EMPTY.with("array.spacing", "0.04"), format, ring);
        separator.add(0, stamp(0, 64_000), working, List.of(new Aim(1, 60, 0, 1, 0), new Aim(2, 100, 0, 0, 0)));
        Beam beam = separator.beam(1, 0);
        long[] delivered = {0};
        SignalSink sink = (values, samples) -> delivered[0] += samples;
        long[] end = {4000};

        assertThat(Allocation.bytesOf(() -> beam.advance(end[0] += 20_000, sink)))
                .isLessThan(300);
        assertThat(delivered[0]).isGreaterThan(62_000);
    }

    private static Field wave(double angleDeg, double hz) {
        return (sensor, n, imaginary) -> {
            double phase = Math.PI * sensor * Math.cos(Math.toRadians(angleDeg)) + 2 * Math.PI * hz * n / RATE_HZ;
            return imaginary ? Math.sin(phase) : Math.cos(phase);
        };
    }

    private static Field sum(Field one, Field other) {
        return (sensor, n, imaginary) -> one.at(sensor, n, imaginary) + other.at(sensor, n, imaginary);
    }

    private double errorDb(long track, Field wanted) {
        double energy = 0;
        for (int i = 0; i < 2 * SAMPLES; i++) {
            energy += Math.pow(written.get(track).get(i) - wanted.at(0, i / 2, i % 2 == 1), 2);
        }
        return 10 * Math.log10(energy / SAMPLES);
    }

    private void separate(Settings settings, boolean complex, Field field, double... anglesDeg) throws IOException {
        StreamFormat format = new StreamFormat(SENSORS, RATE_HZ, complex, Delivery.RECORDED);
        List<Aim> aims = new ArrayList<>();
        for (double angleDeg : anglesDeg) {
            aims.add(new Aim(aims.size() + 1L, angleDeg, 0, 0, 0));
        }
        // The ring is shorter than the input, and no frame is a whole number of segments.
        SampleRing ring = SampleRing.inMemory(format, 4099);
        Separator separator = separator(settings, format, ring);
        try (TrackRecordings recordings =
                new TrackRecordings(separator, (track, startS) -> collector(track, startS, complex), 1e9)) {
            for (int first = 0; first < SAMPLES; first += 700) {
                int count = Math.min(700, SAMPLES - first);
                ring.add(samples(format, field, first, count), count);
                separator.add(first, stamp(first, count), working, aims);
                recordings.follow(first, first + count, aims);
            }
        }
    }

    private Optional<SignalSink> collector(Aim track, double startS, boolean complex) {
        assertThat(startS).isZero();
        List<Float> signal = written.computeIfAbsent(track.track(), id -> new ArrayList<>());
        return Optional.of((values, samples) ->
                IntStream.range(0, complex ? 2 * samples : samples).forEach(i -> signal.add(values[i])));
    }

    private static Separator separator(Settings settings, StreamFormat format, SampleRing ring) {
        Plan plan = Plan.of(settings, format);
        return new Separator(
                format, plan.layout(), ArrayKeys.BAND.find(settings), plan.calibration()::corrections, ring);
    }

    private static FrameStamp stamp(int first, int count) {
        return new FrameStamp("g", "r", 0, Optional.empty(), first / RATE_HZ, count / RATE_HZ);
    }

    private static float[] samples(StreamFormat format, Field field, int first, int count) {
        int floats = format.complex() ? 2 : 1;
        float[] values = new float[count * format.floatsPerSample()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) field.at(i / floats % SENSORS, first + i / format.floatsPerSample(), i % floats == 1);
        }
        return values;
    }
}
