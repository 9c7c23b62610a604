package pelorus.locator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pelorus.api.report.TrackEvent;
import pelorus.locator.map.FixEvent;
import pelorus.locator.order.EventFiles;
import pelorus.locator.order.LiveOrder;
import pelorus.locator.order.Skips;
import pelorus.locator.order.TimedEvent;
import pelorus.protocol.messages.TrackJson;

/** Late, repeated and malformed events, as a broker delivers them. */
class EventOrderTest {
    private final List<String> notes = new ArrayList<>();
    private final List<FixEvent> fixes = new ArrayList<>();
    private final Skips skips = new Skips(notes::add);
    private final Locator locator = new Locator(skips, 0, fixes::add);
    private final LiveOrder order = new LiveOrder(skips);
    private final SimulatedSite site = new SimulatedSite(5);
    private double wallS;

    private void send(Stream<TrackEvent> events, double thenS) {
        events.forEach(event -> order.add(TrackJson.bytes(event), "t", wallS));
        for (double endS = wallS + thenS; wallS < endS; wallS += 0.25) {
            if (order.release(wallS, locator::accept)) {
                locator.finish();
            }
        }
    }

    private Stream<TrackEvent> of(String gateways, double fromS, double toS) {
        return site.events.stream()
                .filter(event -> gateways.contains(event.stamp().gateway())
                        && event.track() < 1000
                        && event.stamp().offsetS() >= fromS
                        && event.stamp().offsetS() < toS);
    }

    private void assertOneTrueFix() {
        assertThat(fixes)
                .hasSizeGreaterThan(30)
                .allSatisfy(event -> assertThat(event.fix().point().distanceM(site.place(0, event.offsetS())))
                        .isLessThan(15));
        assertThat(fixes)
                .filteredOn(event -> event.kind() != TrackEvent.Kind.UPDATE)
                .map(FixEvent::kind)
                .containsExactly(TrackEvent.Kind.BEGIN, TrackEvent.Kind.END);
    }

    @BeforeEach
    void walk() {
        site.durationS = 40;
        site.speedMPerS = 1;
        site.draw(3, 1);
    }

    @Test
    void aBacklogThatComesLateAndTwiceMakesNoFalseFix() {
        for (int second = 0; second < 40; second++) {
            send(of("s0 s1", second, second + 1), 1);
            send(second == 35 || second == 37 ? of("s2", 0, 4) : Stream.of(), 0);
        }
        send(Stream.of(), 6);
        send(of("s0 s1 s2", 0, 40), 6);
        assertOneTrueFix();
        assertThat(skips.summary().orElseThrow()).contains("late or repeated");
    }

    @Test
    void aStationWaitsForTheBacklogOfTheOnlyOther() {
        send(of("s0", 0, 40), 60);
        send(of("s1", 0, 40), 6);
        assertOneTrueFix();
    }

    @Test
    void aClockFarAheadHoldsNobodyUp() {
        for (int second = 0; second < 40; second++) {
            send(
                    Stream.of(SimulatedSite.event(
                            "x", site.stations.get(2), 1, 1e6 + second, new double[] {90, 2, 2, 1000})),
                    0);
            send(of("s0 s1", second, second + 1), 1);
        }
        send(Stream.of(), 6);
        assertOneTrueFix();
    }

    @Test
    void damagedLinesAreCountedAndSkippedAndOrderInFilesDoesNotMatter() throws IOException {
        List<String> lines = new ArrayList<>(of("s0 s1 s2", 0, 40)
                .map(event -> new String(TrackJson.bytes(event), UTF_8))
                .toList());
        lines.addAll(List.of(
                lines.get(0),
                "{",
                "[]",
                "x".repeat(100_000),
                lines.get(1).replace("\"left\"", "\"up\""),
                lines.get(1).replaceFirst("\"angle_deg\":", "$0-")));
        Collections.shuffle(lines, new Random(1));
        EventFiles.merge(
                Map.of("f", new ByteArrayInputStream(String.join("\r\n", lines).getBytes(StandardCharsets.UTF_16))),
                skips,
                locator::accept);
        locator.finish();
        assertOneTrueFix();
        assertThat(skips.summary()).hasValue("Skipped events: 5 malformed, 1 late or repeated.");
    }

    @Test
    void aMinuteWithoutAnyTrackDrawsAWarningThatTheFirstOneEndsForGood() {
        wallS = -1234; // a monotonic clock starts anywhere
        send(Stream.of(), 59);
        assertThat(order.silence()).isEmpty();

        send(Stream.of(), 2);
        assertThat(order.warnings()).as("a quiet site is healthy").isEmpty();
        assertThat(order.silence())
                .get()
                .asString()
                .contains("received no tracks", "tracker.enabled", "access rules", "read pelorus/+/tracks.");

        send(of("s0", 0, 1), 0);
        assertThat(order.silence()).isEmpty();
        send(Stream.of(), 120);
        assertThat(order.silence()).isEmpty();
    }

    @Test
    void tooManyStationsAreNamed() {
        for (int station = 0; station < 70; station++) {
            locator.accept(new TimedEvent(
                    0, SimulatedSite.event("g" + station, site.stations.get(0), 1, 0, new double[] {90, 2, 2, 1000})));
        }
        assertThat(notes).singleElement().asString().contains("\"g64\"", "64 stations");
    }
}
