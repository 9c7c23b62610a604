package pelorus.console;

import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.audio.Recorder;
import pelorus.api.link.Link;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.report.Setup;
import pelorus.api.spectra.Layout;
import pelorus.api.station.SiteMap;
import pelorus.api.station.StationSource;
import pelorus.console.http.ConsoleAddress;
import pelorus.console.http.ConsoleServer;
import pelorus.console.keys.ConsoleKeys;
import pelorus.host.Host;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.PartWarnings;
import pelorus.support.settings.Configured;

/** Serves the console. It stays up while other bundles are swapped, and moves only when its own keys change. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ConsoleComponent {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private final Host host;
    private final LiveFeed feed = new LiveFeed(System::nanoTime);
    private final ServiceRegistration<ReportListener> listener;
    private final Routes routes;
    private final Map<String, ConsoleServer> servers = new HashMap<>();
    private volatile Optional<String> tiles = Optional.empty();
    private volatile String gatewayId = "";
    private volatile Settings site = Settings.EMPTY;

    @Reference(cardinality = OPTIONAL)
    private volatile @Nullable Gateway gateway;

    @Reference(cardinality = OPTIONAL)
    private volatile @Nullable Link link;

    @Reference(cardinality = OPTIONAL)
    private volatile @Nullable SiteMap locator;

    @Reference(cardinality = OPTIONAL)
    private volatile @Nullable StationSource stations;

    @Reference(cardinality = OPTIONAL)
    private volatile @Nullable Recorder recorder;

    @Activate
    public ConsoleComponent(@Reference Host host, BundleContext context) {
        this.host = host;
        routes = new Routes(
                feed,
                this::snapshot,
                new HeardFiles(host.dataFolder()),
                () -> Optional.ofNullable(recorder),
                () -> Optional.ofNullable(locator),
                this::kraken,
                () -> tiles);
        listener = context.registerService(ReportListener.class, feed, null);
    }

    /** Runs once the references are bound, so that the first answer is already true. */
    @Activate
    @Modified
    synchronized void configure(Map<String, Object> properties) {
        try {
            Settings settings = Configured.from(properties);
            gatewayId = SharedKeys.gatewayId(settings);
            site = settings;
            Duration longestQuiet = SharedKeys.TRACK_INTERVAL.get(settings).plus(SharedKeys.TRACK_HOLD.get(settings));
            feed.forgetTracksAfter(2 * longestQuiet.toMillis() / 1e3);
            tiles = ConsoleKeys.TILES.find(settings);
            serve("The console", ConsoleAddress.from(settings), routes::answer);
            serve("KrakenSDR's output", ConsoleAddress.ofKraken(settings), routes::answerKraken);
        } catch (BadInputException e) {
            host.refuse(e.getMessage());
        }
    }

    @Deactivate
    synchronized void deactivate() {
        listener.unregister();
        servers.values().forEach(ConsoleServer::close);
    }

    /** A server moves only if its address has changed, and closes if it has none. */
    private void serve(String name, Optional<ConsoleAddress> address, ConsoleServer.Handler handler) {
        ConsoleServer old = servers.get(name);
        if (old != null && !address.equals(Optional.of(old.address))) {
            servers.remove(name);
            old.close();
        }
        if (address.isPresent() && !servers.containsKey(name)) {
            servers.put(name, new ConsoleServer(name, address.get(), handler, RETRY_AFTER));
        }
    }

    private KrakenOutput kraken() {
        Optional<Layout> layout = Optional.ofNullable(gateway)
                .flatMap(pipeline -> pipeline.state().setup())
                .map(Setup::layout);
        double carrierHz = layout.filter(own -> !own.wideband())
                .map(own -> own.bandsHz().get(0))
                .orElse(0.0);
        KrakenOutput output = new KrakenOutput(
                gatewayId,
                Optional.ofNullable(stations).flatMap(StationSource::station),
                feed.latest(),
                carrierHz,
                Instant.now(),
                layout.map(Layout::isLine).orElse(true));
        new PartWarnings(host.carried(), "kraken").raise(output.warnings());
        return output;
    }

    private ConsoleSnapshot snapshot() {
        return new ConsoleSnapshot(
                gatewayId,
                host.run(),
                GatewayHealth.of(gateway, link, HostReport.of(host)),
                host.bundles(),
                feed.latest(),
                feed.tracks(),
                site);
    }
}
