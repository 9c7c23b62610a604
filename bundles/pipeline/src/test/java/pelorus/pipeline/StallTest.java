package pelorus.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.track.TrackStage;

@Tag("slow")
class StallTest {
    private static final Settings IMPATIENT = Rig.SETTINGS.with("stage.timeout", "1s");

    private final Rig rig = new Rig();
    private final Semaphore never = new Semaphore(0);

    @AfterEach
    void stop() {
        rig.close();
        never.release(100);
    }

    @Test
    void aPipeWhoseWriterStallsIsAFaultAndStaysOpen() {
        Ramp pipe = new Ramp(Delivery.PIPED, Long.MAX_VALUE).allow(30);
        rig.start(pipe, Rig.SETTINGS.with("source.timeout", "300ms"));

        Rig.until(() -> rig.silences.get() == 1);
        assertThat(rig.pipeline.state().fault()).hasValue("The source sent no samples for 0.3 s.");
        assertThat(rig.stalls()).containsOnlyKeys("isolated:input");

        pipe.allow(20);
        rig.awaitDetections(2);
        assertThat(rig.detections.get(1).estimate().noisePower()).isEqualTo(Probe.sumOfFrame(1));
        assertThat(pipe.opens).hasValue(1);
    }

    @Test
    void aFileThatStallsIsReopenedWhereItWas() {
        Ramp file = new Ramp(Delivery.RECORDED, 50).allow(30);
        rig.start(file, Rig.SETTINGS.with("source.timeout", "100ms"));
        Rig.until(() -> file.opens.get() > 1);
        file.allow(20);

        rig.awaitDetections(2);
        assertThat(rig.detections.get(1).estimate().noisePower()).isEqualTo(Probe.sumOfFrame(1));
    }

    @Test
    void anEstimatorThatStallsOnceIsNamedAndBuiltAfreshAndTwiceIsLeftToTheLauncher() {
        AtomicInteger frames = new AtomicInteger();
        rig.estimator.inEachFrame = () -> {
            if (frames.incrementAndGet() % 3 == 2) {
                never.acquireUninterruptibly();
            }
        };
        Ramp file = new Ramp(Delivery.RECORDED, Long.MAX_VALUE).allow(3 * Probe.FRAME_SAMPLES);
        file.rateHz = 250; // so that ten frames last no longer than the timeout
        rig.start(file, IMPATIENT);

        Rig.until(() -> rig.pipeline.state().fault().equals(Optional.of("The estimator has stalled.")));
        rig.awaitDetections(2);
        assertThat(rig.seqs()).containsExactly(0L, 2L);
        assertThat(rig.pipeline.state().frames().failed()).isOne();
        assertThat(rig.stalls()).containsOnlyKeys("isolated:estimator");

        file.allow(2 * Probe.FRAME_SAMPLES);
        Rig.until(() -> rig.stalls().containsKey("essential:estimator"));
    }

    @Test
    void aStalledEstimatorCanBeReplaced() {
        rig.estimator.inEachFrame = never::acquireUninterruptibly;
        Ramp file = new Ramp(Delivery.RECORDED, Long.MAX_VALUE).allow(Probe.FRAME_SAMPLES);
        rig.start(file, IMPATIENT);
        Rig.until(never::hasQueuedThreads);

        rig.pipeline.stages.remove(rig.estimator);
        rig.pipeline.stages.add(new Probe.Echoing("2"));
        file.allow(Probe.FRAME_SAMPLES);

        rig.awaitDetections(1);
        assertThat(rig.detections.get(0).estimate().method()).isEqualTo("auto2");
        assertThat(rig.stalls()).isEmpty();
    }

    @Test
    void aStalledTrackerIsLeftOutAndCostsNoDetection() {
        Ramp file = new Ramp(Delivery.RECORDED, Long.MAX_VALUE);
        rig.start(file, IMPATIENT);
        rig.pipeline.tracking.add(new TrackStage() {
            @Override
            public List<TrackEvent> accept(Detection detection) {
                never.acquireUninterruptibly();
                return List.of();
            }

            @Override
            public List<TrackEvent> endAll() {
                return List.of();
            }
        });
        file.allow(10 * Probe.FRAME_SAMPLES);

        rig.awaitDetections(10);
        assertThat(rig.stalls()).containsKey("essential:tracker");
    }

    @Test
    void aStageThatKeepsThrowingIsLeftToTheLauncherWithoutItsSecrets() {
        rig.estimator.inEachFrame = () -> {
            throw new IllegalStateException("no answer from https://me:hunter2@cloud/");
        };
        rig.start(
                new Ramp(Delivery.RECORDED, Long.MAX_VALUE).allow(Integer.MAX_VALUE),
                IMPATIENT.with("source.pace", "5"));

        Rig.until(() -> rig.stalls().containsKey("essential:stages"));
        assertThat(rig.stalls() + " " + rig.pipeline.state())
                .contains("no answer")
                .doesNotContain("hunter2");
    }

    @Test
    void theKeyOfAnAddedBundleLeavesALiveSourceOpen() {
        Ramp device = new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(Probe.FRAME_SAMPLES);
        rig.start(device);
        rig.awaitDetections(1);

        rig.pipeline.configure(Rig.SETTINGS.with("acme.colour", "red"));
        device.allow(Probe.FRAME_SAMPLES);

        rig.awaitDetections(2);
        assertThat(device.opens).hasValue(1);
    }
}
