package pelorus.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceListener;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.host.BundleInfo;
import pelorus.host.Host;
import pelorus.host.Ready;
import pelorus.support.io.Threads;

/** Stands in for the launcher in another container. It has no supervisor, so it only logs what the launcher would act on. */
@Component(immediate = true, configurationPid = Settings.PID, configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ContainerHost implements Host {
    private static final Logger LOG = LoggerFactory.getLogger(ContainerHost.class);

    /** The framework property that names the data folder. */
    private static final String DATA_FOLDER = "pelorus.data";

    /** A container does not say when all its components have started. They have once no service has come for this long. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    private static final int MOST_WAITS = 30;

    private final String run =
            HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    private final Map<String, String> carried = new ConcurrentHashMap<>();
    private final BundleContext context;
    private final Bundle framework;
    private final Path dataFolder;
    private final Thread starter = Threads.daemon("ready", () -> Threads.untilInterrupted(this::signalReady));
    private volatile @Nullable ServiceRegistration<Ready> ready;
    private volatile boolean stopping;

    @Activate
    public ContainerHost(BundleContext context) throws IOException {
        this.context = context;
        framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION);
        String named = context.getProperty(DATA_FOLDER);
        dataFolder = Files.createDirectories(
                named == null ? context.getDataFile("gateway").toPath() : Path.of(named));
    }

    @Activate
    void activate() {
        starter.start();
    }

    /** The run goes on through a change of the settings. */
    @Modified
    void modified() {}

    @Deactivate
    void deactivate() throws InterruptedException {
        stopping = true;
        starter.interrupt();
        starter.join();
        Optional.ofNullable(ready).ifPresent(ServiceRegistration::unregister);
    }

    private void signalReady() throws InterruptedException {
        AtomicBoolean changed = new AtomicBoolean(true);
        ServiceListener listener = event -> changed.set(true);
        context.addServiceListener(listener);
        try {
            for (int waits = 0; changed.getAndSet(false) && waits < MOST_WAITS; waits++) {
                Thread.sleep(QUIET.toMillis());
            }
        } finally {
            context.removeServiceListener(listener);
        }
        ready = context.registerService(Ready.class, new Ready() {}, null);
    }

    @Override
    public String run() {
        return run;
    }

    @Override
    public Path dataFolder() {
        return dataFolder;
    }

    @Override
    public Map<String, String> carried() {
        return carried;
    }

    /** Pelorus's own. The container's would fill every status. */
    @Override
    public List<BundleInfo> bundles() {
        return Stream.of(context.getBundles())
                .filter(bundle -> String.valueOf(bundle.getSymbolicName()).startsWith("pelorus."))
                .map(bundle -> new BundleInfo(
                        bundle.getSymbolicName(),
                        bundle.getVersion().toString(),
                        bundle.getState() == Bundle.ACTIVE ? "ACTIVE" : "INSTALLED"))
                .toList();
    }

    @Override
    public boolean stopping() {
        return stopping || framework.getState() == Bundle.STOPPING;
    }

    @Override
    public void refuse(String causeAndCure) {
        LOG.error("The settings cannot work. {}", causeAndCure);
    }

    @Override
    public void finish() {
        LOG.info("The input is over, and all of its reports have been delivered.");
    }
}
