package pelorus.tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.api.report.TrackEvent.Kind.BEGIN;
import static pelorus.api.report.TrackEvent.Kind.END;
import static pelorus.api.report.TrackEvent.Kind.UPDATE;
import static pelorus.tracker.Script.DEFAULTS;
import static pelorus.tracker.Script.NOTHING;
import static pelorus.tracker.Script.at;
import static pelorus.tracker.Script.bearing;
import static pelorus.tracker.Script.frame;
import static pelorus.tracker.Script.frames;
import static pelorus.tracker.Script.knownAtS;
import static pelorus.tracker.Script.only;
import static pelorus.tracker.Script.play;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;

class TrackerTest {
    private final Random random = new Random(1);

    @Test
    void aTrackBeginsWithinOneSecondOfItsSourceAndEndsWithinTwo() {
        List<TrackEvent> events = play(frames(12, t -> t > 2 && t < 8 ? at(noisy(62)) : NOTHING));

        assertThat(only(BEGIN, events)).singleElement().satisfies(begin -> {
            assertThat(knownAtS(begin)).isBetween(2.0, 3.0);
            assertThat(begin.ageS()).isEqualTo(knownAtS(begin) - 2);
        });
        assertThat(only(END, events))
                .singleElement()
                .satisfies(end -> assertThat(knownAtS(end)).isBetween(8.0, 10.0));
        assertThat(only(UPDATE, events)).as("one a second").hasSize(5);
    }

    @Test
    void aStillSourceIsPlacedBetterThanByOneFrameAndWithinItsStatedError() {
        List<TrackEvent> updates = only(UPDATE, play(frames(300, t -> at(noisy(62)))));

        double errorDeg =
                rms(updates.stream().map(event -> event.angleDeg() - 62).toList());
        assertThat(errorDeg)
                .isLessThan(0.6)
                .isLessThan(rms(updates.stream().map(TrackEvent::stdDeg).toList()));
        assertThat(rms(updates.stream().map(TrackEvent::rateDegPerS).toList())).isLessThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, -10, 30})
    void aMovingSourceKeepsOneTrackThatKnowsItsRate(double rateDegPerS) {
        double seconds = Math.floor(150 / Math.abs(rateDegPerS));
        List<TrackEvent> events = play(frames(seconds, t -> at(noisy(90 + rateDegPerS * (t - seconds / 2)))));

        assertThat(only(BEGIN, events)).hasSize(1);
        assertThat(events.get(events.size() - 1).rateDegPerS()).isCloseTo(rateDegPerS, within(2.0));
    }

    @Test
    void aSourceThatSetsOffTurnsBackAndStopsKeepsItsTrack() {
        List<TrackEvent> events = play(frames(25, t -> at(noisy(60 + Math.max(0, 50 - 10 * Math.abs(t - 12))))));

        assertThat(events).extracting(TrackEvent::track).containsOnly(1L);
        assertThat(only(END, events)).isEmpty();
    }

    @Test
    void aTrackOutlastsThePausesOfSpeech() {
        List<TrackEvent> events = play(frames(30, t -> t % 2.25 < 1 ? at(noisy(100)) : NOTHING));

        assertThat(only(BEGIN, events)).hasSize(1);
        assertThat(only(END, events)).isEmpty();
    }

    @Test
    void shortWordsWithLongPausesAddUpToATrack() {
        List<TrackEvent> events = play(numbered(
                40, seq -> frame(seq, seq % 7 < 2 ? List.of(bearing(noisy(100), 5)) : List.of(), List.of(), true)));

        assertThat(only(BEGIN, events)).hasSize(1);
        assertThat(only(END, events)).isEmpty();
    }

    @Test
    void oneFrameStartsNoTrackHoweverSureItIs() {
        assertThat(play(numbered(
                        20,
                        seq -> seq == 5
                                ? frame(seq, List.of(bearing(40, 0.001)), List.of(0.0, 1.0), true)
                                : frame(seq, List.of(), List.of(1.0, 0.0), false))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.05})
    void anHourOfStraysGivesNoTrack(double straysPerFrame) {
        assertThat(play(frames(
                        3600, t -> random.nextDouble() < straysPerFrame ? at(180 * random.nextDouble()) : NOTHING)))
                .isEmpty();
    }

    @Test
    void aSiteWithStraysInHalfOfItsFramesIsLearntWithinAMinute() {
        List<TrackEvent> events =
                play(frames(3600, t -> random.nextBoolean() ? at(180 * random.nextDouble()) : NOTHING));

        assertThat(only(BEGIN, events)).noneMatch(begin -> knownAtS(begin) > 60);
    }

    @Test
    void framesThatAreNotCredibleStartNoTrack() {
        assertThat(play(numbered(40, seq -> frame(seq, List.of(bearing(40, 1)), List.of(), false))))
                .isEmpty();
    }

    @Test
    void aDoubtfulCountOrAWideBearingNeedsMoreFrames() {
        double sureS = beginS(1, List.of(0.0, 1.0));

        assertThat(beginS(1, List.of(0.49, 0.51))).isGreaterThan(sureS);
        assertThat(beginS(8, List.of(0.0, 1.0))).isGreaterThan(sureS);
    }

    @Test
    void theFloorKeepsOverconfidentBearingsOnOneTrack() {
        List<TrackEvent> events =
                play(numbered(400, seq -> frame(seq, List.of(bearing(noisy(40), 0.001)), List.of(), true)));

        assertThat(events).extracting(TrackEvent::track).containsOnly(1L);
    }

    @Test
    void aBearingThatFlipsBetweenItsAliasesIsOneTrack() {
        List<TrackEvent> events = play(numbered(
                40,
                seq -> frame(
                        seq, List.of(seq % 3 == 0 ? bearing(40, 1, 110.0) : bearing(110, 1, 40.0)), List.of(), true)));

        assertThat(events)
                .isNotEmpty()
                .allSatisfy(event -> assertThat(event.angleDeg()).isCloseTo(40, within(0.1)));
    }

    @ParameterizedTest
    @CsvSource({"5, -5, 3, 1", "5, -5, 12, 1", "5, -5, 12, 0.7", "15, -15, 12, 0.8", "6, 0, 10, 0.8", "2, -2, 8, 1"})
    void crossingSourcesKeepTheirIds(double rateA, double rateB, double resolutionDeg, double heardShare) {
        double halfS = 70 / (rateA - rateB);
        int kept = 0;
        for (int run = 0; run < 50; run++) {
            List<TrackEvent> events = play(frames(
                    2 * halfS,
                    t -> heard(90 + rateA * (t - halfS), 90 + rateB * (t - halfS), resolutionDeg, heardShare)));
            kept += only(BEGIN, events).size() == 2 && endOnTheOtherSide(events) ? 1 : 0;
        }

        assertThat(kept).isGreaterThanOrEqualTo(45);
    }

    @Test
    void aGhostBetweenTwoCrossingSourcesStartsNoTrack() {
        List<TrackEvent> events = play(frames(10, t -> {
            double offDeg = 6 * (t - 5);
            return Math.abs(offDeg) > 4 && Math.abs(offDeg) < 10
                    ? at(90 - offDeg, 90, 90 + offDeg)
                    : at(90 - offDeg, 90 + offDeg);
        }));

        assertThat(only(BEGIN, events)).hasSize(2);
    }

    @Test
    void aSourceThatStopsBesideAnotherLosesItsTrack() {
        List<TrackEvent> events = play(frames(20, t -> t < 10 ? at(noisy(80), noisy(90)) : at(noisy(80))));

        assertThat(only(END, events)).singleElement().satisfies(end -> {
            assertThat(end.angleDeg()).isCloseTo(90, within(3.0));
            assertThat(knownAtS(end)).isBetween(10.0, 12.0);
        });
    }

    @Test
    void thereIsNoFixedNumberOfTracks() {
        double[] anglesDeg = IntStream.range(0, 40).mapToDouble(i -> 10 + 4 * i).toArray();

        assertThat(only(BEGIN, play(frames(2, t -> anglesDeg)))).hasSize(40);
    }

    @Test
    void droppedFramesAreNoSilenceButALongGapOrAStepBackEndsAllTracks() {
        List<Detection> steady = frames(40, t -> at(62));
        Tracker tracker = new Tracker(DEFAULTS);
        play(tracker, steady.subList(0, 8));

        assertThat(play(tracker, steady.subList(20, 28)))
                .extracting(TrackEvent::kind)
                .containsOnly(UPDATE);
        assertThat(play(tracker, steady.subList(100, 104)))
                .extracting(TrackEvent::kind)
                .containsExactly(END, BEGIN);
        assertThat(play(tracker, steady.subList(0, 4)))
                .extracting(TrackEvent::track)
                .containsExactly(2L, 3L);
    }

    @Test
    void anyBearingsGiveWellFormedLivesInBoundedMemory() {
        TrackerState state = new TrackerState();
        Tracker tracker = new Tracker(DEFAULTS, state, Optional::empty);
        List<TrackEvent> events = new ArrayList<>();
        for (Detection frame : frames(
                1000,
                t -> t % 20 < 10
                        ? at(Math.max(0, 60 - 8 * (t % 20)), noisy(170), 180 * random.nextDouble())
                        : random.doubles(random.nextInt(10), 0, 180).toArray())) {
            events.addAll(tracker.accept(frame));
            assertThat(state.tracks.size() + state.candidates.size()).isLessThan(80);
        }
        events.addAll(tracker.endAll());

        assertThat(state.lastId).isGreaterThan(50);
        for (long id = 1; id <= state.lastId; id++) {
            long track = id;
            assertThat(String.join(
                            "",
                            events.stream()
                                    .filter(event -> event.track() == track)
                                    .map(event -> event.kind().name())
                                    .toList()))
                    .matches("BEGIN(UPDATE)*END");
        }
        assertThat(events).allSatisfy(event -> {
            assertThat(event.angleDeg()).isBetween(0.0, 180.0);
            assertThat(event.stdDeg() + event.rateDegPerS() + event.powerDb()).isFinite();
        });
    }

    private double[] heard(double oneDeg, double otherDeg, double resolutionDeg, double heardShare) {
        double[] sounding = DoubleStream.of(oneDeg, otherDeg)
                .filter(angleDeg -> random.nextDouble() < heardShare)
                .map(this::noisy)
                .toArray();
        boolean merged = sounding.length == 2 && Math.abs(oneDeg - otherDeg) < resolutionDeg;
        return merged ? at(noisy((oneDeg + otherDeg) / 2)) : sounding;
    }

    private static boolean endOnTheOtherSide(List<TrackEvent> events) {
        List<TrackEvent> one =
                events.stream().filter(event -> event.track() == 1).toList();
        List<TrackEvent> other =
                events.stream().filter(event -> event.track() == 2).toList();
        double before = one.get(0).angleDeg() - other.get(0).angleDeg();
        double after =
                one.get(one.size() - 1).angleDeg() - other.get(other.size() - 1).angleDeg();
        return before * after < 0 && only(END, events).isEmpty();
    }

    private static double beginS(double stdDeg, List<Double> posterior) {
        return knownAtS(play(numbered(20, seq -> frame(seq, List.of(bearing(40, stdDeg)), posterior, true)))
                .get(0));
    }

    private static List<Detection> numbered(int count, IntFunction<Detection> frame) {
        return IntStream.range(0, count).mapToObj(frame).toList();
    }

    private double noisy(double angleDeg) {
        return angleDeg + random.nextGaussian();
    }

    private static double rms(List<Double> values) {
        return Math.sqrt(
                values.stream().mapToDouble(value -> value * value).average().orElseThrow());
    }
}
