package pelorus.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.host.Host;
import pelorus.host.Ready;
import pelorus.launcher.felix.Container;
import pelorus.launcher.felix.Hang;
import pelorus.launcher.felix.Watchdog;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.DataFolder;
import pelorus.launcher.store.Lineup;

/** A gateway in this process. */
public final class Launcher {
    /** The exit code that asks a supervisor for a restart: EX_TEMPFAIL of sysexits.h. */
    public static final int RESTART = 75;

    private static final Logger LOG = LoggerFactory.getLogger(Launcher.class);

    private final CountDownLatch stop = new CountDownLatch(1);
    private final DataFolder data;
    private final Lineup lineup;
    private final Container container;
    private final GatewayHost host;
    private final Thread thread = new Thread(this::live, "pelorus-launcher");
    private volatile @Nullable String refusal;
    private volatile int exitCode;

    private Launcher(DataFolder data, Lineup lineup) throws IOException {
        this.data = data;
        this.lineup = lineup;
        container = new Container(data.freshCache());
        host = new GatewayHost(data.path(), container, this::refuse, stop::countDown);
    }

    /** Checks the settings, and returns while the bundles of the distribution in {@code pelorus.home} start. */
    public static Launcher start(Settings settings, Path dataFolder) throws IOException {
        Path bundles = Path.of(System.getProperty("pelorus.home", "."), "bundles");
        Lineup lineup =
                Lineup.of(BundleJar.shippedIn(bundles), Set.of(), settings).checked();
        Launcher launcher = new Launcher(DataFolder.claim(dataFolder), lineup);
        launcher.thread.start();
        return launcher;
    }

    /**
     * Waits for the end, and returns 0 or {@link #RESTART}.
     *
     * @throws BadInputException if a bundle refused the settings
     */
    public int awaitExit() throws InterruptedException {
        thread.join();
        String refused = refusal;
        if (refused != null) {
            throw new BadInputException(refused);
        }
        return exitCode;
    }

    /** Asks for an orderly end, and returns at once. */
    public void stop() {
        stop.countDown();
    }

    private void refuse(String causeAndCure) {
        if (refusal == null) {
            refusal = causeAndCure;
        }
        stop();
    }

    private void live() {
        Watchdog watchdog = new Watchdog(Duration.ofMinutes(2));
        try (data) {
            container.context().registerService(Host.class, host, null);
            container.arrange(lineup, Set.of(), watchdog).values().forEach(LOG::error);
            container.start(lineup.settings(), watchdog).values().forEach(LOG::error);
            ServiceRegistration<Ready> ready =
                    refusal == null ? container.context().registerService(Ready.class, new Ready() {}, null) : null;
            stop.await();
            host.beginStop();
            if (ready != null) {
                watchdog.run("Stopping the frames", ready::unregister).ifPresent(LOG::warn);
            }
            container.shutDown(watchdog);
        } catch (Hang | IOException | InterruptedException e) {
            LOG.error(e.getMessage());
            exitCode = RESTART;
        }
    }
}
