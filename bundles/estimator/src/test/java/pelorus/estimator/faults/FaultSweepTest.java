package pelorus.estimator.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.api.estimate.Estimate;

/** Each kind of trouble on random arrays, channels, levels and angles. itests/scripts/auto-table prints the figures. */
@Tag("slow")
class FaultSweepTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");
    /** A frame with one emitter is cheap, so those sweeps are always made in full. */
    private static final int FULL_FRAMES = 400;

    private static final int FRAMES = FULL ? FULL_FRAMES : 20;

    /** Spoils a scene, and returns a pattern of the warnings that would fit. */
    private interface Trouble {
        String apply(FaultScene scene);
    }

    private static final String NONE_FITS = "";

    static Stream<Arguments> sound() {
        return Stream.of(
                Arguments.of("static on one or two microphones", 16_000, (Trouble) scene -> {
                    talk(scene);
                    int channel = scene.random.nextInt(scene.sensors);
                    scene.noise(channel, scene.random.nextDouble(25, 70));
                    if (scene.sensors > 4 && scene.random.nextBoolean()) {
                        scene.noise(scene.random.nextInt(scene.sensors), scene.random.nextDouble(25, 70));
                    }
                    return "channel " + channel + " is (unrelated|far louder)";
                }),
                Arguments.of("an inverted microphone", 16_000, (Trouble)
                        scene -> distort(talk(scene), -1, 0, 0) + "inverted"),
                Arguments.of("a microphone late by 1 to 20 samples", 16_000, (Trouble) scene ->
                        distort(talk(scene), 1, 0, scene.random.nextBoolean() ? 1 : scene.random.nextInt(2, 21))
                                + "late|fit the array"),
                Arguments.of("a microphone late by a buffer", 16_000, (Trouble) scene ->
                        distort(talk(scene), 1, 0, 64 << scene.random.nextInt(6)) + "(late|unrelated)|fit the array"),
                Arguments.of("rotated microphones", 16_000, (Trouble) scene -> rotate(talk(scene))),
                Arguments.of("a whine or a buzz in all channels", 16_000, (Trouble) FaultSweepTest::hum),
                Arguments.of("a talker beside a louder fan on the device", 16_000, (Trouble) scene -> {
                    double db = scene.random.nextDouble(10, 25);
                    scene.source(scene.freeAngleDeg(), db, 200, 7000);
                    scene.source(
                            scene.freeAngleDeg(),
                            db + scene.random.nextDouble(3, 10),
                            200,
                            7000,
                            scene.spanM() * scene.random.nextDouble(0.6, 1.2));
                    return "near the array";
                }),
                Arguments.of("a source in the near field", 16_000, (Trouble) scene -> {
                    scene.source(
                            scene.freeAngleDeg(),
                            scene.random.nextDouble(5, 30),
                            200,
                            7000,
                            scene.spanM() * scene.random.nextDouble(0.6, 3));
                    return "near the array";
                }),
                Arguments.of("a sound above the band", 32_000, (Trouble) scene -> {
                    double lowHz = scene.random.nextDouble(8000, 12_000);

                    scene.source(
                            scene.freeAngleDeg(),
                            scene.random.nextDouble(10, 40),
                            lowHz,
                            lowHz + scene.random.nextDouble(50, 3500));
                    return "outside the band";
                }));
    }

    static Stream<Arguments> radio() {
        return Stream.of(
                Arguments.of("a loose antenna", (Trouble) scene ->
                        distort(send(scene), scene.random.nextDouble(0.03), 0, 0) + "(unrelated|silent)|fit the array"),
                Arguments.of("a receiver 90, 180 or 270 degrees off", (Trouble)
                        scene -> distort(send(scene), 1, scene.random.nextInt(1, 4) * Math.PI / 2, 0)
                                + "(inverted|90 degrees)|fit the array"),
                Arguments.of("a receiver late by 1 to 2048 samples", (Trouble)
                        scene -> distort(send(scene), 1, 0, 1 << scene.random.nextInt(12))
                                + "(unrelated|inverted|90 degrees)|fit the array"),
                Arguments.of("an I/Q image", (Trouble) scene -> {
                    double lowHz = scene.random.nextDouble(50, 1500);
                    scene.source(
                            scene.freeAngleDeg(),
                            scene.random.nextDouble(20, 45),
                            lowHz,
                            lowHz + scene.random.nextDouble(1, 400));
                    double spreadRad = scene.random.nextBoolean() ? 0 : Math.PI;
                    double db = scene.random.nextDouble(-45, -25);
                    IntStream.range(0, scene.sensors)
                            .forEach(sensor -> scene.mirror(sensor, db, spreadRad * scene.random.nextGaussian()));
                    return NONE_FITS;
                }),
                Arguments.of("a spur", (Trouble) scene -> {
                    send(scene);
                    int bin = scene.random.nextInt(-2000, -100);
                    double size = Math.sqrt(FaultScene.SAMPLES * Math.pow(10, scene.random.nextDouble(-1, 2)));
                    double spreadRad = scene.random.nextBoolean() ? 0 : Math.PI;
                    IntStream.range(0, scene.sensors)
                            .forEach(
                                    sensor -> scene.add(sensor, bin, size, 0, spreadRad * scene.random.nextGaussian()));
                    return "spur|electrical|fit the array";
                }),
                Arguments.of("a neighbour up to 50 dB stronger outside the band", (Trouble) scene -> {
                    double db = scene.random.nextDouble(0, 15);
                    double neighbourHz = scene.random.nextDouble(1100, 1700);
                    scene.set("frontend.band", "500:1000");
                    scene.source(scene.freeAngleDeg(), db, 650, 650 + scene.random.nextDouble(1, 250));
                    scene.wave(
                            scene.freeAngleDeg(),
                            db + scene.random.nextDouble(20, 50),
                            neighbourHz,
                            neighbourHz + scene.random.nextDouble(1, 250),
                            1e6);
                    return NONE_FITS;
                }));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("sound")
    void microphonesGiveTheRightBearingsOrAWarningThatFits(String name, int rateHz, Trouble trouble) {
        sweep(name, random -> FaultScene.microphones(random, rateHz), trouble, 12, FRAMES);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("radio")
    void antennasGiveTheRightBearingsOrAWarningThatFits(String name, Trouble trouble) {
        sweep(name, random -> FaultScene.antennas(random, random.nextInt(4, 9)), trouble, 5, FULL_FRAMES);
    }

    /** The SNR is the paper's, which includes the array's gain of 7 dB. */
    @Test
    void fiveAntennasFindTwelveEmittersOnSeparateFrequencies() {
        sweep(
                "12 emitters on 5 antennas at 10 dB",
                random -> FaultScene.antennas(random, 5),
                scene -> {
                    int shift = scene.random.nextInt(12);
                    for (int k = 0; k < 12; k++) {
                        double lowHz = -1900 + 320 * k;
                        scene.source(
                                30 + 10.5 * ((5 * k + shift) % 12) + scene.random.nextDouble(4),
                                3,
                                lowHz,
                                lowHz + scene.random.nextDouble(1, 200));
                    }
                    return NONE_FITS;
                },
                2,
                FRAMES);
    }

    @Test
    void twoEmittersOnOneFrequencyAreStillTwo() {
        sweep(
                "two on one frequency, and one on another",
                random -> FaultScene.antennas(random, 5),
                scene -> {
                    scene.source(scene.freeAngleDeg(), 3, 300, 500);
                    scene.source(scene.freeAngleDeg(), 3, 300, 500);
                    scene.source(scene.freeAngleDeg(), 3, -900, -700);
                    return NONE_FITS;
                },
                2,
                FRAMES);
    }

    private static void sweep(
            String name,
            Function<SplittableRandom, FaultScene> scenes,
            Trouble trouble,
            double toleranceDeg,
            int frames) {
        SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1) + name.hashCode());
        int right = 0;
        List<String> misses = new ArrayList<>();
        for (int frame = 0; frame < frames; frame++) {
            FaultScene scene = scenes.apply(random);
            String fitting = trouble.apply(scene);
            Estimate estimate = scene.estimate();
            if (scene.isRight(estimate, toleranceDeg)) {
                right++;
            } else if (fitting.isEmpty()
                    || estimate.warnings().stream()
                            .noneMatch(Pattern.compile(fitting).asPredicate())) {
                misses.add(scene.sensors + " sensors, " + scene.anglesDeg + ": "
                        + estimate.sources().stream()
                                .map(source -> Math.round(source.angleDeg()))
                                .toList() + estimate.warnings());
            }
        }
        if (FULL) {
            System.out.printf(
                    Locale.ROOT,
                    "%-52s right in %5.1f%%, right or warned in %5.1f%%%n",
                    name,
                    100.0 * right / frames,
                    100 - 100.0 * misses.size() / frames);
        }
        assertThat(misses).hasSizeLessThanOrEqualTo(frames / 20);
    }

    /** One source, or in a quarter of the frames two, on an array with small errors. */
    private static FaultScene talk(FaultScene scene) {
        double db = scene.random.nextDouble(5, 30);
        for (int source = scene.random.nextInt(4) == 0 ? 2 : 1; source > 0; source--) {
            scene.source(scene.freeAngleDeg(), db, 200, scene.random.nextDouble(3500, 7500));
        }
        scene.errors(0.5, 2);
        return scene;
    }

    private static FaultScene send(FaultScene scene) {
        double lowHz = scene.random.nextDouble(50, 1000);
        scene.source(
                scene.freeAngleDeg(), scene.random.nextDouble(5, 30), lowHz, lowHz + scene.random.nextDouble(1, 1000));
        scene.errors(0.5, 2);
        return scene;
    }

    private static String distort(FaultScene scene, double gain, double rad, int lateSamples) {
        int channel = scene.random.nextInt(scene.sensors);
        scene.distort(channel, gain, rad, lateSamples);
        return "channel " + channel + " is ";
    }

    private static String rotate(FaultScene scene) {
        int shift = scene.random.nextInt(1, scene.sensors);
        scene.set(
                "array.channels",
                IntStream.range(0, scene.sensors)
                        .mapToObj(sensor -> String.valueOf((sensor + shift) % scene.sensors))
                        .collect(Collectors.joining(",")));
        return "fit the array";
    }

    /** One line, or the harmonics of the mains; beside a talker in half of the frames. */
    private static String hum(FaultScene scene) {
        if (scene.random.nextBoolean()) {
            scene.source(scene.random.nextDouble(30, 65), scene.random.nextDouble(5, 20), 200, 7000);
        }
        boolean buzz = scene.random.nextBoolean();
        double hz = buzz
                ? 10 * scene.random.nextInt(5, 7) * scene.random.nextInt(1, 3)
                : scene.random.nextDouble(400, 6800);
        double size = Math.pow(10, scene.random.nextDouble(0, 1.5)) * (buzz ? 200 : 45);
        for (int harmonic = 1; harmonic <= (buzz ? 40 : 1); harmonic++) {
            scene.hum(harmonic * hz, size / harmonic);
        }
        return "electrical";
    }
}
