package pelorus.locator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.estimate.Signature;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.map.FixEvent;
import pelorus.locator.match.TrackId;
import pelorus.locator.order.LiveOrder;
import pelorus.locator.order.Skips;
import pelorus.protocol.messages.TrackJson;

/** Live stations whose clocks are wrong or are set. A source circles at 1 m/s, so a wrong time gives a wrong place. */
class WrongClockTest {
    private static final long START_S = Instant.parse("2026-03-01T12:00:00Z").getEpochSecond();

    /** It stands 100 m from the centre and faces it. All of its functions take the true time. */
    private static final class Gateway {
        private final String id;
        private final double aroundDeg;
        private final List<byte[]> outbox = new ArrayList<>();
        DoubleUnaryOperator aheadS = timeS -> 0;
        DoubleFunction<String> run = timeS -> "r";
        DoublePredicate hears = timeS -> true;
        DoublePredicate online = timeS -> true;

        Gateway(int index) {
            id = "s" + index;
            aroundDeg = 75 * index;
        }

        byte[] event(double timeS) {
            PlanePoint at = new PlanePoint(0, 0).moved(Math.toRadians(aroundDeg), 100);
            Instant time = Instant.ofEpochMilli(Math.round(1e3 * (START_S + timeS + aheadS.applyAsDouble(timeS))));
            double angleDeg =
                    Math.abs(Math.IEEEremainder(Math.toDegrees(at.azimuthRad(source(timeS))) - aroundDeg - 270, 360));
            return TrackJson.bytes(new TrackEvent(
                    new FrameStamp(id, run.apply(timeS), Math.round(4 * timeS), Optional.of(time), timeS, 0.25),
                    1,
                    TrackEvent.Kind.UPDATE,
                    angleDeg,
                    1,
                    0,
                    -30,
                    10,
                    1000,
                    List.of(),
                    Signature.NONE,
                    Optional.of(new Station(
                            new Place(at.eastM(), at.northM(), false),
                            (aroundDeg + 270) % 360,
                            1,
                            Station.Side.LEFT))));
        }
    }

    private record Seen(double wallS, FixEvent event) {}

    private final List<Seen> seen = new ArrayList<>();
    private final Skips skips = new Skips(note -> {});
    private double wallS;
    private final Locator locator = new Locator(skips, 0, event -> seen.add(new Seen(wallS, event)));
    private final LiveOrder order = new LiveOrder(skips);
    private List<Gateway> site = List.of();

    @Test
    void aStationThatRestartsIsNeverInAFixTwice() {
        build(3);
        site.get(0).run = timeS -> timeS < 20 ? "killed" : "restarted";

        runUntil(40);

        assertThat(seen)
                .filteredOn(one -> one.wallS > 20)
                .isNotEmpty()
                .allSatisfy(one -> assertThat(one.event.fix().tracks())
                        .extracting(TrackId::gateway)
                        .doesNotHaveDuplicates());
    }

    private static PlanePoint source(double timeS) {
        return new PlanePoint(0, 0).moved(timeS / 30, 30);
    }

    private void build(int stations) {
        site = IntStream.range(0, stations).mapToObj(Gateway::new).toList();
    }

    /** An outbox empties at 80 messages a second. */
    private void runUntil(double endS) {
        for (; wallS < endS; wallS += 0.25) {
            for (Gateway gateway : site) {
                if (gateway.hears.test(wallS)) {
                    gateway.outbox.add(gateway.event(wallS));
                }
                for (int sent = 0; sent < 20 && gateway.online.test(wallS) && !gateway.outbox.isEmpty(); sent++) {
                    order.add(gateway.outbox.remove(0), "t", wallS);
                }
            }
            if (order.release(wallS, locator::accept)) {
                locator.finish();
            }
        }
    }

    /** For ten seconds: two true and timely fixes a second, from these stations, which state a time that is so far ahead. */
    private void assertFixesFrom(double fromS, double aheadS, String... gateways) {
        runUntil(fromS + 10);
        assertThat(seen)
                .filteredOn(one -> one.wallS() >= fromS)
                .hasSizeBetween(19, 21)
                .allSatisfy(one -> {
                    double timeS = one.event().time().orElseThrow().toEpochMilli() / 1e3 - START_S - aheadS;
                    assertThat(timeS).isBetween(one.wallS() - 2.5, one.wallS());
                    assertThat(one.event().fix().point().distanceM(source(timeS)))
                            .isLessThan(1);
                    assertThat(one.event().fix().tracks()).map(TrackId::gateway).containsExactlyInAnyOrder(gateways);
                });
        assertThat(seen).map(one -> one.event().offsetS()).isSorted();
    }

    @ParameterizedTest
    @CsvSource({
        "86400, 15, 24 h ahead of",
        "86400, 1, 24 h ahead of",
        "-86400, 1, 24 h behind",
        "60, 15, 60 s ahead of",
        "-60, 15, 60 s behind",
        "10, 15, 10 s ahead of"
    })
    void oneWrongClockIsLeftOutAndNamedHoweverOftenItRestarts(double aheadS, double runS, String words) {
        build(3);
        site.get(0).aheadS = timeS -> timeS < 90 ? aheadS : 0;
        site.get(0).run = timeS -> "r" + (int) (timeS / runS);
        assertFixesFrom(10, 0, "s1", "s2");
        assertFixesFrom(80, 0, "s1", "s2");
        assertThat(order.warnings()).singleElement().asString().contains("\"s0\" is " + words, "leaves it out");

        site.get(0).run = timeS -> "last";
        assertFixesFrom(100, 0, "s0", "s1", "s2");
        assertThat(order.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, -3600", "3, -3600", "3, -20", "3, 3600", "2, 3600", "2, 20"})
    void fixesGoOnWithinSecondsWhenAllClocksAreSetAndSetAgain(int stations, double stepS) {
        build(stations);
        site.forEach(gateway -> gateway.aheadS = timeS -> timeS >= 20 && timeS < 50 ? stepS : 0);
        String[] all = site.stream().map(gateway -> gateway.id).toArray(String[]::new);
        assertFixesFrom(27, stepS, all);
        assertFixesFrom(57, 0, all);
        assertThat(order.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3600, 3600})
    void theSiteFollowsItsMajorityWhileClocksAreSetOneByOne(double stepS) {
        build(3);
        IntStream.range(0, 3).forEach(i -> site.get(i).aheadS = timeS -> timeS >= 20 + 30 * i ? stepS : 0);
        assertFixesFrom(27, 0, "s1", "s2");
        assertFixesFrom(57, stepS, "s0", "s1");
        assertThat(order.warnings()).singleElement().asString().contains("\"s2\" is 60 min");
        assertFixesFrom(87, stepS, "s0", "s1", "s2");
        assertThat(order.warnings()).isEmpty();
    }

    @Test
    void stationsThatHearNothingDoNotOutvoteThoseThatWereSetBack() {
        build(5);
        site.forEach(gateway -> gateway.aheadS = timeS -> timeS >= 40 ? -3600 : 0);
        site.subList(2, 5).forEach(gateway -> gateway.hears = timeS -> timeS < 20);
        assertFixesFrom(47, -3600, "s0", "s1");
        assertThat(order.warnings()).isEmpty();
    }

    @Test
    void twoClocksThatAreWrongAlikeDoNotTakeThreeOthersAlong() {
        build(5);
        site.subList(0, 2).forEach(gateway -> gateway.aheadS = timeS -> timeS >= 20 ? 86_400 : 0);
        assertFixesFrom(25, 0, "s2", "s3", "s4");
        assertThat(order.warnings()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-60, 60, 86_400})
    void twoStationsThatDisagreeMakeNoFixAndAreBothNamed(double aheadS) {
        build(2);
        site.get(1).aheadS = timeS -> timeS < 90 ? aheadS : 0;
        runUntil(90);
        assertThat(seen).isEmpty();
        assertThat(order.warnings()).singleElement().asString().contains("\"s0\"", "\"s1\"");
        assertFixesFrom(97, 0, "s0", "s1");
        assertThat(order.warnings()).isEmpty();
    }

    @Test
    void whatAFastClockHeardAloneIsNotCrossedWithWhatAnotherHearsLater() {
        build(2);
        site.get(0).aheadS = timeS -> 100;
        site.get(0).hears = timeS -> timeS < 20;
        site.get(1).hears = timeS -> timeS > 90;
        runUntil(140);
        assertThat(seen).isEmpty();
    }

    @Test
    void aStationThatLagsALittleIsUsedAndNamedUntilItHasBeenGoneForLong() {
        build(3);
        site.get(2).aheadS = timeS -> -10;
        site.get(2).hears = timeS -> timeS < 60;
        site.subList(0, 2).forEach(gateway -> gateway.hears = timeS -> timeS < 60 || timeS > 670);
        runUntil(60);
        assertThat(order.warnings()).singleElement().asString().contains("\"s2\" is 10 s behind", "may be off");
        assertFixesFrom(680, 0, "s0", "s1");
        assertThat(order.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aBacklogIsNoWrongClock(int stations) {
        build(stations);
        site.subList(1, stations).forEach(gateway -> gateway.online = timeS -> timeS < 20 || timeS > 120);
        for (int second = 1; second < 140; second++) {
            runUntil(second);
            assertThat(order.warnings()).isEmpty();
        }
        assertThat(seen).hasSizeGreaterThan(270);
        assertThat(skips.summary()).isEmpty();
    }

    @Test
    void anUnsetClockIsNamed() {
        String event = new String(new Gateway(0).event(0), UTF_8);
        order.add(
                event.replace("\"offset_s\"", "\"clock\":\"unset\",\"offset_s\"")
                        .getBytes(UTF_8),
                "t",
                0);
        order.release(0, locator::accept);
        assertThat(order.warnings()).singleElement().asString().contains("\"s0\"", "not set");
    }
}
