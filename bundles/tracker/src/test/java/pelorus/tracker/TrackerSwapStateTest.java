package pelorus.tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static pelorus.api.report.TrackEvent.Kind.BEGIN;
import static pelorus.api.report.TrackEvent.Kind.END;
import static pelorus.api.report.TrackEvent.Kind.UPDATE;
import static pelorus.tracker.Script.DEFAULTS;
import static pelorus.tracker.Script.at;
import static pelorus.tracker.Script.frames;
import static pelorus.tracker.Script.only;
import static pelorus.tracker.Script.play;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;

class TrackerSwapStateTest {
    private static final String VERSION_1 = """
            {"version":1,"strays_per_frame":0.0,
             "frame":{"gateway":"roof-1","run":"5f3a9c1e","seq":7,"time":"2026-03-01T12:00:00.250Z",
                      "offset_s":1.75,"duration_s":0.25},
             "tracks":[{"id":7,"first_heard_s":0.0,"power_db":-30.0,"evidence":9.0,"silent_s":0.0,"reported_s":1.5,
              "gaits":{
               "STILL":{"chance":0.8,"angle":62,"rate":0,"angle_variance":0.3,"covariance":0,"rate_variance":0},
               "STEADY":{"chance":0.1,"angle":62,"rate":0,"angle_variance":0.4,"covariance":0.3,"rate_variance":1},
               "TURNING":{"chance":0.1,"angle":62,"rate":0,"angle_variance":0.8,"covariance":3,"rate_variance":70}}}]}
            """;

    private final Map<String, String> notes = new HashMap<>();

    @Test
    void aSwapAfterEveryFrameChangesNoEvent() {
        Random random = new Random(1);
        List<Detection> frames = frames(
                20,
                t -> t % 8 < 5
                        ? at(40 + 4 * t + random.nextGaussian(), 150 + random.nextGaussian())
                        : at(180 * random.nextDouble()));
        List<TrackEvent> swapped = new ArrayList<>();
        for (Detection frame : frames) {
            TrackerState state = TrackerState.take(notes);
            swapped.addAll(new Tracker(DEFAULTS, state, Optional::empty).accept(frame));
            state.leave(notes);
        }

        assertThat(only(END, swapped)).hasSizeGreaterThan(2);
        assertThat(swapped).isEqualTo(play(frames));
    }

    @Test
    void tracksOfFormatOneGoOn() {
        assertThat(eventsAfter(VERSION_1))
                .extracting(TrackEvent::track, TrackEvent::kind)
                .containsExactly(tuple(7L, UPDATE));
    }

    @Test
    void tracksOfANewerFormatBeginAnewUnderUnusedIds() {
        assertThat(eventsAfter(VERSION_1.replace("\"version\":1", "\"version\":2")))
                .extracting(TrackEvent::track, TrackEvent::kind)
                .containsExactly(tuple(10L, BEGIN));
    }

    private List<TrackEvent> eventsAfter(String note) {
        notes.put(TrackerState.LAST_ID, "9");
        notes.put(TrackerState.TRACKS, note);
        return play(
                new Tracker(DEFAULTS, TrackerState.take(notes), Optional::empty),
                frames(3, t -> at(62)).subList(8, 12));
    }
}
