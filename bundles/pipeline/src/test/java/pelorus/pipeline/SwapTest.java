package pelorus.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.source.Delivery;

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
                    rig.pipeline.remove(file);
                    assertThat(file.stillOpen).hasValue(0);
                    rig.pipeline.add(file);
                }
                case 1 -> {
                    rig.pipeline.remove(rig.frontEnd);
                    rig.pipeline.add(rig.frontEnd);
                }
                case 2 -> {
                    rig.pipeline.remove(rig.estimator);
                    rig.pipeline.add(rig.estimator);
                }
                case 3 -> {
                    rig.pipeline.remove(rig);
                    rig.pipeline.add(rig);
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

        rig.pipeline.remove(old);
        rig.pipeline.add(new Ramp(Delivery.RECORDED, 100).allow(100));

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
            rig.pipeline.remove(rig.estimator);
            removed.complete(null);
        });
        remover.start();
        Rig.until(() -> remover.getState() == Thread.State.WAITING);
        assertThat(removed).isNotDone();
        mayLeave.release();
        removed.join();
        assertThat(rig.detections).as("reported before the removal returns").hasSize(1);
        rig.pipeline.add(new Probe.Echoing("2"));

        Rig.until(() -> rig.finished);
        assertThat(rig.detections).extracting(each -> each.estimate().method()).containsExactly("auto1", "auto2");
    }

    @Test
    void aLiveSourceThatIsReopenedCountsAndReportsItsGap() {
        Ramp old = new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(35);
        rig.start(old);
        Rig.until(() -> old.allowed.availablePermits() == 0 && rig.detections.size() == 1);

        rig.pipeline.remove(old);
        rig.pipeline.add(new Ramp(Delivery.LIVE, Long.MAX_VALUE).allow(25));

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
