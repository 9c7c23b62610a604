package pelorus.pipeline;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import pelorus.api.Settings;
import pelorus.api.audio.SampleFrame;
import pelorus.api.audio.SampleListener;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.api.track.TrackStage;
import pelorus.host.Host;
import pelorus.pipeline.chain.PipelineKeys;

/** What the capture thread and the worker share, from one start to the next stop. */
final class PipelineRun {
    private static final Duration RETRY = Duration.ofMillis(20);
    private static final Duration SLOW_RETRY = Duration.ofMillis(250);

    /** A swap is over well within this, and is no fault. */
    static final Duration SWAP_TIME = Duration.ofSeconds(2);

    /** The parts that outlive a run. */
    record Parts(
            SourceRegistry sources,
            StageRegistry stages,
            TrackerSlot tracker,
            SampleListeners samples,
            Dispatcher dispatcher,
            PipelineStatus status,
            Clock wallClock,
            CountDownLatch released) {}

    /** A step that may need a stage that is away. */
    @FunctionalInterface
    interface Step<T> {
        T run() throws StageMissing;
    }

    final Parts parts;
    final Host host;
    final FrameQueue queue;
    private final CountDownLatch stop = new CountDownLatch(1);
    private volatile boolean firstStart;
    private volatile Settings settings;

    PipelineRun(Parts parts, Host host, Settings settings, boolean firstStart) {
        this.parts = parts;
        this.host = host;
        this.settings = settings;
        this.firstStart = firstStart;
        this.queue = new FrameQueue(parts.status()::queueOverflowed);
    }

    /** Runs the tracker, and sends on the events that it returns. */
    void track(Function<TrackStage, List<TrackEvent>> step) {
        Duration timeout = PipelineKeys.STAGE_TIMEOUT.get(settings);
        parts.tracker()
                .call(timeout, step)
                .forEach(event -> parts.dispatcher().send(parts.samples().withClip(timeout, event)));
    }

    /** Hands a frame's samples on, with the tracks that live in it. */
    void share(Function<List<TrackEvent>, SampleFrame> frame) {
        Duration timeout = PipelineKeys.STAGE_TIMEOUT.get(settings);
        parts.samples()
                .call(
                        timeout,
                        () -> frame.apply(parts.tracker().call(timeout, TrackStage::living)),
                        SampleListener::onSamples);
    }

    /** No frame follows for now. */
    void fallSilent() {
        track(TrackStage::endAll);
        parts.samples()
                .call(PipelineKeys.STAGE_TIMEOUT.get(settings), () -> this, (listener, run) -> listener.onSilence());
        parts.dispatcher().send(ReportListener::onSilence);
    }

    Settings settings() {
        return settings;
    }

    void changeEstimator(Settings changed) {
        stagesMayChange();
        settings = changed;
    }

    /** From now on a missing stage may be on its way, and is waited for. */
    void stagesMayChange() {
        firstStart = false;
    }

    /** Tells the host of settings that cannot work, once for as long as that lasts. */
    void refuse(String causeAndCure) {
        if (parts.status().noteRefusal(causeAndCure)) {
            host.refuse(causeAndCure);
        }
    }

    /** Returns once all bundles have started, and throws if the run stops first. */
    void awaitRelease() throws InterruptedException {
        while (!parts.released().await(RETRY.toNanos(), TimeUnit.NANOSECONDS)) {
            pause(Duration.ZERO);
        }
    }

    void stop() {
        stop.countDown();
    }

    boolean stopping() {
        return stop.getCount() == 0;
    }

    /** Throws if the run stops meanwhile. */
    void pause(Duration time) throws InterruptedException {
        if (awaitStop(time)) {
            throw new InterruptedException();
        }
    }

    void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            pause(RETRY.multipliedBy(5));
        }
    }

    /** Repeats the step until its stage is there. At the first start none is on its way, so the settings are wrong. */
    <T> T whenStaged(Step<T> step) throws InterruptedException {
        long sinceNanos = System.nanoTime();
        while (true) {
            try {
                return step.run();
            } catch (StageMissing missing) {
                if (firstStart && parts.released().getCount() == 0) {
                    firstStart = false;
                    refuse(missing.what());
                }
                boolean overdue = System.nanoTime() - sinceNanos > SWAP_TIME.toNanos();
                if (overdue) {
                    parts.status().stageUnusable(missing.what());
                }
                if (stopping()) {
                    throw new InterruptedException();
                }
                // A stop ends the wait but not the step, whose stage may have come meanwhile.
                awaitStop(overdue ? SLOW_RETRY : RETRY);
            }
        }
    }

    private boolean awaitStop(Duration time) throws InterruptedException {
        return stop.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }
}
