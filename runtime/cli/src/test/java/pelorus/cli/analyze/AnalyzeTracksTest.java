package pelorus.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Samples in, tracks out. itests/scripts/tracks makes the same checks over many runs. */
@Tag("slow")
class AnalyzeTracksTest {
    private static final Sound MAN = new Sound.Speech(120);
    private static final Sound WOMAN = new Sound.Speech(210);

    private record Event(long track, String kind, double knownAtS, double angleDeg) {}

    @TempDir
    Path folder;

    @Test
    void aTalkersTrackBeginsWithinOneSecondAndEndsWithinTwo() throws IOException {
        List<Event> events =
                events(new SoundScene().durationS(7).add(Emitter.at(62, MAN).during(1.1, 4.1)), 1);

        assertThat(events).allSatisfy(event -> assertThat(event.angleDeg).isCloseTo(62, within(2.0)));
        assertThat(only("begin", events))
                .singleElement()
                .satisfies(begin -> assertThat(begin.knownAtS).isBetween(1.1, 2.1));
        assertThat(only("end", events))
                .singleElement()
                .satisfies(end -> assertThat(end.knownAtS).isBetween(4.1, 6.1));
    }

    @Test
    void twoTalkersWhoCrossKeepTheirIds() throws IOException {
        SoundScene scene = new SoundScene()
                .durationS(8)
                .add(Emitter.at(60, MAN).movingTo(115))
                .add(Emitter.at(120, WOMAN).movingTo(70));
        for (int seed = 1; seed <= 3; seed++) {
            List<Event> events = events(scene, seed);

            assertThat(only("begin", events))
                    .hasSize(2)
                    .allSatisfy(begin -> assertThat(only("end", events))
                            .filteredOn(end -> end.track == begin.track)
                            .singleElement()
                            .satisfies(end ->
                                    assertThat(end.angleDeg).isCloseTo(begin.angleDeg < 90 ? 115 : 70, within(4.0))));
        }
    }

    @Test
    void noiseGivesNoTrackAndSaysSo() throws IOException {
        Analyzed run = Analyzed.of(new SoundScene().durationS(20), 1, folder, "--tracks");

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("No track");
    }

    @Test
    void theTableHasARowForEachEventAndFollowsTheSettings() throws IOException {
        SoundScene scene = new SoundScene().durationS(2).add(Emitter.at(62, Sound.WHITE));

        Analyzed run = Analyzed.of(scene, 1, folder, "--tracks", "--set", "tracker.interval=1h");

        assertThat(run.out().lines().map(line -> line.strip().split(" +", -1)[2]))
                .containsExactly("event", "begin", "end");
    }

    private List<Event> events(SoundScene scene, long seed) throws IOException {
        Analyzed run = Analyzed.of(scene, seed, folder, "--tracks", "--json", "--frame", "0.25s");
        assertThat(run.exitCode()).as(run.err()).isZero();
        List<Event> events = new ArrayList<>();
        for (String line : run.out().lines().toList()) {
            JsonValue json = Json.parse(line);
            events.add(new Event(
                    json.get("track").integer().orElseThrow(),
                    json.get("event").text().orElseThrow(),
                    json.get("offset_s").number().orElseThrow() + 0.25,
                    json.get("angle_deg").number().orElseThrow()));
        }
        return events;
    }

    private static List<Event> only(String kind, List<Event> events) {
        return events.stream().filter(event -> event.kind.equals(kind)).toList();
    }
}
