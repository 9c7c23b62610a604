package pelorus.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.ServiceRegistration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.host.BundleInfo;
import pelorus.host.Host;
import pelorus.host.Installer;
import pelorus.host.Ready;
import pelorus.launcher.change.Changes;
import pelorus.launcher.change.PendingChange;
import pelorus.launcher.change.Signals;
import pelorus.launcher.change.Trial;
import pelorus.launcher.control.ControlServer;
import pelorus.launcher.felix.Container;
import pelorus.launcher.felix.HealthSnapshot;
import pelorus.launcher.felix.StartingContainer;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.BundleStore;
import pelorus.launcher.store.DataFolder;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.store.HeapLimit;
import pelorus.launcher.store.Identity;
import pelorus.launcher.store.Ledger;
import pelorus.launcher.store.RandomIds;
import pelorus.launcher.store.RunningSet;
import pelorus.launcher.supervision.RestartHistory;
import pelorus.launcher.supervision.Supervisor;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.protocol.health.RecentLog;
import pelorus.support.settings.Configured;

/** A gateway in this process. One thread starts it, watches it, tries each change, and stops it. */
public final class Launcher {
    /** The exit code that asks a supervisor for a restart: EX_TEMPFAIL of sysexits.h. */
    public static final int RESTART = 75;

    private static final Logger LOG = LoggerFactory.getLogger(Launcher.class);
    private static final Watchdog PATIENT = new Watchdog(Duration.ofSeconds(20));

    /** Once one bundle hangs, those that wait for it will too. */
    private static final Watchdog HASTY = new Watchdog(Duration.ofSeconds(2));

    private static final Duration TICK = Duration.ofSeconds(1);
    private static final int TICKS_BETWEEN_REPAIRS = 5;

    private final Signals signals = new Signals();
    private final Thread thread = new Thread(this::live, "pelorus-launcher");
    private final DataFolder data;
    private final Runnable beforeFrames;
    private final RunningSet set;
    private final RestartHistory history;
    private final Supervisor supervisor;
    private final Boot boot;
    private final Changes changes;
    private final Container container;
    private final Map<String, String> carried;
    private @Nullable ServiceRegistration<Ready> ready;
    private volatile @Nullable String refusal;
    private volatile boolean stopping;
    private volatile int exitCode = RESTART;

    private Launcher(
            RunningSet set,
            DataFolder data,
            StartingContainer felix,
            Runnable beforeFrames,
            Map<String, String> carried)
            throws IOException {
        this.data = data;
        this.beforeFrames = beforeFrames;
        this.set = set;
        this.carried = carried;
        history = new RestartHistory(data.path());
        boot = new Boot(set, history);
        changes = new Changes(set, data.path(), signals);
        container = felix.take();
        Host host = new GatewayHost();
        supervisor = new Supervisor(container, host, set, history);
        supervisor.publish(false);
        container.context().registerService(Host.class, host, null);
        container.context().registerService(Installer.class, changes, null);
    }

    /**
     * Checks the settings, and returns while the bundles of the distribution in {@code pelorus.home} start.
     *
     * @param beforeFrames runs on the launcher's thread once all bundles have started; the first frame waits for it
     */
    public static Launcher start(Settings settings, Path dataFolder, Runnable beforeFrames) throws IOException {
        Map<String, String> carried = new ConcurrentHashMap<>();
        RecentLog.keepIn(carried);
        Path bundles = Path.of(System.getProperty("pelorus.home", "."), "bundles");
        StartingContainer felix = new StartingContainer(DataFolder.usualCache(dataFolder));
        String ownId;
        DataFolder data;
        try {
            ownId = Identity.of(dataFolder);
            data = DataFolder.claim(dataFolder);
        } catch (RuntimeException e) {
            felix.close();
            throw e;
        }
        try (felix) {
            felix.useCache(data.freshCache());
            RunningSet set =
                    new RunningSet(BundleJar.shippedIn(bundles), settings, ownId, new BundleStore(data.path()));
            Launcher launcher = new Launcher(set, data, felix, beforeFrames, carried);
            launcher.thread.start();
            return launcher;
        } catch (IOException | RuntimeException e) {
            data.close();
            throw e;
        }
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
        signals.stop();
    }

    /** Counts against the running bundles, as a crash does. */
    public void noteFailure(String why) {
        if (!changes.isBusy()) {
            history.note(why);
        }
    }

    private void live() {
        ControlServer control = new ControlServer(data.path(), container, changes);
        try (data;
                control) {
            try {
                serve(control);
                exitCode = signals.restarting() ? RESTART : 0;
            } catch (Hang | InterruptedException | IOException e) {
                LOG.error("{} Ending with exit code {}, to be started again.", e.getMessage(), RESTART);
            } finally {
                shutDown();
            }
        } catch (IOException e) {
            LOG.warn("Cannot tidy up: {}", e.toString());
        }
    }

    private void serve(ControlServer control) throws Hang, InterruptedException, IOException {
        Optional<Ledger.Deferred> deferred = set.store.ledger().deferred();
        Optional<PendingChange> resumed = deferred.flatMap(changes::resume);
        Deployment deployment = resumed.isPresent() ? set.deployment() : start();
        // A gateway that was set up from afar stays within reach, so that it can be put right from there too.
        boolean mayEnd = set.overlay().settings().isEmpty() && resumed.isEmpty();
        if (endsOn(signals.takeRefusal(), mayEnd)) {
            return;
        }
        control.open();
        beforeFrames.run();
        ready = container.context().registerService(Ready.class, new Ready() {}, null);
        changes.open();
        if (resumed.isPresent()) {
            deployment = trial(deployment)
                    .resume(resumed.get(), deferred.orElseThrow().framesFlowed());
        }
        for (long tick = 1; ; tick++) {
            signals.awaitAny(TICK);
            Optional<String> refused = signals.takeRefusal();
            if (refused.filter(set::raiseLimitFor).isPresent()) {
                deployment = switchToSet();
            } else if (refused.isPresent() && needsLargerHeap(refused.get(), deployment)) {
                signals.restart();
            } else if (endsOn(refused, mayEnd)) {
                return;
            }
            if (signals.stopping() || endsWithInput(deployment)) {
                return;
            }
            Optional<PendingChange> candidate = signals.takeCandidate();
            if (candidate.isPresent()) {
                mayEnd = false;
                Deployment before = deployment;
                deployment = trial(before).run(candidate.get());
                if (!deployment.equals(before)) {
                    history.forget();
                }
            } else if (tick % TICKS_BETWEEN_REPAIRS == 0) {
                set.store.repair();
                control.open();
                boot.complete(container, deployment);
            }
            deployment = supervise(deployment);
        }
    }

    private Deployment start() throws Hang, IOException {
        try {
            return boot.start(container);
        } catch (Hang hang) {
            history.note(hang.getMessage());
            throw hang;
        }
    }

    private Trial trial(Deployment good) {
        return new Trial(container, changes, signals, supervisor, good);
    }

    /** The part itself has tried reopening and isolating. What is left is earlier bundles, and then a restart. */
    private Deployment supervise(Deployment running) throws Hang, IOException {
        Optional<String> stall = supervisor.check();
        if (stall.isEmpty()) {
            return running;
        }
        if (changes.fallBackUnlessBusy(stall.get())) {
            history.forget();
            return switchToSet();
        }
        if (supervisor.mayRestart() && !changes.isBusy()) {
            history.note(stall.get());
            throw new Hang(stall.get());
        }
        return running;
    }

    private Deployment switchToSet() throws Hang, IOException {
        Deployment next = set.deployment();
        Map<String, String> faults = container.switchTo(next, PATIENT);
        if (!faults.isEmpty()) {
            throw new Hang(String.join(" ", faults.values()));
        }
        return next;
    }

    /** The heap was bounded by the limit as it was given, and not as it has been raised. */
    private boolean needsLargerHeap(String refused, Deployment running) throws IOException {
        return refused.contains("-Xmx") && HeapLimit.requestMore(running.settings(), data.path());
    }

    /** Settings that have let frames through are not to blame for a later refusal, which may pass. */
    private boolean endsOn(Optional<String> refused, boolean mayEnd) throws Hang {
        if (refused.isPresent() && mayEnd && !hasAdvanced()) {
            refusal = refused.get();
            return true;
        }
        refused.ifPresent(LOG::error);
        return false;
    }

    /** No supervisor restarts a gateway that ends with 0, so a package that names a file must not be able to end it. */
    private boolean endsWithInput(Deployment deployment) {
        if (!signals.takeFinish()) {
            return false;
        }
        boolean chosenHere =
                Configured.under(deployment.settings(), "source.").equals(Configured.under(set.local, "source."));
        if (!chosenHere) {
            LOG.warn("The input that an update chose is over. The gateway stays online for the next update.");
        }
        return chosenHere;
    }

    private boolean hasAdvanced() throws Hang {
        return HealthSnapshot.of(container, PATIENT).readings().values().stream()
                .anyMatch(reading -> reading.progress().orElse(0) > 0);
    }

    private void shutDown() {
        changes.close();
        stopping = true;
        Watchdog watchdog = exitCode == RESTART && !signals.restarting() ? HASTY : PATIENT;
        ServiceRegistration<Ready> registered = ready;
        try {
            if (registered != null) {
                watchdog.run("Stopping the frames", registered::unregister).ifPresent(LOG::warn);
            }
        } catch (Hang hang) {
            LOG.warn(hang.getMessage());
            watchdog = HASTY;
        }
        container.shutDown(watchdog);
    }

    /** The launcher as the bundles see it. */
    private final class GatewayHost implements Host {
        private final String run = RandomIds.next();

        @Override
        public String run() {
            return run;
        }

        @Override
        public Path dataFolder() {
            return data.path();
        }

        @Override
        public Map<String, String> carried() {
            return carried;
        }

        @Override
        public List<BundleInfo> bundles() {
            return container.list();
        }

        @Override
        public boolean stopping() {
            return stopping;
        }

        @Override
        public void refuse(String causeAndCure) {
            signals.refuse(causeAndCure);
        }

        @Override
        public void finish() {
            signals.finish();
        }
    }
}
