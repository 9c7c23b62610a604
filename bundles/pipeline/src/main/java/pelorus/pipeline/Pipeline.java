package pelorus.pipeline;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.api.health.ListenerQueues;
import pelorus.api.health.ListenerState;
import pelorus.api.report.Gateway;
import pelorus.api.report.GatewayState;
import pelorus.api.report.TrackEvent;
import pelorus.host.Host;
import pelorus.pipeline.PipelineSwapState.ResumePoint;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.Configured;

/** Runs frames through whichever stages it has been given. Stages and listeners may come and go on any thread. */
final class Pipeline implements Gateway, ListenerQueues {
    private static final String CAPTURE_KEY = "(source|array|frame|frontend|memory|gateway)\\..*";
    private static final String OTHER_SHIPPED_KEY =
            "(estimator|stage|detect|zone|tracker|station|locator|mqtt|broker|update|console|clips|audio|history)\\..*";

    final Host host;
    final Clock wallClock;
    final PipelineStatus status;
    final SourceRegistry sources;
    final StageRegistry stages;
    final Tracking tracking;
    final Dispatcher dispatcher;

    /** Opens once all bundles have started. Until then the input is read, but its frames and its faults wait. */
    final CountDownLatch released = new CountDownLatch(1);

    private volatile Settings settings;
    private volatile @Nullable PipelineRun running;

    Pipeline(Host host, Settings settings, Clock wallClock, LongSupplier nanoClock) {
        this.host = host;
        this.settings = settings;
        this.wallClock = wallClock;
        PipelineSwapState earlier = PipelineSwapState.FORMAT.load(host.carried());
        status = new PipelineStatus(nanoClock);
        earlier.counts().ifPresent(status::resume);
        sources = new SourceRegistry(status);
        stages = new StageRegistry(this::settings, status);
        dispatcher = new Dispatcher(earlier.droppedByListener(), status, nanoClock);
        tracking = new Tracking(this::settings, status, dispatcher);
        if (host.bundles().stream().anyMatch(bundle -> bundle.name().equals("pelorus.mqtt"))) {
            dispatcher.spoolTo(host.dataFolder().resolve("spool"));
        }
    }

    Settings settings() {
        return settings;
    }

    synchronized void start() {
        if (running != null) {
            return;
        }
        PipelineSwapState earlier = PipelineSwapState.FORMAT.load(host.carried());
        status.firstStart = earlier.counts().isEmpty();
        ResumePoint resumePoint = earlier.resumePoint().on(inputName(settings));
        PipelineRun run = new PipelineRun(this, resumePoint);
        if (earlier.counts().isPresent() && !resumePoint.equals(earlier.resumePoint())) {
            tracking.fallSilent(); // A track of the old input must not take over a source of the new one.
        }
        running = run;
        run.start();
    }

    /** Computes the frames that are queued, and leaves its state for a successor. */
    synchronized void stop() {
        PipelineRun run = running;
        if (run != null) {
            run.stop();
            running = null;
            saveSwapState(run.capture.resumePoint());
        }
    }

    /** A new method takes over between two frames. Other changes reopen the source, a file where it was. */
    synchronized void configure(Settings changed) {
        if (running == null || captureKeys(settings).equals(captureKeys(changed))) {
            status.firstStart = false;
            settings = changed;
        } else {
            stop();
            settings = changed;
            status.clearFaults();
            start();
        }
    }

    /** The tracker and the sample listeners have no queue, and are listed only while they fail. */
    @Override
    public List<ListenerState> listeners() {
        List<ListenerState> states = new ArrayList<>(dispatcher.states());
        for (String name : List.of(Tracking.TRACKER, Tracking.SAMPLE_LISTENER)) {
            status.failureOf(name)
                    .ifPresent(failure -> states.add(new ListenerState(name, 0, 0, false, Optional.of(failure))));
        }
        return states;
    }

    @Override
    public GatewayState state() {
        PipelineRun run = running;
        return status.state(
                run == null ? 0 : run.queue.depth(), stages.guard.fault().or(tracking.trackerGuard::fault));
    }

    @Override
    public void publish(TrackEvent event) {
        dispatcher.send(event);
    }

    /** Reports that still wait here cannot go along, so they count as lost. */
    private void saveSwapState(ResumePoint resumePoint) {
        Map<String, Long> dropped = new LinkedHashMap<>();
        dispatcher.states().forEach(queue -> dropped.put(queue.name(), queue.dropped() + queue.waiting()));
        PipelineSwapState.FORMAT.save(
                host.carried(), new PipelineSwapState(resumePoint, Optional.of(state().frames()), dropped));
    }

    static boolean isShipped(Object stage) {
        return stage.getClass().getName().startsWith("pelorus.");
    }

    /** The keys of an added bundle count only while such a bundle offers a source or a front end, which may read them. */
    private Map<String, String> captureKeys(Settings all) {
        boolean shipped = sources.allAreShipped() && stages.frontEndsAreShipped();
        Map<String, String> keys = new HashMap<>(all.values());
        keys.keySet().removeIf(key -> shipped ? !key.matches(CAPTURE_KEY) : key.matches(OTHER_SHIPPED_KEY));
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
