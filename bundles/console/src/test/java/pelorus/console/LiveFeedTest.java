package pelorus.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pelorus.api.report.TrackEvent.Kind.BEGIN;
import static pelorus.api.report.TrackEvent.Kind.END;
import static pelorus.console.Reports.detection;
import static pelorus.console.Reports.track;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.report.TrackEvent;

class LiveFeedTest {
    private long nowNs = -7;
    private long seq;
    private final LiveFeed feed = new LiveFeed(() -> nowNs);

    @Test
    void noSpectrumIsAskedForUntilAPageOpensNorSoonAfterItCloses() {
        assertThat(spectraAskedFor(40, Duration.ofMillis(250))).isZero();

        assertThat(feed.watch(-1)).isEmpty();

        assertThat(spectraAskedFor(400, Duration.ofMillis(250)))
                .as("five seconds' worth")
                .isEqualTo(20);
        assertThat(feed.watch(-1)).as("nothing is kept").isEmpty();
    }

    @Test
    void shortFramesAreThinnedToTenRowsASecond() {
        feed.watch(-1);

        assertThat(spectraAskedFor(500, Duration.ofMillis(4))).isBetween(19, 20);
    }

    @Test
    void framesThatComeInABurstEachGetARow() {
        feed.watch(-1);
        feed.onDetection(detection(0));
        feed.onSpectrum(new AngularSpectrum(0, 90, List.of(-10.0, 0.0, -10.0)));

        assertThat(feed.wantsSpectrum()).isTrue();
    }

    @Test
    void aPageGetsOnlyNewRowsAndTheHistoryIsBounded() {
        for (int second = 0; second < 100; second++) {
            feed.watch(-1);
            spectraAskedFor(4, Duration.ofMillis(250));
        }

        assertThat(feed.watch(397)).extracting(row -> row.stamp().seq()).containsExactly(398L, 399L);
        assertThat(feed.watch(-1)).hasSize(LiveFeed.MAX_ROWS);
    }

    @Test
    void tracksGoWhenTheyEndOrTheirTrackerFallsSilent() {
        feed.forgetTracksAfter(5);
        feed.onTrack(track(1, BEGIN, 0));
        feed.onTrack(track(2, BEGIN, 0));
        feed.onTrack(track(3, BEGIN, 30));
        feed.onTrack(track(2, END, 8));
        feed.onDetection(detection(8));
        assertThat(feed.tracks()).extracting(TrackEvent::track).contains(1L).doesNotContain(2L);

        feed.onTrack(track(3, BEGIN, 30));
        feed.onDetection(detection(31));
        assertThat(feed.tracks()).extracting(TrackEvent::track).containsExactly(3L);
    }

    @Test
    void aLostInputLeavesNoStaleBearing() {
        feed.onDetection(detection(0));
        feed.onTrack(track(1, BEGIN, 0));

        feed.onSilence();

        assertThat(feed.latest()).isEmpty();
        assertThat(feed.tracks()).isEmpty();
    }

    @Test
    void aFineSpectrumIsThinnedWithoutLosingItsPeak() {
        List<Double> levelsDb = new ArrayList<>(Collections.nCopies(1801, -30.0));
        levelsDb.set(623, 0.0);

        WaterfallRow row = WaterfallRow.of(detection(0), new AngularSpectrum(0, 0.1, levelsDb));

        byte[] depths = Base64.getDecoder().decode(row.depths());
        int nearest = (int) Math.round((62.3 - row.firstDeg()) / row.stepDeg());
        assertThat(depths).hasSize(361);
        assertThat(depths[nearest]).isZero();
        assertThat(Byte.toUnsignedInt(depths[nearest + 1]) * row.stepDb()).isCloseTo(30, within(1e-9));
    }

    /** Plays frames as the pipeline does. */
    private int spectraAskedFor(int frames, Duration period) {
        int asked = 0;
        for (int frame = 0; frame < frames; frame++, nowNs += period.toNanos()) {
            boolean computed = feed.wantsSpectrum();
            feed.onDetection(detection(seq++, period.toNanos() / 1e9));
            if (computed && feed.wantsSpectrum()) {
                feed.onSpectrum(new AngularSpectrum(0, 90, List.of(-10.0, 0.0, -10.0)));
                asked++;
            }
        }
        return asked;
    }
}
