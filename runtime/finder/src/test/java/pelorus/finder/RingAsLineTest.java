package pelorus.finder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.fixtures.Shared;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

/** A ring that is given as a line is told from a line whose channels are shuffled. */
class RingAsLineTest {
    private static final String HINT = "may be no line";
    private static final double RADIUS_M = 0.045;

    @ParameterizedTest
    @CsvSource({"4, 35", "4, 125", "5, 10", "5, 100", "6, 15", "6, 200", "7, 50", "7, 290", "8, 10", "8, 170"})
    void aRingDrawsTheHintInItsOwnOrderAndInThatOfTheArrivals(int sensors, double azimuthDeg) {
        double[] leadsM = leadsM(sensors, azimuthDeg);
        String arrivals = IntStream.range(0, sensors)
                .boxed()
                .sorted(Comparator.comparingDouble(sensor -> leadsM[sensor]))
                .map(String::valueOf)
                .collect(Collectors.joining(","));
        DirectionFinder.Builder line = line(sensors, 2 * RADIUS_M * Math.sin(Math.PI / sensors));

        assertThat(warnings(line, leadsM)).contains(HINT).doesNotContain("order looks wrong");
        assertThat(warnings(line.set("array.channels", arrivals), leadsM)).contains(HINT);
    }

    @Test
    void whereARingAndAShuffledLineAreAlikeBothAreNamed() {
        // At atan(1/3), the leads of a ring of four are as 3, 1, −3 and −1.
        assertThat(warnings(line(4, 0.064), leadsM(4, 18.43))).contains(HINT, "only if it is straight", "0,1,3,2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"000", "060", "120", "180", "240", "300"})
    void aRealRingDrawsTheHintInAnyOrder(String azimuth) throws IOException {
        for (String order : List.of("0-5", "0,5,1,4,2,3", "2,1,3,0,4,5")) {
            DirectionFinder finder =
                    line(6, RADIUS_M).set("array.channels", order).build();

            assertThat(finder.estimate(Shared.path("recordings/shapes/hexagon/" + azimuth + ".wav"))
                            .warnings())
                    .anyMatch(warning -> warning.contains(HINT))
                    .noneMatch(warning -> warning.contains("--channels"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,2,1,3", "0,1,2,4,3", "2,3,4,5,0,1", "0,1,5,3,4,2,6,7"})
    void aShuffledLineGetsItsOrderAndThenNoHint(String seats) {
        List<String> places = List.of(seats.split(",", -1));
        double[] leadsM = places.stream()
                .mapToDouble(seat -> 0.03 * Integer.parseInt(seat))
                .toArray();
        DirectionFinder.Builder line = line(leadsM.length, 0.04);
        String order = IntStream.range(0, leadsM.length)
                .mapToObj(seat -> String.valueOf(places.indexOf(String.valueOf(seat))))
                .collect(Collectors.joining(","));

        assertThat(warnings(line, leadsM)).containsAnyOf(order, new StringBuilder(order).reverse());
        assertThat(warnings(line.set("array.channels", order), leadsM)).isEmpty();
    }

    @Test
    void theCurvedWaveOfANearSourceIsNoRing() {
        // The source is 0.3 m in front of the sixth sensor of a line of 0.56 m.
        double[] leadsM = IntStream.range(0, 8)
                .mapToDouble(sensor -> -Math.hypot(0.3, 0.08 * (sensor - 5)))
                .toArray();

        assertThat(warnings(line(8, 0.08), leadsM)).doesNotContain(HINT);
    }

    private static double[] leadsM(int sensors, double azimuthDeg) {
        return IntStream.range(0, sensors)
                .mapToDouble(sensor -> RADIUS_M * Math.cos(2 * Math.PI * sensor / sensors - Math.toRadians(azimuthDeg)))
                .toArray();
    }

    private static DirectionFinder.Builder line(int sensors, double spacingM) {
        return DirectionFinder.builder().sensors(sensors).spacingM(spacingM).rateHz(16_000);
    }

    /** Any array hears a wave as does a line that points at the source, with each sensor at its lead. */
    private static String warnings(DirectionFinder.Builder finder, double[] leadsM) {
        SoundScene scene = new SoundScene().positionsM(leadsM).durationS(0.25).add(Emitter.at(0, Sound.WHITE));
        return String.join("\n", finder.build().estimate(scene.samples(1)).warnings());
    }
}
