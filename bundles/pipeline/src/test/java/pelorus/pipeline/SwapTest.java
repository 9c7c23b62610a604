package pelorus.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.SourceFactory;
import pelorus.api.track.TrackStage;

class SwapTest {
    private final Rig rig = new Rig();

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void randomSwapsOfEveryPartLoseAndRepeatNoSample() {
        Ramp file = new Ramp(Delivery.RECORDED, Long.MAX_VALUE).allow(Integer.MAX_VALUE);
        Settings settings = Rig.SETTINGS.with("source.pace", "500");
        rig.start(file, settings);
        Random random = new Random(1);

        for (int swap = 0; swap < 150; swap++) {
            rig.awaitDetections(rig.detections.size() + random.nextInt(2));
            switch (swap % 5) {
                case 0 -> {
                    rig.pipeline.sources.remove(file);
                    assertThat(file.stillOpen).hasValue(0);
                    rig.pipeline.sources.add(file);
                }
                case 1 -> {
                    rig.pipeline.stages.remove(rig.frontEnd);
                    rig.pipeline.stages.add(rig.frontEnd);
                }
                case 2 -> {
                    rig.pipeline.stages.remove(rig.estimator);
                    rig.pipeline.stages.add(rig.estimator);
                }
                case 3 -> {
                    rig.pipeline.dispatcher.remove(rig);
                    rig.pipeline.dispatcher.add(rig);
                }
                default -> {
                    rig.pipeline.stop();
                    rig.start(file, settings);
                }
            }
        }

        rig.pipeline.stop();
        assertWholeRamp();
        assertThat(rig.refusals).isEmpty();
    }

    @Test
    void aFileSwappedInTheMiddleOfAFrameGoesOnWhereItWas() {
        Ramp old = new Ramp(Delivery.RECORDED, 100).allow(35);
        rig.start(old);
        Rig.until(() -> old.allowed.availablePermits() == 0);

        rig.pipeline.sources.remove(old);
        rig.pipeline.sources.add(new Ramp(Delivery.RECORDED, 100).allow(100));

        Rig.until(() -> rig.finished);
        assertThat(rig.detections).hasSize(4);
        assertWholeRamp();
    }

    @Test
    void removingAnEstimatorWaitsForItsFrameAndTheNextFrameGoesToItsSuccessor() {
        Semaphore entered = new Semaphore(0);
        Semaphore mayLeave = new Semaphore(0);
        rig.estimator.inEachFrame = () -> {
            entered.release();
            mayLeave.acquireUninterruptibly();
        };
        rig.start(new Ramp(Delivery.RECORDED, 50).allow(50));
        entered.acquireUninterruptibly();

        CompletableFuture<Void> removed = new CompletableFuture<>();
        Thread remover = new Thread(() -> {
            rig.pipeline.stages.remove(rig.estimator);
            removed.complete(null);
        });
        remover.start();
        Rig.until(() -> remover.getState() == Thread.State.WAITING);
        assertThat(removed).isNotDone();
        mayLeave.release();
        removed.join();
        rig.pipeline.dispatcher.remove(rig);
        assertThat(rig.detections)
                .as("reported before the removal of a listener returns")
                .hasSize(1);
        rig.pipeline.dispatcher.add(rig);
        rig.pipeline.stages.add(new Probe.Echoing("2"));

        Rig.until(() -> rig.finished);
        assertThat(rig.detections).extracting(each -> each.estimate().method()).containsExactly("auto1", "auto2");
    }

    @Test
    void aLiveSourceThatIsReopenedCountsAndReportsItsGap() {
        Ramp old = new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(35);
        rig.start(old);
        Rig.until(() -> old.allowed.availablePermits() == 0 && rig.detections.size() == 1);

        rig.pipeline.sources.remove(old);
        rig.pipeline.sources.add(new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(25));

        rig.awaitDetections(2);
        Detection after = rig.detections.get(1);
        Rig.until(() -> rig.pipeline.state().frames().dropped() > 0);
        assertThat(after.stamp().seq())
                .isEqualTo(1 + rig.pipeline.state().frames().dropped());
        assertThat(after.warnings()).singleElement().asString().startsWith("the input was away for");
        // Samples 35 to 59: the ten from before the gap are stale, and are not used.
        assertThat(after.estimate().noisePower()).isEqualTo(25 * 47);
    }

    @Test
    void aNewMethodDoesNotReopenTheSource() {
        Ramp live = new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(25);
        rig.start(live);
        rig.awaitDetections(1);

        rig.pipeline.configure(Rig.SETTINGS.with("estimator.method", "other").with("mqtt.url", "tcp://elsewhere"));
        live.allow(25);

        rig.awaitDetections(2);
        assertThat(rig.detections.get(1).estimate().method()).isEqualTo("other1");
        assertThat(live.opens).hasValue(1);
        assertWholeRamp();
    }

    @Test
    void besideAnAddedSourceOnlyTheKeysOfAddedBundlesReopenTheInput() {
        Ramp live = new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(25);
        rig.start(live);
        rig.awaitDetections(1);
        // A proxy's class lies outside Pelorus's packages, as that of an added bundle does.
        rig.pipeline.sources.add((SourceFactory) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SourceFactory.class}, (proxy, method, none) -> "added"));

        rig.pipeline.configure(Rig.SETTINGS.with("station.axis", "90").with("locator.enabled", "true"));
        live.allow(25);
        rig.awaitDetections(2);
        assertThat(live.opens).hasValue(1);

        rig.pipeline.configure(Rig.SETTINGS.with("added.gain", "3"));
        Rig.until(() -> live.opens.get() == 2);
    }

    @Test
    void aTrackerThatIsSwappedMissesNoFrameAndItsEventsReachTheListeners() {
        Ramp file = new Ramp(Delivery.RECORDED, 75).allow(25);
        rig.start(file);
        rig.awaitDetections(1);
        TrackStage old = new Probe.EventPerFrame(1);
        rig.pipeline.tracking.add(old);
        rig.pipeline.tracking.remove(old);
        file.allow(50);
        Rig.until(() -> file.allowed.availablePermits() == 0);
        rig.pipeline.tracking.add(new Probe.EventPerFrame(2));
        Rig.until(() -> rig.finished);

        assertThat(rig.tracks)
                .filteredOn(event -> event.stamp().seq() > 0)
                .extracting(event -> event.stamp().seq(), TrackEvent::track)
                .containsExactly(tuple(1L, 2L), tuple(2L, 2L));
    }

    @Test
    void anotherInputEndsTheTracksAndAnotherFrameLengthDoesNot() {
        AtomicInteger endings = new AtomicInteger();
        rig.start(new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(25));
        rig.awaitDetections(1);
        rig.pipeline.tracking.add(new TrackStage() {
            @Override
            public List<TrackEvent> accept(Detection detection) {
                return List.of();
            }

            @Override
            public List<TrackEvent> endAll() {
                endings.incrementAndGet();
                return List.of();
            }
        });

        rig.pipeline.configure(Rig.SETTINGS.with("frame.length", "1s"));
        assertThat(endings).hasValue(0);
        rig.pipeline.configure(Rig.SETTINGS.with("source.path", "other.wav"));
        assertThat(endings).hasValue(1);
    }

    @Test
    void theStateThatRelease1LeavesIsTakenUp() {
        rig.carried()
                .putAll(Map.of(
                        "pipeline.seq",
                        "2",
                        "pipeline.offset_s",
                        "0.5",
                        "pipeline.input",
                        "{source.type=ramp}",
                        "pipeline.bookmark",
                        "50",
                        "pipeline.away_since_ns",
                        "",
                        "pipeline.counts",
                        "2 7 0",
                        "pipeline.listeners",
                        "rig"));
        rig.start(new Ramp(Delivery.RECORDED, 75).allow(25));
        Rig.until(() -> rig.finished);

        assertThat(rig.seqs()).containsExactly(2L);
        assertThat(rig.detections.get(0).estimate().noisePower()).isEqualTo(Probe.sumOfFrame(2));
        assertThat(rig.pipeline.state().frames()).isEqualTo(new FrameCounts(3, 7, 0, 0));
        rig.pipeline.stop();
        assertThat(rig.carried()).containsEntry("pipeline.version", "1").containsEntry("pipeline.counts", "3 7 0");
    }

    @Test
    void theStateOfALaterVersionIsNotGuessedAt() {
        rig.carried().putAll(Map.of("pipeline.version", "2", "pipeline.seq", "in another form"));
        rig.start(new Ramp(Delivery.RECORDED, 25).allow(25));
        Rig.until(() -> rig.finished);

        assertWholeRamp();
    }

    private void assertWholeRamp() {
        assertThat(rig.detections).isNotEmpty();
        for (int k = 0; k < rig.detections.size(); k++) {
            Detection detection = rig.detections.get(k);
            assertThat(detection.stamp().seq()).isEqualTo(k);
            assertThat(detection.stamp().offsetS()).isEqualTo(k * 0.25);
            assertThat(detection.estimate().noisePower()).isEqualTo(Probe.sumOfFrame(k));
        }
    }
}
