package pelorus.console;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.link.Link;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.console.http.Endpoint;
import pelorus.console.http.Listening;
import pelorus.host.Host;
import pelorus.support.keys.GatewayKeys;
import pelorus.support.keys.TrackerKeys;
import pelorus.support.settings.Configured;

/** Serves the console. It stays up while other bundles are swapped, and moves only when its own keys change. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ConsoleComponent {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private final Host host;
    private final LiveFeed feed = new LiveFeed(System::nanoTime);
    private final ServiceRegistration<ReportListener> listener;
    private final AtomicReference<Gateway> gateway = new AtomicReference<>();
    private final AtomicReference<Link> link = new AtomicReference<>();
    private volatile String gatewayId = "";
    private Optional<Endpoint> endpoint = Optional.empty();
    private Optional<Listening> listening = Optional.empty();

    @Activate
    public ConsoleComponent(@Reference Host host, BundleContext context) {
        this.host = host;
        listener = context.registerService(ReportListener.class, feed, null);
    }

    /** Runs once the references are bound, so that the first answer is already true. */
    @Activate
    @Modified
    synchronized void configure(Map<String, Object> properties) {
        try {
            Settings settings = Configured.from(properties);
            gatewayId = GatewayKeys.id(settings);
            Duration longestQuiet = TrackerKeys.INTERVAL.get(settings).plus(TrackerKeys.HOLD.get(settings));
            feed.forgetTracksAfter(2 * longestQuiet.toMillis() / 1e3);
            moveTo(Endpoint.from(settings));
        } catch (BadInputException e) {
            host.refuse(e.getMessage());
        }
    }

    @Deactivate
    synchronized void deactivate() {
        listener.unregister();
        moveTo(Optional.empty());
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindGateway(Gateway bound) {
        gateway.set(bound);
    }

    void unbindGateway(Gateway unbound) {
        gateway.compareAndSet(unbound, null);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindLink(Link bound) {
        link.set(bound);
    }

    void unbindLink(Link unbound) {
        link.compareAndSet(unbound, null);
    }

    private void moveTo(Optional<Endpoint> next) {
        if (!next.equals(endpoint)) {
            listening.ifPresent(Listening::close);
            endpoint = next;
            listening =
                    next.map(place -> Listening.start(place, new Routes(feed, this::snapshot)::answer, RETRY_AFTER));
        }
    }

    private Snapshot snapshot() {
        return new Snapshot(
                gatewayId,
                host.run(),
                Optional.ofNullable(gateway.get()).map(Gateway::state),
                Optional.ofNullable(link.get()).map(Link::state),
                host.bundles(),
                feed.latest(),
                feed.tracks());
    }
}
