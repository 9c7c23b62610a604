package pelorus.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static pelorus.mqtt.Frames.detection;

import java.util.List;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.report.Detection;

class DetectionFilterTest {
    private static final List<Detection> FRAMES = List.of(
            detection(0),
            detection(1),
            detection(2, 60),
            detection(3, 63),
            detection(4, 66),
            detection(5, 66, 120),
            detection(6),
            detection(7),
            new Detection(detection(8).stamp(), detection(8).estimate(), List.of("channel 1 is silent")));

    @Test
    void everyFrameIsTheDefault() {
        assertThat(passed("")).hasSameSizeAs(FRAMES);
    }

    @Test
    void sourcesLeavesOutEmptyFrames() {
        assertThat(passed("sources")).containsExactly(2L, 3L, 4L, 5L);
    }

    @Test
    void changesMeasuresFromWhatWasLastSentSoASlowDriftShows() {
        assertThat(passed("changes")).containsExactly(0L, 2L, 4L, 5L, 6L, 8L);
    }

    private static List<Long> passed(String mode) {
        LinkSettings settings = new LinkSettings(Settings.EMPTY.with("mqtt.detections", mode));
        DetectionFilter filter = new DetectionFilter();
        return FRAMES.stream()
                .filter(frame -> filter.passes(frame, settings))
                .map(frame -> frame.stamp().seq())
                .toList();
    }
}
