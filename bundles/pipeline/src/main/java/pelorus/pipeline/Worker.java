package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.ReportListener;
import pelorus.api.report.Setup;
import pelorus.api.source.Delivery;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.keys.GatewayKeys;
import pelorus.support.keys.SourceKeys;

/** The thread that turns queued frames into detections. While it has none, it watches over the source. */
final class Worker implements Runnable {
    private static final Duration WATCH_PERIOD = Duration.ofMillis(200);
    private static final Duration REFUSED_RETRY = Duration.ofSeconds(1);

    /** How long a stop waits for queued frames before it counts them as dropped. */
    private static final Duration DRAIN_TIME = Duration.ofSeconds(2);

    private final Session session;
    private final Capture capture;
    private final Status status;
    private final Dispatcher dispatcher;
    private final Duration stallLimit;
    private final double pace;
    private Optional<String> skipped = Optional.empty();
    private boolean silent = true;
    private int describedChain;

    Worker(Session session, Capture capture) {
        this.session = session;
        this.capture = capture;
        this.status = session.parts.status();
        this.dispatcher = session.parts.dispatcher();
        this.stallLimit = GatewayKeys.STALL_TIMEOUT.get(session.settings());
        this.pace = GatewayKeys.PACE.get(session.settings());
    }

    @Override
    public void run() {
        try {
            workUntilDrained();
            if (capture.inputOver()) {
                fallSilent();
                session.await(dispatcher::allDelivered);
                session.host.finish();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void workUntilDrained() throws InterruptedException {
        long lastRunningNanos = System.nanoTime();
        while (!session.queue.drained()) {
            if (!session.stopping()) {
                lastRunningNanos = System.nanoTime();
            } else if (System.nanoTime() - lastRunningNanos > DRAIN_TIME.toNanos()) {
                return;
            }
            Optional<Frame> frame = session.queue.take(WATCH_PERIOD);
            if (frame.isPresent()) {
                work(frame.get());
            } else if (status.sourceIsLost()) {
                fallSilent();
            }
            session.parts.sources().closeIfStalled(stallLimit);
        }
    }

    /** The frame waits for as long as there is no chain that the settings allow. */
    private void work(Frame frame) throws InterruptedException {
        try {
            while (!tryToCompute(frame)) {
                session.pause(REFUSED_RETRY);
            }
        } catch (InterruptedException stopped) {
            status.framesDropped(1);
            throw stopped;
        } finally {
            session.queue.release(frame);
        }
    }

    private boolean tryToCompute(Frame frame) throws InterruptedException {
        try {
            return session.whenStaged(() -> session.parts
                    .stages()
                    .withChain(session.settings(), frame.label().format(), session.queue.bytes(), chain -> {
                        // Reported under the stages' lock: a swap that stops a stage and then MQTT finds the
                        // detection in the outbox, where a kill cannot take it, and not on its way there.
                        compute(chain, frame).ifPresent(this::report);
                        return true;
                    }));
        } catch (BadInputException unfit) {
            session.refuse(unfit.getMessage());
        } catch (RuntimeException | Error bug) {
            status.stageUnusable("A stage could not be set up: " + bug);
        }
        return false;
    }

    private record Outcome(Detection detection, Optional<AngularSpectrum> spectrum) {}

    private Optional<Outcome> compute(Chain chain, Frame frame) {
        Frame.Label label = frame.label();
        FrameStamp stamp = label.cut().stamp();
        describe(chain);
        long startNanos = System.nanoTime();
        try {
            List<String> warnings = new ArrayList<>(label.cut().warnings());
            skipped.ifPresent(warnings::add);
            chain.frontEnd().begin();
            chain.frontEnd().add(frame.samples, 0, label.sampleCount());
            Chain.Result result = chain.detect(stamp, warnings);
            Optional<AngularSpectrum> spectrum = dispatcher.anyWantsSpectrum()
                    ? Optional.of(chain.estimator().angularSpectrum(result.spectra()))
                    : Optional.empty();
            double speed = label.format().delivery() == Delivery.RECORDED && pace > 0 ? pace : 1;
            double load = (System.nanoTime() - startNanos) / 1e9 * speed / stamp.durationS();
            status.frameDone(List.copyOf(result.spectra().channels()), load);
            skipped = Optional.empty();
            return Optional.of(new Outcome(result.detection(), spectrum));
        } catch (BadInputException badSamples) {
            status.frameFailed(stamp.seq(), badSamples.getMessage(), null);
            skipped = Optional.of("frame " + stamp.seq() + " was skipped: " + badSamples.getMessage());
        } catch (RuntimeException | Error bug) {
            status.frameFailed(stamp.seq(), "A stage failed: " + bug, bug);
            skipped = Optional.of("frame " + stamp.seq() + " was skipped: a stage failed");
            session.parts.stages().discardChain();
        }
        return Optional.empty();
    }

    /** Remembers a chain by its identity alone, since holding it would keep a swapped bundle alive. */
    private void describe(Chain chain) {
        if (describedChain != System.identityHashCode(chain)) {
            describedChain = System.identityHashCode(chain);
            ChainPlan plan = chain.plan();
            Settings settings = plan.settings();
            long memoryBytes = plan.workspaceBytes()
                    + session.queue.bytes()
                    + plan.format().heldBytes();
            status.running(new Setup(
                    SourceKeys.TYPE.get(settings),
                    plan.format(),
                    plan.layout(),
                    plan.method(),
                    chain.frontEnd().kernel(),
                    memoryBytes));
        }
    }

    private void report(Outcome outcome) {
        Detection detection = outcome.detection();
        silent = false;
        dispatcher.send(listener -> listener.onDetection(detection));
        outcome.spectrum().ifPresent(spectrum -> dispatcher.sendToWatchers(listener -> listener.onSpectrum(spectrum)));
    }

    private void fallSilent() {
        if (!silent) {
            silent = true;
            dispatcher.send(ReportListener::onSilence);
        }
    }
}
