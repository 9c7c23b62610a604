package pelorus.pipeline;

import static pelorus.pipeline.StageRegistry.ESTIMATOR;
import static pelorus.pipeline.StageRegistry.FRONT_END;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.audio.SampleFrame;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Setup;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.Framer;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Failures;

/** The thread that turns queued frames into detections. While it has none, it watches over the source. */
final class FrameWorker implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final Duration WATCH_PERIOD = Duration.ofMillis(200);
    private static final Duration REFUSED_RETRY = Duration.ofSeconds(1);
    private static final Duration DELIVERY_POLL = Duration.ofMillis(100);

    /** How long a stop waits for queued frames before it counts them as dropped. */
    private static final Duration DRAIN_TIME = Duration.ofSeconds(2);

    private final PipelineRun run;
    private final StageRegistry stages;
    private final PipelineStatus status;
    private final Dispatcher dispatcher;
    private final Duration stallLimit;
    private final double pace;
    private Optional<String> skipped = Optional.empty();
    private boolean silent = true;

    FrameWorker(PipelineRun run) {
        this.run = run;
        stages = run.pipeline.stages;
        status = run.pipeline.status;
        dispatcher = run.pipeline.dispatcher;
        stallLimit = SharedKeys.STALL_TIMEOUT.get(run.pipeline.settings());
        pace = PipelineKeys.PACE.get(run.pipeline.settings());
    }

    @Override
    public void run() {
        try {
            workUntilDrained();
            if (run.capture.inputOver()) {
                fallSilent();
                while (!dispatcher.allDelivered()) {
                    run.pause(DELIVERY_POLL);
                }
                run.pipeline.host.finish();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void workUntilDrained() throws InterruptedException {
        long lastRunningNanos = System.nanoTime();
        while (!run.queue.drained()) {
            if (!run.stopping()) {
                lastRunningNanos = System.nanoTime();
            } else if (System.nanoTime() - lastRunningNanos > DRAIN_TIME.toNanos()) {
                return;
            }
            Optional<FrameQueue.Frame> frame = run.queue.take(WATCH_PERIOD);
            if (frame.isPresent()) {
                work(frame.get());
            } else if (status.sourceIsLost()) {
                fallSilent();
            }
            run.queue.takeAnnouncement().ifPresent(this::buildChain);
            run.pipeline.sources.watch(stallLimit);
        }
    }

    private void buildChain(StreamFormat format) {
        try {
            stages.withChain(format, run.queue.bytes(), StageRegistry.Built::setup);
        } catch (StageMissing | RuntimeException | Error early) {
            LOG.debug("The stages are not ready. The first frame tries again, and reports what is wrong.", early);
        }
    }

    /** The frame waits for as long as there is no chain that the settings allow. */
    private void work(FrameQueue.Frame frame) throws InterruptedException {
        try {
            run.awaitRelease();
            // A recording or a pipe can wait for a slow listener, and then that loses nothing.
            while (frame.format().delivery() != Delivery.LIVE && !run.stopping() && dispatcher.anyIsWorthWaitingFor()) {
                Thread.sleep(1);
            }
            while (!tryToCompute(frame)) {
                run.pause(REFUSED_RETRY);
            }
        } catch (InterruptedException stopped) {
            status.framesDropped(1);
            throw stopped;
        } finally {
            run.queue.release(frame);
        }
    }

    private boolean tryToCompute(FrameQueue.Frame frame) throws InterruptedException {
        try {
            run.whenStaged(() -> stages.withChain(frame.format(), run.queue.bytes(), built -> compute(built, frame)))
                    .ifPresent(Runnable::run);
            return true;
        } catch (BadInputException unfit) {
            run.refuse(unfit.getMessage());
        } catch (RuntimeException | Error bug) {
            status.stageUnusable(sentence("A stage could not be set up: ", bug));
            status.noteBug();
        }
        return false;
    }

    /**
     * It reports under the stages' lock: a swap that stops a stage and then MQTT finds the detection in the outbox, where
     * a kill cannot take it, and not on its way there. It returns the tracking of the frame, which is done outside that lock.
     */
    private Optional<Runnable> compute(StageRegistry.Built built, FrameQueue.Frame frame) {
        Chain chain = built.chain();
        FrameStamp stamp = frame.cut().stamp();
        status.running(built.setup());
        long startNanos = System.nanoTime();
        try {
            List<String> warnings = new ArrayList<>(frame.cut().warnings());
            skipped.ifPresent(warnings::add);
            Duration tenFrames = Duration.ofMillis(Math.round(1e4 * stamp.durationS()));
            Spectra spectra = stages.guard.call(FRONT_END, tenFrames, () -> {
                chain.frontEnd().begin();
                chain.frontEnd().add(frame.samples(), 0, frame.sampleCount());
                return chain.frontEnd().finish();
            });
            Framer.Cut cut = new Framer.Cut(stamp, warnings, 0, frame.cut().carrierRatio());
            Chain.Result result = stages.guard.call(ESTIMATOR, tenFrames, () -> chain.detect(cut, spectra));
            Optional<AngularSpectrum> spectrum = dispatcher.anyWantsSpectrum()
                    ? Optional.of(stages.guard.call(
                            ESTIMATOR, tenFrames, () -> chain.estimator().angularSpectrum(spectra)))
                    : Optional.empty();
            double speed = frame.format().delivery() == Delivery.RECORDED && pace > 0 ? pace : 1;
            double load = (System.nanoTime() - startNanos) / 1e9 * speed / stamp.durationS();
            status.frameDone(List.copyOf(spectra.channels()), load);
            skipped = Optional.empty();
            silent = false;
            dispatcher.send(result.detection(), spectrum);
            return Optional.of(tracking(built, frame, result.detection(), result.sensors()));
        } catch (BadInputException badSamples) {
            status.frameFailed(stamp.seq(), badSamples.getMessage(), null);
            skipped = Optional.of("frame " + stamp.seq() + " was skipped: " + badSamples.getMessage());
        } catch (RuntimeException | Error bug) {
            status.frameFailed(
                    stamp.seq(), sentence("A stage failed: ", bug), bug instanceof StageGuard.Stalled ? null : bug);
            status.noteBug();
            skipped = Optional.of("frame " + stamp.seq() + " was skipped: a stage failed");
            stages.discardChain();
        }
        return Optional.empty();
    }

    private Runnable tracking(StageRegistry.Built built, FrameQueue.Frame frame, Detection detection, BitSet sensors) {
        FrontEnd frontEnd = built.chain().frontEnd();
        Setup setup = built.setup();
        Function<List<TrackEvent>, SampleFrame> samples = tracks -> new SampleFrame(
                setup, detection.stamp(), frame.samples(), frame.sampleCount(), sensors, tracks, frontEnd::corrections);
        return () -> run.pipeline.tracking.accept(detection, samples);
    }

    private static String sentence(String start, Throwable bug) {
        return bug instanceof StageGuard.Stalled ? Failures.reason(bug) : start + bug;
    }

    private void fallSilent() {
        if (!silent) {
            silent = true;
            run.pipeline.tracking.fallSilent();
        }
    }
}
