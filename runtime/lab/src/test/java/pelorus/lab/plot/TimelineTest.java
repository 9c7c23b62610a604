package pelorus.lab.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;

class TimelineTest {
    @Test
    void aLongInputFitsTheColumnsAndKeepsAnEventOfOneFrame() {
        Timeline timeline = new Timeline(1);
        for (int frame = 0; frame < 100_000; frame++) {
            boolean event = frame == 12_345;
            List<Bearing> sources = event ? List.of(new Bearing(30, 1, 0, 0, 0, List.of())) : List.of();
            Estimate estimate =
                    new Estimate("", sources, event ? List.of(0.0, 1.0) : List.of(1.0, 0.0), 1, 1, event, List.of());
            FrameStamp stamp = new FrameStamp("", "", frame, Optional.empty(), frame, 1);
            timeline.add(new Detection(stamp, estimate, List.of()), new AngularSpectrum(0, 90, List.of(0.0, -10.0)));
        }

        // By hand: 128 is the least power of two that fits 100000 frames into 1024 columns.
        assertThat(timeline.columns).hasSize(782);
        Timeline.Column column = timeline.columns.get(12_345 / 128);
        assertThat(column.shown().stamp().seq()).isEqualTo(12_345);
        assertThat(column.meanPosterior()).containsExactly(127 / 128.0, 1 / 128.0);
        assertThat(column.meanPowers()).containsExactly(new double[] {1, 0.1}, within(1e-5));
    }
}
