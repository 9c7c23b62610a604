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
import pelorus.console.http.ConsoleAddress;
import pelorus.console.http.ConsoleServer;
import pelorus.host.Host;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Zones;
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
    private volatile Zones zones = Zones.NONE;
    private Optional<ConsoleAddress> endpoint = Optional.empty();
    private Optional<ConsoleServer> listening = Optional.empty();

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
            gatewayId = SharedKeys.gatewayId(settings);
            zones = Zones.of(settings);
            Duration longestQuiet = SharedKeys.TRACK_INTERVAL.get(settings).plus(SharedKeys.TRACK_HOLD.get(settings));
            feed.forgetTracksAfter(2 * longestQuiet.toMillis() / 1e3);
            moveTo(ConsoleAddress.from(settings));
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

    private void moveTo(Optional<ConsoleAddress> next) {
        if (!next.equals(endpoint)) {
            listening.ifPresent(ConsoleServer::close);
            endpoint = next;
            listening = next.map(
                    place -> ConsoleServer.start(place, new Routes(feed, this::snapshot)::answer, RETRY_AFTER));
        }
    }

    private ConsoleSnapshot snapshot() {
        return new ConsoleSnapshot(
                gatewayId,
                host.run(),
                GatewayHealth.of(gateway.get(), link.get(), HostReport.of(host)),
                host.bundles(),
                feed.latest(),
                feed.tracks(),
                zones);
    }
}
