package pelorus.pipeline;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.api.audio.SampleListener;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.health.ListenerQueues;
import pelorus.api.health.ListenerState;
import pelorus.api.report.Gateway;
import pelorus.api.report.GatewayState;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.SourceFactory;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.track.TrackStage;
import pelorus.host.Host;
import pelorus.host.Vital;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.StallVital;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Threads;
import pelorus.support.settings.Configured;

/** Runs frames through whichever stages it has been given. Stages and listeners may come and go on any thread. */
final class Pipeline implements Gateway, ListenerQueues, Vital {
    private static final String[] CAPTURE_KEYS = {"source.", "array.", "frame.", "frontend.", "memory.", "gateway."};
    private static final String[] OTHER_SHIPPED_KEYS = {
        "estimator.",
        "stage.",
        "detect.",
        "zone.",
        "tracker.",
        "mqtt.",
        "broker.",
        "update.",
        "console.",
        "clips.",
        "audio.",
        "history."
    };

    /** A read of standard input cannot be ended, so the capture thread is not waited for without limit. */
    private static final long CAPTURE_END_MS = 1000;

    private record Running(PipelineRun run, CaptureLoop capture, Thread captureThread, Thread workerThread) {}

    private final Host host;
    private final PipelineRun.Parts parts;
    private volatile Settings settings;
    private volatile @Nullable Running running;

    Pipeline(Host host, Settings settings, Clock wallClock) {
        this.host = host;
        this.settings = settings;
        PipelineStatus status = new PipelineStatus(System::nanoTime);
        PipelineSwapState earlier = PipelineSwapState.FORMAT.load(host.carried());
        earlier.counts().ifPresent(status::resume);
        Dispatcher dispatcher = new Dispatcher(earlier.droppedByListener(), status, System::nanoTime);
        if (host.bundles().stream().anyMatch(bundle -> bundle.name().equals("pelorus.mqtt"))) {
            dispatcher.spoolTo(new Spool(host.dataFolder().resolve("spool")));
        }
        parts = new PipelineRun.Parts(
                new SourceRegistry(),
                new StageRegistry(),
                new TrackerSlot(status),
                new SampleListeners(status),
                dispatcher,
                status,
                wallClock,
                new CountDownLatch(1));
    }

    /** All bundles have started. Until then the input is read, but its frames and its faults wait. */
    void release() {
        parts.released().countDown();
    }

    synchronized void start() {
        if (running != null) {
            return;
        }
        PipelineSwapState earlier = PipelineSwapState.FORMAT.load(host.carried());
        PipelineRun run =
                new PipelineRun(parts, host, settings, earlier.counts().isEmpty());
        ResumePoint resumePoint = earlier.resumePoint().on(inputName(settings));
        if (earlier.counts().isPresent() && !resumePoint.equals(earlier.resumePoint())) {
            run.fallSilent(); // A track of the old input must not take over a source of the new one.
        }
        CaptureLoop capture = new CaptureLoop(run, resumePoint);
        Running started = new Running(
                run,
                capture,
                Threads.daemon("capture", capture),
                Threads.daemon("worker", new FrameWorker(run, capture)));
        running = started;
        started.captureThread().start();
        started.workerThread().start();
    }

    /** Computes the frames that are queued, and leaves its state for a successor. */
    synchronized void stop() {
        Running ending = running;
        if (ending == null) {
            return;
        }
        ending.run().stop();
        List<StageGuard> guards = List.of(parts.stages().guard, parts.tracker().guard, parts.samples().guard);
        guards.forEach(StageGuard::hurry);
        parts.sources().closeCurrent();
        ending.run().queue.close();
        try {
            ending.captureThread().join(CAPTURE_END_MS);
            ending.workerThread().join();
            if (host.stopping()) {
                ending.run().fallSilent();
            }
            parts.dispatcher().flush();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        parts.status().framesDropped(ending.run().queue.depth());
        parts.stages().discardChain();
        guards.forEach(StageGuard::close);
        running = null;
        saveSwapState(ending.capture().resumePoint());
    }

    /** A new method takes over between two frames. Other changes reopen the source, a file where it was. */
    synchronized void configure(Settings changed) {
        Settings before = settings;
        settings = changed;
        Running now = running;
        if (now == null) {
            return;
        }
        if (captureKeys(before).equals(captureKeys(changed))) {
            now.run().changeEstimator(changed);
        } else {
            stop();
            parts.status().clearFaults();
            start();
        }
    }

    void add(SourceFactory factory) {
        parts.sources().add(factory);
    }

    void add(FrontEndFactory factory) {
        parts.stages().add(factory);
    }

    void add(EstimatorFactory factory) {
        parts.stages().add(factory);
    }

    void add(TrackStage tracker) {
        parts.tracker().add(tracker);
    }

    void add(SampleListener listener) {
        parts.samples().add(listener);
    }

    void add(ReportListener listener) {
        parts.dispatcher().add(listener);
    }

    /** Returns when the source is closed. */
    void remove(SourceFactory factory) {
        expectSwap();
        parts.sources().remove(factory);
    }

    /** Returns when the frame in hand is done. */
    void remove(FrontEndFactory factory) {
        expectSwap();
        parts.stages().remove(factory);
        parts.status().forgetBugs();
    }

    /** Returns when the frame in hand is done. */
    void remove(EstimatorFactory factory) {
        expectSwap();
        parts.stages().remove(factory);
        parts.status().forgetBugs();
    }

    void remove(TrackStage tracker) {
        parts.tracker().remove(tracker);
    }

    void remove(SampleListener listener) {
        parts.samples().remove(listener);
    }

    /** Returns when the listener has taken what was waiting for it, or soon if it does not. */
    void remove(ReportListener listener) {
        Threads.untilInterrupted(() -> parts.dispatcher().remove(listener));
    }

    /** The tracker and the sample listeners have no queue, and are listed only while they fail. */
    @Override
    public List<ListenerState> listeners() {
        Optional<String> failure = parts.status().failureOf(TrackerSlot.NAME);
        List<ListenerState> states = new ArrayList<>(parts.dispatcher().states());
        if (failure.isPresent()) {
            states.add(new ListenerState(TrackerSlot.NAME, 0, 0, false, failure));
        }
        parts.samples().state().ifPresent(states::add);
        return states;
    }

    @Override
    public GatewayState state() {
        Running now = running;
        return parts.status()
                .state(
                        now == null ? 0 : now.run().queue.depth(),
                        parts.stages().guard.fault().or(parts.tracker().guard::fault));
    }

    List<StallVital> stallVitals() {
        return PipelineStalls.of(this, parts, () -> settings);
    }

    @Override
    public void publish(TrackEvent event) {
        parts.dispatcher().send(event);
    }

    @Override
    public String name() {
        return "frames";
    }

    @Override
    public Optional<String> fault() {
        return GatewayHealth.of(this, null, Optional.empty()).frameFault();
    }

    /** A frame counts once the listeners have it, so that a change that blocks one of them does not pass early. */
    @Override
    public OptionalLong progress() {
        return OptionalLong.of(
                Math.max(0, state().frames().done() - parts.dispatcher().lag()));
    }

    @Override
    public Duration period() {
        double pace = PipelineKeys.PACE.get(settings);
        return state().setup()
                .map(setup -> {
                    double frameS =
                            setup.layout().frameSamples() / setup.format().rateHz();
                    boolean paced = setup.format().delivery() == Delivery.RECORDED && pace > 0;
                    return Duration.ofMillis(Math.round(1e3 * Math.min(paced ? frameS / pace : frameS, 3600)));
                })
                .orElse(Duration.ZERO);
    }

    private void expectSwap() {
        Running now = running;
        if (now != null) {
            now.run().stagesMayChange();
        }
    }

    /** Reports that still wait here cannot go along, so they count as lost. */
    private void saveSwapState(ResumePoint resumePoint) {
        Map<String, Long> dropped = new LinkedHashMap<>();
        parts.dispatcher().states().forEach(queue -> dropped.put(queue.name(), queue.dropped() + queue.waiting()));
        PipelineSwapState.FORMAT.save(
                host.carried(), new PipelineSwapState(resumePoint, Optional.of(state().frames()), dropped));
    }

    static boolean isShipped(Object stage) {
        return stage.getClass().getName().startsWith("pelorus.");
    }

    /** The keys of an added bundle count only while such a bundle offers a source or a front end, which may read them. */
    private Map<String, String> captureKeys(Settings all) {
        if (parts.sources().allAreShipped() && parts.stages().frontEndsAreShipped()) {
            return Configured.under(all, CAPTURE_KEYS).values();
        }
        Map<String, String> keys = new HashMap<>(all.values());
        keys.keySet()
                .removeAll(Configured.under(all, OTHER_SHIPPED_KEYS).values().keySet());
        return keys;
    }

    private static String inputName(Settings settings) {
        Map<String, String> keys =
                new TreeMap<>(Configured.under(settings, "source.").values());
        keys.remove(PipelineKeys.PACE.name());
        keys.remove(SharedKeys.STALL_TIMEOUT.name());
        return keys.toString();
    }
}
