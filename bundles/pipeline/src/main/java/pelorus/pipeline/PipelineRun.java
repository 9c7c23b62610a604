package pelorus.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import pelorus.pipeline.PipelineSwapState.ResumePoint;
import pelorus.support.io.Threads;

/** The capture thread and the worker, and what they share, from one start to the next stop. */
final class PipelineRun {
    private static final Duration RETRY = Duration.ofMillis(20);
    private static final Duration SLOW_RETRY = Duration.ofMillis(250);

    /** A swap is over well within this, and is no fault. */
    static final Duration SWAP_TIME = Duration.ofSeconds(2);

    /** A read of standard input cannot be ended, so the capture thread is not waited for without limit. */
    private static final long CAPTURE_END_MS = 1000;

    /** A step that may need a stage that is away. */
    @FunctionalInterface
    interface Step<T> {
        T run() throws StageMissing;
    }

    final Pipeline pipeline;
    final FrameQueue queue;
    final CaptureLoop capture;
    private final Thread captureThread;
    private final Thread workerThread;
    private final CountDownLatch stop = new CountDownLatch(1);

    PipelineRun(Pipeline pipeline, ResumePoint resumePoint) {
        this.pipeline = pipeline;
        queue = new FrameQueue(pipeline.status::queueOverflowed);
        capture = new CaptureLoop(this, resumePoint);
        captureThread = Threads.daemon("capture", capture);
        workerThread = Threads.daemon("worker", new FrameWorker(this));
    }

    void start() {
        captureThread.start();
        workerThread.start();
    }

    /** Computes the frames that are queued, and lets go of the stages. */
    void stop() {
        stop.countDown();
        Tracking tracking = pipeline.tracking;
        List<StageGuard> guards = List.of(pipeline.stages.guard, tracking.trackerGuard, tracking.listenerGuard);
        guards.forEach(StageGuard::hurry);
        pipeline.sources.closeCurrent();
        queue.close();
        Threads.untilInterrupted(() -> {
            captureThread.join(CAPTURE_END_MS);
            workerThread.join();
            if (pipeline.host.stopping()) {
                tracking.fallSilent();
            }
            pipeline.dispatcher.flush();
        });
        pipeline.status.framesDropped(queue.depth());
        pipeline.stages.discardChain();
        guards.forEach(StageGuard::close);
    }

    /** Tells the host of settings that cannot work, once for as long as that lasts. */
    void refuse(String causeAndCure) {
        if (pipeline.status.noteRefusal(causeAndCure)) {
            pipeline.host.refuse(causeAndCure);
        }
    }

    /** Returns once all bundles have started, and throws if the run stops first. */
    void awaitRelease() throws InterruptedException {
        while (!pipeline.released.await(RETRY.toNanos(), TimeUnit.NANOSECONDS)) {
            pause(Duration.ZERO);
        }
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

    /** Repeats the step until its stage is there. At the first start none is on its way, so the settings are wrong. */
    <T> T whenStaged(Step<T> step) throws InterruptedException {
        long sinceNanos = System.nanoTime();
        while (true) {
            try {
                return step.run();
            } catch (StageMissing missing) {
                if (pipeline.status.firstStart && pipeline.released.getCount() == 0) {
                    pipeline.status.firstStart = false;
                    refuse(missing.what());
                }
                boolean overdue = System.nanoTime() - sinceNanos > SWAP_TIME.toNanos();
                if (overdue) {
                    pipeline.status.stageUnusable(missing.what());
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
