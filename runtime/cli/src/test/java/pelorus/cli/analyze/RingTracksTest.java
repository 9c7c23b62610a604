package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.cli.Tools.pelorus;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.TrackEvent;
import pelorus.api.space.Vector3;
import pelorus.finder.DirectionFinder;
import pelorus.protocol.messages.TrackJson;

/** Simulated talkers round a ring of six microphones, and on two microphones in a living room. */
@Tag("slow")
class RingTracksTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");

    @TempDir
    Path folder;

    @Test
    void aTalkerWhoWalksTwiceRoundKeepsOneTrackWithinFiveDegrees() throws IOException {
        List<TrackEvent> events = tracks(1, "--duration 30 --source 10:730,speech,20up");

        assertThat(events).map(TrackEvent::track).containsOnly(1L);
        assertThat(events).hasSizeGreaterThan(25).allSatisfy(event -> {
            double trueDeg = 10 + 24 * (event.stamp().offsetS() + event.stamp().durationS() / 2);
            assertThat(Math.IEEEremainder(event.bearingDeg() - trueDeg, 360)).isCloseTo(0, within(5.0));
            assertThat(event.bearingDeg()).isBetween(0.0, 360.0);
            assertThat(event.direction().orElseThrow().elevationDeg()).isCloseTo(20, within(5.0));
            assertThat(event.angleDeg()).isCloseTo(Vector3.towards(trueDeg, 20).angleDeg(Vector3.X), within(5.0));
        });
        // In the second half of a turn, the angle from +x falls as the azimuth rises.
        assertThat(events)
                .filteredOn(event -> Math.abs(event.bearingDeg() - 270) < 20)
                .isNotEmpty()
                .allSatisfy(event -> {
                    assertThat(event.bearingRateDegPerS()).isCloseTo(24, within(5.0));
                    assertThat(event.rateDegPerS()).isCloseTo(-24 * Math.cos(Math.toRadians(20)), within(5.0));
                });
    }

    /** The grid has few rings of equal elevation, and a bearing must not be drawn to them. */
    @Test
    void aTalkerInARoomHasItsElevationWithinFourDegreesOnAverage() throws IOException {
        List<Double> missesDeg = new ArrayList<>();
        for (int deg = 10; deg <= 45; deg += 5) {
            for (TrackEvent event :
                    tracks(deg, "--duration 3 --reverb 0.4 --source " + 7 * deg + ",speech," + deg + "up")) {
                missesDeg.add(Math.abs(event.direction().orElseThrow().elevationDeg() - deg));
            }
        }

        assertThat(missesDeg).hasSizeGreaterThan(16);
        assertThat(missesDeg.stream().mapToDouble(miss -> miss).average().orElseThrow())
                .isLessThan(4);
    }

    @Test
    void twoWhoCrossAtZeroKeepTheirIds() throws IOException {
        int runs = FULL ? 40 : 10;
        int kept = 0;
        for (int seed = 1; seed <= runs; seed++) {
            Map<Long, List<TrackEvent>> byId =
                    tracks(seed, "--duration 8 --source=-50:50,speech,15up --source 50:-50,speech,15up").stream()
                            .collect(Collectors.groupingBy(TrackEvent::track));
            kept += byId.size() == 2
                            && byId.values().stream()
                                    .allMatch(own -> own.get(0)
                                                            .direction()
                                                            .orElseThrow()
                                                            .unit()
                                                            .y()
                                                    * own.get(own.size() - 1)
                                                            .direction()
                                                            .orElseThrow()
                                                            .unit()
                                                            .y()
                                            < -0.2)
                    ? 1
                    : 0;
        }
        System.out.println("Crossing round a ring, ids kept: " + kept + " of " + runs);

        assertThat(kept).isGreaterThanOrEqualTo(runs * 9 / 10);
    }

    @Test
    void twoMicrophonesInALivingRoomHearTwoTalkersAtOnce() throws IOException {
        int runs = FULL ? 100 : 20;
        int both = 0;
        for (int seed = 1; seed <= runs; seed++) {
            int firstDeg = 45 + seed * 7 % 50;
            Path take = folder.resolve("two.wav");
            pelorus(
                            "simulate --sensors 2 --spacing 0.08 --signal speech --reverb 0.4 --duration 3 --seed",
                            seed,
                            "--angles",
                            firstDeg + "," + (firstDeg + 40),
                            take)
                    .succeeded();
            List<Bearing> found = DirectionFinder.builder()
                    .spacingM(0.08)
                    .build()
                    .estimate(take)
                    .sources();
            both += found.size() == 2
                            && Math.abs(found.get(0).angleDeg() - firstDeg) <= 12
                            && Math.abs(found.get(1).angleDeg() - firstDeg - 40) <= 12
                    ? 1
                    : 0;
        }
        System.out.println("Two talkers on two microphones: " + both + " of " + runs);

        assertThat(both).isGreaterThanOrEqualTo(runs * 7 / 10);
    }

    private List<TrackEvent> tracks(int seed, String scene) throws IOException {
        Path take = folder.resolve("ring.wav");
        pelorus("simulate --circle 4.63cm --snr 20 --seed", seed, scene, take).succeeded();
        List<TrackEvent> events = new ArrayList<>();
        for (String line : pelorus("analyze --circle 4.63cm --tracks --json", take)
                .succeeded()
                .out()
                .lines()
                .toList()) {
            events.add(TrackJson.parse(line.getBytes(StandardCharsets.UTF_8)));
        }
        return events;
    }
}
