package pelorus.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.api.health.ListenerState;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.source.Delivery;

@Tag("slow")
class PipelineTest {
    private final Rig rig = new Rig();

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void aFileEndsTheGatewayOnlyOnceItsDetectionsAreDelivered() {
        rig.delivering = false;
        rig.start(new Ramp(Delivery.RECORDED, 65).allow(65));

        Rig.until(() -> rig.silences.get() == 1);
        assertThat(rig.finished).isFalse();
        assertThat(rig.detections).extracting(each -> each.stamp().durationS()).containsExactly(0.25, 0.25, 0.15);

        rig.delivering = true;
        Rig.until(() -> rig.finished);
    }

    @Test
    void anOverloadedLiveSourceDropsWholeFramesCountsThemAndStillAnswers() {
        Semaphore mayCompute = new Semaphore(0);
        rig.estimator.inEachFrame = mayCompute::acquireUninterruptibly;
        Ramp live = new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(Probe.FRAME_SAMPLES);
        rig.start(live);
        Rig.until(mayCompute::hasQueuedThreads);
        live.allow(99 * Probe.FRAME_SAMPLES);

        // 4 s of frames may wait, and one is with the estimator.
        Rig.until(() -> rig.pipeline.state().frames().dropped() == 100 - 16 - 1);
        assertThat(rig.pipeline.state().frames().queued()).isEqualTo(16);
        mayCompute.release(100);

        rig.awaitDetections(17);
        assertThat(rig.seqs()).isSorted().startsWith(0L, 84L).endsWith(99L);
        assertThat(rig.detections)
                .allSatisfy(each -> assertThat(each.estimate().noisePower())
                        .isEqualTo(Probe.sumOfFrame(each.stamp().seq())));
    }

    @Test
    void framesThatAreRecordedWhileBundlesStartWaitForTheLastListener() {
        rig.startUnreleased(new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(3 * Probe.FRAME_SAMPLES), Rig.SETTINGS);

        Rig.until(() -> rig.pipeline.state().frames().queued() == 2);
        assertThat(rig.detections).isEmpty();

        rig.pipeline.released.countDown();
        rig.awaitDetections(3);
        assertThat(rig.seqs()).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aMissingMethodIsRefusedOnlyOnceAllBundlesHaveStarted() {
        rig.startUnreleased(new Ramp(Delivery.RECORDED, 65).allow(65), Rig.SETTINGS.with("estimator.method", "absent"));

        Awaitility.await().during(Duration.ofMillis(200)).until(rig.refusals::isEmpty);

        rig.pipeline.released.countDown();
        Rig.until(() -> !rig.refusals.isEmpty());
        assertThat(rig.refusals.get(0)).contains("absent");
    }

    @Test
    void aFileWaitsForASlowEstimator() {
        Semaphore mayCompute = new Semaphore(0);
        rig.estimator.inEachFrame = mayCompute::acquireUninterruptibly;
        rig.start(new Ramp(Delivery.RECORDED, 2500).allow(2500));
        Rig.until(() ->
                mayCompute.hasQueuedThreads() && rig.pipeline.state().frames().queued() > 0);

        mayCompute.release(100);

        Rig.until(() -> rig.finished);
        assertThat(rig.detections).hasSize(100);
    }

    @Test
    void aListenerThatBlocksForEverCostsTheOthersNoDetectionAndItsOwnLossIsCounted() {
        Ramp file = new Ramp(Delivery.RECORDED, 5000 * Probe.FRAME_SAMPLES);
        rig.start(file);
        Semaphore never = new Semaphore(0);
        rig.pipeline.dispatcher.add(listener("stuck", never::acquireUninterruptibly));
        file.allow(Integer.MAX_VALUE);
        Rig.until(() -> never.hasQueuedThreads() && rig.pipeline.dispatcher.anyIsWorthWaitingFor());
        rig.skipped = ListenerQueue.BLOCKED_AFTER;
        Rig.until(() -> rig.finished);

        assertThat(rig.seqs()).isEqualTo(LongStream.range(0, 5000).boxed().toList());
        // It holds the first detection. Of 4999 more and the silence, its queue keeps 4096.
        assertThat(rig.pipeline.listeners()).contains(new ListenerState("stuck", 4096, 904, true, Optional.empty()));
        assertThat(rig.stalls()).containsOnlyKeys("isolated:listeners");
        assertThat(rig.vitals().progress())
                .as("so that the watchdog is still fed")
                .hasValue(5000);
    }

    @Test
    void aFileWaitsForASlowListenerWhichSoLosesNothing() {
        Semaphore mayListen = new Semaphore(0);
        Ramp file = new Ramp(Delivery.RECORDED, 5000 * Probe.FRAME_SAMPLES);
        rig.start(file);
        rig.pipeline.dispatcher.add(listener("slow", mayListen::acquireUninterruptibly));
        file.allow(Integer.MAX_VALUE);
        rig.awaitDetections(60);
        await().during(Duration.ofMillis(200)).until(() -> rig.detections.size() < 100);
        mayListen.release(5000);
        Rig.until(() -> rig.finished);

        assertThat(mayListen.availablePermits()).isZero();
    }

    private static ReportListener listener(String name, Runnable onDetection) {
        return new ReportListener() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public void onDetection(Detection detection) {
                onDetection.run();
            }
        };
    }

    @Test
    void aBadFrameIsSkippedAndNamedAndTheNextIsGood() {
        Ramp file = new Ramp(Delivery.RECORDED, 75).allow(75);
        file.nanAt = 30;
        rig.start(file);

        Rig.until(() -> rig.finished);
        assertThat(rig.seqs()).containsExactly(0L, 2L);
        assertThat(rig.detections.get(1).warnings()).containsExactly("frame 1 was skipped: channel 0 holds NaN");
        assertThat(rig.pipeline.state().frames().failed()).isEqualTo(1);
        assertThat(rig.vitals().fault()).isEmpty();
    }

    @Test
    void aStageThatThrowsOnEveryFrameShowsAsAFaultWithNoProgress() {
        rig.estimator.inEachFrame = () -> {
            throw new NoSuchMethodError("built against another api");
        };
        rig.start(new Ramp(Delivery.RECORDED, Long.MAX_VALUE).allow(75));

        Rig.until(() -> rig.pipeline.state().frames().failed() == 3);
        assertThat(rig.vitals().fault()).get().asString().contains("built against another api");
        assertThat(rig.vitals().progress()).hasValue(0);
    }

    @Test
    void anUnpluggedDeviceIsAFaultUntilItReturns() {
        Ramp device = new Ramp(Delivery.LIVE, Long.MAX_VALUE);
        device.plugged = false;
        rig.start(device);
        Rig.until(() -> rig.pipeline.state().fault().isPresent());
        assertThat(rig.pipeline.state().fault()).hasValue("the cable is out");

        device.plugged = true;
        device.allow(25);
        rig.awaitDetections(1);
        assertThat(rig.pipeline.state().fault()).isEmpty();

        device.plugged = false;
        Rig.until(() -> rig.silences.get() == 1);
        assertThat(rig.pipeline.state().fault()).isPresent();
        assertThat(rig.refusals).isEmpty();
    }

    @Test
    void aLiveSourceThatSendsNothingIsClosedAndReopened() {
        Ramp device = new Ramp(Delivery.LIVE, Long.MAX_VALUE);
        rig.start(device, Rig.SETTINGS.with("source.timeout", "100ms"));

        Rig.until(() -> device.opens.get() >= 2);
        assertThat(rig.pipeline.state().fault()).hasValue("The source sent no samples for 0.1 s.");
    }

    @Test
    void anUnknownMethodIsRefusedAtTheFirstStart() {
        rig.start(new Ramp(Delivery.RECORDED, 50).allow(50), Rig.SETTINGS.with("estimator.method", "magic"));

        Rig.until(() -> !rig.refusals.isEmpty());
        assertThat(rig.refusals)
                .containsExactly("estimator.method (--method) is \"magic\", but it must be one of auto, other.");
    }

    @Test
    void settingsPastTheMemoryLimitAreRefusedWithTheFigure() {
        rig.start(
                new Ramp(Delivery.RECORDED, 50).allow(50),
                Rig.SETTINGS.with("probe.bytes", "3145728").with("memory.limit", "2MB"));

        Rig.until(() -> !rig.refusals.isEmpty());
        assertThat(rig.refusals.get(0)).contains("need 3 MB", "memory.limit is 2 MB", "memory.limit=4MB");
        assertThat(rig.detections).isEmpty();
    }

    @Test
    void aWallClockThatStandsStillHaltsNeitherFramesNorTheirNumbers() {
        rig.wallClock = Clock.fixed(Instant.parse("1970-01-01T00:00:01Z"), ZoneOffset.UTC);
        rig.start(new Ramp(Delivery.RECORDED, 75).allow(75), Rig.SETTINGS.with("source.pace", "20"));

        Rig.until(() -> rig.finished);
        assertThat(rig.seqs()).containsExactly(0L, 1L, 2L);
        assertThat(rig.detections.get(2).stamp().time()).hasValue(Instant.parse("1970-01-01T00:00:00.750Z"));
    }
}
