package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.audio.SampleFrame;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Setup;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.AnyShape;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;
import pelorus.api.track.TrackStage;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.pipeline.chain.Framer;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Failures;

/** The thread that turns queued frames into detections. While it has none, it watches over the source. */
final class FrameWorker implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final Duration WATCH_PERIOD = Duration.ofMillis(200);
    private static final Duration REFUSED_RETRY = Duration.ofSeconds(1);

    /** How long a stop waits for queued frames before it counts them as dropped. */
    private static final Duration DRAIN_TIME = Duration.ofSeconds(2);

    private final PipelineRun run;
    private final CaptureLoop capture;
    private final PipelineStatus status;
    private final Dispatcher dispatcher;
    private final Duration stallLimit;
    private final double pace;
    private Optional<String> skipped = Optional.empty();
    private boolean silent = true;
    private int describedChain;
    private @Nullable Setup described;

    /** What the tracker and the sample listeners need of a frame. */
    private record Computed(Detection detection, Setup setup, BitSet sensors, FrontEnd frontEnd) {}

    FrameWorker(PipelineRun run, CaptureLoop capture) {
        this.run = run;
        this.capture = capture;
        this.status = run.parts.status();
        this.dispatcher = run.parts.dispatcher();
        this.stallLimit = SharedKeys.STALL_TIMEOUT.get(run.settings());
        this.pace = PipelineKeys.PACE.get(run.settings());
    }

    @Override
    public void run() {
        try {
            workUntilDrained();
            if (capture.inputOver()) {
                fallSilent();
                run.await(dispatcher::allDelivered);
                run.host.finish();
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
            Optional<FrameBuffer> frame = run.queue.take(WATCH_PERIOD);
            if (frame.isPresent()) {
                work(frame.get());
            } else if (status.sourceIsLost()) {
                fallSilent();
            }
            run.queue.takeAnnouncement().ifPresent(this::buildChain);
            run.parts.sources().watch(stallLimit, status::sourceLost);
        }
    }

    private void buildChain(StreamFormat format) {
        try {
            run.parts.stages().withChain(run.settings(), format, run.queue.bytes(), Chain::plan);
        } catch (StageMissing | RuntimeException | Error early) {
            LOG.debug("The stages are not ready. The first frame tries again, and reports what is wrong.", early);
        }
    }

    /** The frame waits for as long as there is no chain that the settings allow. */
    private void work(FrameBuffer frame) throws InterruptedException {
        try {
            run.awaitRelease();
            // A recording or a pipe can wait for a slow listener, and then that loses nothing.
            while (frame.label().format().delivery() != Delivery.LIVE
                    && !run.stopping()
                    && dispatcher.anyIsWorthWaitingFor()) {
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

    private boolean tryToCompute(FrameBuffer frame) throws InterruptedException {
        try {
            run.whenStaged(() -> run.parts
                            .stages()
                            .withChain(
                                    run.settings(),
                                    frame.label().format(),
                                    run.queue.bytes(),
                                    chain -> compute(chain, frame)))
                    .ifPresent(computed -> passOn(computed, frame));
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
     * a kill cannot take it, and not on its way there.
     */
    private Optional<Computed> compute(Chain chain, FrameBuffer frame) {
        FrameBuffer.Label label = frame.label();
        FrameStamp stamp = label.cut().stamp();
        Setup setup = describe(chain);
        long startNanos = System.nanoTime();
        try {
            List<String> warnings = new ArrayList<>(label.cut().warnings());
            skipped.ifPresent(warnings::add);
            StageGuard guard = run.parts.stages().guard;
            Duration limit = Collections.max(List.of(
                    PipelineKeys.STAGE_TIMEOUT.get(chain.plan().settings()),
                    Duration.ofMillis(Math.round(1e4 * stamp.durationS()))));
            Spectra spectra = guard.call(StageRegistry.FRONT_END, limit, () -> {
                chain.frontEnd().begin();
                chain.frontEnd().add(frame.samples, 0, label.sampleCount());
                return chain.frontEnd().finish();
            });
            Framer.Cut cut = new Framer.Cut(stamp, warnings, 0, label.cut().carrierRatio());
            Chain.Result result = guard.call(StageRegistry.ESTIMATOR, limit, () -> chain.detect(cut, spectra));
            Optional<AngularSpectrum> spectrum = dispatcher.anyWantsSpectrum()
                    ? Optional.of(guard.call(
                            StageRegistry.ESTIMATOR,
                            limit,
                            () -> chain.estimator().angularSpectrum(spectra)))
                    : Optional.empty();
            double speed = label.format().delivery() == Delivery.RECORDED && pace > 0 ? pace : 1;
            double load = (System.nanoTime() - startNanos) / 1e9 * speed / stamp.durationS();
            status.frameDone(List.copyOf(spectra.channels()), load);
            skipped = Optional.empty();
            silent = false;
            dispatcher.send(result.detection(), spectrum);
            return Optional.of(new Computed(result.detection(), setup, result.sensors(), chain.frontEnd()));
        } catch (BadInputException badSamples) {
            status.frameFailed(stamp.seq(), badSamples.getMessage(), null);
            skipped = Optional.of("frame " + stamp.seq() + " was skipped: " + badSamples.getMessage());
        } catch (RuntimeException | Error bug) {
            status.frameFailed(
                    stamp.seq(), sentence("A stage failed: ", bug), bug instanceof StageGuard.Stalled ? null : bug);
            status.noteBug();
            skipped = Optional.of("frame " + stamp.seq() + " was skipped: a stage failed");
            run.parts.stages().discardChain();
        }
        return Optional.empty();
    }

    private void passOn(Computed computed, FrameBuffer frame) {
        run.track(tracker -> track(tracker, computed.detection()));
        run.share(tracks -> new SampleFrame(
                computed.setup(),
                computed.detection().stamp(),
                frame.samples,
                frame.label().sampleCount(),
                computed.sensors(),
                tracks,
                computed.frontEnd()::corrections));
    }

    private static List<TrackEvent> track(TrackStage tracker, Detection detection) {
        if (!(tracker instanceof AnyShape)
                && detection.estimate().sources().stream()
                        .anyMatch(source -> source.direction().isPresent())) {
            throw ChainPlan.forLinesOnly("The tracker");
        }
        return tracker.accept(detection);
    }

    private static String sentence(String start, Throwable bug) {
        return bug instanceof StageGuard.Stalled ? Failures.reason(bug) : start + bug;
    }

    /** Remembers a chain by its identity alone, since holding it would keep a swapped bundle alive. */
    private Setup describe(Chain chain) {
        if (described == null || describedChain != System.identityHashCode(chain)) {
            describedChain = System.identityHashCode(chain);
            ChainPlan plan = chain.plan();
            Settings settings = plan.settings();
            long memoryBytes =
                    plan.workspaceBytes() + run.queue.bytes() + plan.format().heldBytes();
            described = new Setup(
                    PipelineKeys.SOURCE_TYPE.get(settings),
                    plan.format(),
                    plan.layout(),
                    plan.method(),
                    chain.frontEnd().kernel(),
                    memoryBytes);
            status.running(described);
        }
        return described;
    }

    private void fallSilent() {
        if (!silent) {
            silent = true;
            run.fallSilent();
        }
    }
}
