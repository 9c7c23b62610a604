package pelorus.tracker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.report.Detection;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.host.Host;
import pelorus.support.keys.TrackerKeys;
import pelorus.support.settings.Configured;

/** Feeds the gateway's detections to a {@link Tracker}, and hands its events back. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class TrackerComponent implements ReportListener {
    private static final int MAX_WAITING_EVENTS = 1024;

    private final Host host;
    private final TrackerState state;
    private final Tracker tracker;
    private final boolean enabled;
    private final AtomicReference<Gateway> gateway = new AtomicReference<>();

    /** A new pipeline may report its first frames before its service has been bound here. */
    private final Deque<TrackEvent> waiting = new ArrayDeque<>();

    @Activate
    public TrackerComponent(@Reference Host host, Map<String, Object> properties) {
        Settings settings = usable(Configured.from(properties), host);
        this.host = host;
        enabled = TrackerKeys.ENABLED.get(settings);
        state = Handover.take(host.carried());
        tracker = new Tracker(TrackerSettings.from(settings), state);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindGateway(Gateway bound) {
        gateway.set(bound);
    }

    void unbindGateway(Gateway unbound) {
        gateway.compareAndSet(unbound, null);
    }

    @Deactivate
    synchronized void deactivate() {
        Handover.leave(state, host.carried());
    }

    @Override
    public String name() {
        return "tracker";
    }

    @Override
    public synchronized void onDetection(Detection detection) {
        publish(enabled ? tracker.accept(detection) : tracker.endAll());
    }

    @Override
    public synchronized void onSilence() {
        publish(tracker.endAll());
    }

    private void publish(List<TrackEvent> events) {
        waiting.addAll(events);
        Gateway current = gateway.get();
        while (waiting.size() > (current == null ? MAX_WAITING_EVENTS : 0)) {
            TrackEvent oldest = waiting.remove();
            if (current != null) {
                current.publish(oldest);
            }
        }
    }

    private static Settings usable(Settings settings, Host host) {
        try {
            TrackerKeys.ENABLED.get(settings);
            TrackerSettings.from(settings);
            return settings;
        } catch (BadInputException e) {
            host.refuse(e.getMessage());
            return Settings.EMPTY;
        }
    }
}
