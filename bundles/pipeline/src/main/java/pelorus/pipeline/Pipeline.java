package pelorus.pipeline;

import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pelorus.api.Settings;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.report.FrameCounts;
import pelorus.api.report.Gateway;
import pelorus.api.report.GatewayState;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.api.source.Delivery;
import pelorus.api.source.SourceFactory;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.host.Host;
import pelorus.host.Vital;
import pelorus.support.keys.GatewayKeys;
import pelorus.support.settings.Configured;

/** Runs frames through whichever stages it has been given. Stages and listeners may come and go on any thread. */
public class Pipeline implements Gateway, Vital {
    private static final String[] UNCONCERNED_KEYS = {
        "mqtt.", "broker.", "outbox.", "homeassistant.", "update.", "tracker.", "console."
    };
    private static final String LISTENERS_NOTE = "pipeline.listeners";
    private static final String COUNTS_NOTE = "pipeline.counts";

    /** A read of standard input cannot be ended, so the capture thread is not waited for without limit. */
    private static final long CAPTURE_END_MS = 1000;

    private record Running(Session session, Capture capture, Thread captureThread, Thread workerThread) {}

    private final Host host;
    private final Session.Parts parts;
    private volatile Settings settings;
    private volatile @Nullable Running running;

    public Pipeline(Host host, Settings settings, Clock wallClock) {
        this.host = host;
        this.settings = settings;
        Status status = new Status(System::nanoTime);
        parts = new Session.Parts(
                new Sources(), new Stages(), new Dispatcher(status, System::nanoTime), status, wallClock);
        long[] counts = Arrays.stream(
                        host.carried().getOrDefault(COUNTS_NOTE, "0 0 0").split(" "))
                .mapToLong(Long::parseLong)
                .toArray();
        status.resume(new FrameCounts(counts[0], counts[1], counts[2], 0));
        parts.dispatcher()
                .expect(host.carried().getOrDefault(LISTENERS_NOTE, "").lines().toList());
    }

    public synchronized void start() {
        if (running != null) {
            return;
        }
        Session session = new Session(parts, host, settings, !host.carried().containsKey(COUNTS_NOTE));
        Capture capture = new Capture(session, Handover.from(host.carried(), inputName(settings)));
        Running started = new Running(
                session, capture, daemon(capture, "capture"), daemon(new Worker(session, capture), "worker"));
        running = started;
        started.captureThread().start();
        started.workerThread().start();
    }

    /** Computes the frames that are queued, and leaves notes for a successor. */
    public synchronized void stop() {
        Running ending = running;
        if (ending == null) {
            return;
        }
        ending.session().stop();
        parts.sources().closeCurrent();
        ending.session().queue.close();
        try {
            ending.captureThread().join(CAPTURE_END_MS);
            ending.workerThread().join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        parts.status().framesDropped(ending.session().queue.depth());
        parts.stages().discardChain();
        running = null;
        leaveNotes(ending.capture().handover());
        if (host.stopping()) {
            parts.dispatcher().send(ReportListener::onSilence);
        }
    }

    /** A new method takes over between two frames. Other changes reopen the source, a file where it was. */
    public synchronized void configure(Settings changed) {
        Settings before = settings;
        settings = changed;
        Running now = running;
        if (now == null) {
            return;
        }
        if (captureKeys(before).equals(captureKeys(changed))) {
            now.session().changeEstimator(changed);
        } else {
            stop();
            parts.status().clearFaults();
            start();
        }
    }

    public void add(SourceFactory factory) {
        parts.sources().add(factory);
    }

    public void add(FrontEndFactory factory) {
        parts.stages().add(factory);
    }

    public void add(EstimatorFactory factory) {
        parts.stages().add(factory);
    }

    public void add(ReportListener listener) {
        parts.dispatcher().add(listener);
    }

    /** Returns when the source is closed. */
    public void remove(SourceFactory factory) {
        expectSwap();
        parts.sources().remove(factory);
    }

    /** Returns when the frame in hand is done. */
    public void remove(FrontEndFactory factory) {
        expectSwap();
        parts.stages().remove(factory);
    }

    /** Returns when the frame in hand is done. */
    public void remove(EstimatorFactory factory) {
        expectSwap();
        parts.stages().remove(factory);
    }

    public void remove(ReportListener listener) {
        parts.dispatcher().remove(listener);
    }

    @Override
    public GatewayState state() {
        Running now = running;
        return parts.status().state(now == null ? 0 : now.session().queue.depth());
    }

    @Override
    public void publish(TrackEvent event) {
        parts.dispatcher().send(listener -> listener.onTrack(event));
    }

    @Override
    public String name() {
        return "frames";
    }

    @Override
    public Optional<String> fault() {
        return parts.status().anyFault();
    }

    @Override
    public OptionalLong progress() {
        return OptionalLong.of(state().frames().done());
    }

    @Override
    public Duration period() {
        double pace = GatewayKeys.PACE.get(settings);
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
            now.session().stagesMayChange();
        }
    }

    private void leaveNotes(Handover handover) {
        FrameCounts counts = state().frames();
        handover.saveTo(host.carried());
        host.carried().put(COUNTS_NOTE, counts.done() + " " + counts.dropped() + " " + counts.failed());
        host.carried().put(LISTENERS_NOTE, String.join("\n", parts.dispatcher().names()));
    }

    /** Keys that an added bundle brings are kept too, since its source may read them. */
    private static Map<String, String> captureKeys(Settings settings) {
        Map<String, String> keys = new HashMap<>(settings.values());
        keys.keySet()
                .removeAll(Configured.under(settings, UNCONCERNED_KEYS).values().keySet());
        keys.keySet().removeIf(key -> key.startsWith("estimator."));
        return keys;
    }

    private static String inputName(Settings settings) {
        Map<String, String> keys =
                new TreeMap<>(Configured.under(settings, "source.").values());
        keys.remove(GatewayKeys.PACE.name());
        keys.remove(GatewayKeys.STALL_TIMEOUT.name());
        return keys.toString();
    }

    private static Thread daemon(Runnable job, String name) {
        Thread thread = new Thread(job, "pelorus-" + name);
        thread.setDaemon(true);
        return thread;
    }
}
