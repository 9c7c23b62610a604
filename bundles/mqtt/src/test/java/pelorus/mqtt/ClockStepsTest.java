package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.TrackJson;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

class ClockStepsTest {
    private static final Instant TRUE_START = Instant.parse("2026-03-01T12:00:00Z");

    private final TestHost host = new TestHost(Path.of("unused"));
    private Instant wall = Instant.EPOCH;
    private Duration elapsed = Duration.ZERO;
    private ClockSteps steps;
    private long seq;

    @ParameterizedTest
    @ValueSource(
            strings = {"1970-01-01T00:00:00Z", "2026-02-27T08:00:00Z", "2026-03-01T12:00:05Z", "2031-01-01T00:00:00Z"})
    void framesThatWaitedWhileTheClockWasSetGetTheirTrueTimesAlsoAcrossASwap(Instant wrongStart) throws IOException {
        wall = wrongStart;
        start(host);
        List<byte[]> waiting = new ArrayList<>();
        for (int second = 0; second < 20; second++) {
            if (second == 10) {
                steps.saveForSuccessor();
                wall = TRUE_START.plus(elapsed);
                start(host);
            }
            waiting.add(frame());
        }

        for (int second = 0; second < 20; second++) {
            JsonValue sent = Json.parse(steps.corrected(waiting.get(second)));
            assertThat(sent.get("time").text().map(Instant::parse)).hasValue(TRUE_START.plusSeconds(second));
            assertThat(sent.get("clock").text().orElse("")).isEqualTo(second < 10 ? "corrected" : "");
        }
    }

    @Test
    void aFrameThatCannotBeCorrectedIsMarked() throws IOException {
        wall = Instant.parse("2016-02-11T16:28:00Z");
        start(host);
        byte[] stored = frame();
        assertThat(steps.warning()).isPresent();

        wall = TRUE_START;
        start(new TestHost(Path.of("after a restart")));
        assertThat(Json.parse(steps.corrected(stored)).get("clock").text()).hasValue("unset");
        assertThat(steps.warning()).isEmpty();
        assertThat(Json.parse(steps.corrected(message(Instant.EPOCH)))
                        .get("clock")
                        .text())
                .as("from release 1")
                .hasValue("unset");
    }

    @Test
    void aRecordingKeepsItsOwnTimeAndAGoodTimeSurvivesAClockThatIsLost() {
        wall = TRUE_START;
        start(host);
        byte[] good = frame();
        byte[] recorded = message(Instant.parse("2019-05-01T00:00:00Z"));

        wall = Instant.EPOCH;
        steps.observe();
        assertThat(steps.corrected(good)).isEqualTo(good);
        wall = TRUE_START.plusSeconds(3600);
        steps.observe();
        assertThat(steps.corrected(recorded)).isEqualTo(recorded);
    }

    private void start(TestHost on) {
        Clock clock = ((InstantSource) () -> wall).withZone(ZoneOffset.UTC);
        steps = new ClockSteps(new LinkEnvironment(on, Map.of(), clock, () -> elapsed.toNanos()));
    }

    /** One of a second, as it goes into the outbox. */
    private byte[] frame() {
        FrameStamp stamp = stamp(wall);
        wall = wall.plusSeconds(1);
        elapsed = elapsed.plusSeconds(1);
        return steps.marked(
                DetectionJson.bytes(new Detection(stamp, Frames.detection(0).estimate(), List.of())), stamp);
    }

    private byte[] message(Instant time) {
        return TrackJson.bytes(new TrackEvent(stamp(time), 1, TrackEvent.Kind.BEGIN, 60, 1, 0, -30, 1));
    }

    private FrameStamp stamp(Instant time) {
        return new FrameStamp("roof-1", host.run(), seq++, Optional.of(time), 0, 1);
    }
}
