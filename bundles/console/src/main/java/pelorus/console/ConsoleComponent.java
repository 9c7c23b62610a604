package pelorus.console;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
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
import pelorus.api.audio.Recorder;
import pelorus.api.link.Link;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.report.Setup;
import pelorus.api.spectra.Layout;
import pelorus.api.station.SiteMap;
import pelorus.api.station.StationSource;
import pelorus.console.http.ConsoleAddress;
import pelorus.console.http.HttpReply;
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

    private final Host host;
    private final LiveFeed feed = new LiveFeed(System::nanoTime);
    private final ServiceRegistration<ReportListener> listener;
    private final AtomicReference<Gateway> gateway = new AtomicReference<>();
    private final AtomicReference<Link> link = new AtomicReference<>();
    private final AtomicReference<SiteMap> locator = new AtomicReference<>();
    private final AtomicReference<StationSource> stations = new AtomicReference<>();
    private final AtomicReference<Recorder> recorder = new AtomicReference<>();
    private final HeardRoutes heard;
    private volatile Optional<String> tiles = Optional.empty();
    private final MapRoutes maps = new MapRoutes(() -> Optional.ofNullable(locator.get()), this::kraken, () -> tiles);
    private final Routes routes = new Routes(feed, this::snapshot);
    private final Port console = new Port("The console", this::answer);
    private final Port krakenPort = new Port(
            "KrakenSDR's output",
            request -> maps.answerKraken(request)
                    .orElseGet(() -> HttpReply.refusal(404, "This port has /DOA_value.html and /doa.xml.")));
    private volatile String gatewayId = "";
    private volatile Settings site = Settings.EMPTY;

    @Activate
    public ConsoleComponent(@Reference Host host, BundleContext context) {
        this.host = host;
        heard = new HeardRoutes(new HeardFiles(host.dataFolder()), () -> Optional.ofNullable(recorder.get()));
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
            console.moveTo(ConsoleAddress.from(settings));
            krakenPort.moveTo(ConsoleAddress.ofKraken(settings));
        } catch (BadInputException e) {
            host.refuse(e.getMessage());
        }
    }

    @Deactivate
    synchronized void deactivate() {
        listener.unregister();
        console.moveTo(Optional.empty());
        krakenPort.moveTo(Optional.empty());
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

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindLocator(SiteMap bound) {
        locator.set(bound);
    }

    void unbindLocator(SiteMap unbound) {
        locator.compareAndSet(unbound, null);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindStations(StationSource bound) {
        stations.set(bound);
    }

    void unbindStations(StationSource unbound) {
        stations.compareAndSet(unbound, null);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void bindRecorder(Recorder bound) {
        recorder.set(bound);
    }

    void unbindRecorder(Recorder unbound) {
        recorder.compareAndSet(unbound, null);
    }

    private HttpReply answer(URI request) {
        return maps.answer(request).or(() -> heard.answer(request)).orElseGet(() -> routes.answer(request));
    }

    private KrakenOutput kraken() {
        Optional<Layout> layout = Optional.ofNullable(gateway.get())
                .flatMap(pipeline -> pipeline.state().setup())
                .map(Setup::layout);
        double carrierHz = layout.filter(own -> !own.wideband())
                .map(own -> own.bandsHz().get(0))
                .orElse(0.0);
        KrakenOutput output = new KrakenOutput(
                gatewayId,
                Optional.ofNullable(stations.get()).flatMap(StationSource::station),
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
                GatewayHealth.of(gateway.get(), link.get(), HostReport.of(host)),
                host.bundles(),
                feed.latest(),
                feed.tracks(),
                site);
    }
}
