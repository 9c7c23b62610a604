package pelorus.launcher.felix;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.host.BundleInfo;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;

/** A running Felix, which can be brought from any deployment to any other. One thread changes it; any may look. */
public final class Container {
    public static final String PIPELINE = "pelorus.pipeline";

    private static final Logger LOG = LoggerFactory.getLogger(Container.class);
    private static final String CONFIG_ADMIN = "org.apache.felix.configadmin";
    private static final String ALL_OTHERS = "*";

    /** Whatever produces reports stops before what carries them. Most bundles start in the reverse order. */
    private static final List<String> STOP_ORDER = List.of(
            PIPELINE,
            "pelorus.tracker",
            ALL_OTHERS,
            "pelorus.mqtt",
            "pelorus.broker",
            "org.apache.felix.scr",
            CONFIG_ADMIN);

    /** They offer no stage, so they can start while the first frame is being recorded. */
    private static final Set<String> LAST_TO_START = Set.of("pelorus.console", "pelorus.updater");

    private final Framework felix;

    Container(Framework felix) throws BundleException {
        this.felix = felix;
        felix.start();
    }

    public BundleContext context() {
        return felix.getBundleContext();
    }

    public List<BundleInfo> list() {
        return bundles().stream()
                .map(bundle -> new BundleInfo(
                        bundle.getSymbolicName(), bundle.getVersion().toString(), state(bundle)))
                .sorted(Comparator.comparing(BundleInfo::name))
                .toList();
    }

    /**
     * Stops and removes what differs from the deployment, and installs what is missing, without starting it.
     *
     * @param renewed bundles that are replaced even by the same file
     * @return by bundle name, why it could not be installed or does not resolve
     */
    public Map<String, String> arrange(Deployment deployment, Set<String> renewed, Watchdog watchdog) throws Hang {
        List<BundleJar> arriving = new ArrayList<>(deployment.wanted());
        List<Bundle> leaving = new ArrayList<>();
        for (Bundle bundle : bundles()) {
            if (renewed.contains(bundle.getSymbolicName())
                    || !arriving.removeIf(jar -> location(jar).equals(bundle.getLocation()))) {
                leaving.add(bundle);
            }
        }
        Collection<Bundle> rewired = rewiredBy(leaving, arriving);
        stop(rewired, watchdog);
        for (Bundle bundle : leaving) {
            watchdog.run("Removing " + bundle.getSymbolicName(), bundle::uninstall)
                    .ifPresent(LOG::warn);
        }
        Map<String, String> faults = new LinkedHashMap<>();
        for (BundleJar jar : arriving) {
            watchdog.run("Installing " + jar.name(), () -> context().installBundle(location(jar)))
                    .ifPresent(fault -> faults.put(jar.name(), fault));
        }
        watchdog.run("Wiring the bundles", () -> rewire(rewired)).ifPresent(LOG::warn);
        for (Bundle bundle : bundles()) {
            if (bundle.getState() == Bundle.INSTALLED) {
                // Only an attempt to start it says what is missing.
                watchdog.run("Resolving " + bundle.getSymbolicName(), () -> bundle.start(Bundle.START_TRANSIENT))
                        .ifPresent(fault -> faults.put(bundle.getSymbolicName(), fault));
            }
        }
        return faults;
    }

    /**
     * Publishes the settings, and then starts every resolved bundle that is not running.
     *
     * @return by bundle name, why it did not start
     */
    public Map<String, String> start(Settings settings, Watchdog watchdog) throws Hang {
        Map<String, String> faults = new LinkedHashMap<>();
        List<Bundle> ordered = bundles().stream()
                .sorted(Comparator.comparingInt(Container::startRank))
                .toList();
        for (Bundle bundle : ordered) {
            String name = bundle.getSymbolicName();
            if (bundle.getState() == Bundle.RESOLVED && !isFragment(bundle)) {
                watchdog.run("Starting " + name, () -> bundle.start(Bundle.START_TRANSIENT))
                        .ifPresent(fault -> faults.put(name, fault));
            }
            if (name.equals(CONFIG_ADMIN)) {
                watchdog.run("Applying the settings", () -> SettingsPublisher.publish(context(), settings))
                        .ifPresent(fault -> faults.putIfAbsent(name, fault));
            }
        }
        return faults;
    }

    /** Both steps in one, for a switch that has no probation. */
    public Map<String, String> switchTo(Deployment deployment, Watchdog watchdog) throws Hang {
        Map<String, String> faults = arrange(deployment, Set.of(), watchdog);
        faults.putAll(start(deployment.settings(), watchdog));
        return faults;
    }

    /** Goes past bundles that hang, so that the others can still save and send what they hold. */
    public void shutDown(Watchdog watchdog) {
        boolean hung = false;
        for (Bundle bundle : inStopOrder(bundles())) {
            try {
                stop(List.of(bundle), watchdog);
            } catch (Hang hang) {
                LOG.warn(hang.getMessage());
                hung = true;
            }
        }
        try {
            if (!hung) {
                felix.stop();
                felix.waitForStop(watchdog.limit().toMillis());
            }
        } catch (BundleException e) {
            LOG.warn("Felix did not stop: {}", e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    List<Bundle> bundles() {
        BundleContext context = context();
        return context == null
                ? List.of()
                : Arrays.stream(context.getBundles())
                        .filter(bundle -> bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID)
                        .toList();
    }

    static boolean isFragment(Bundle bundle) {
        return bundle.getHeaders("").get(Constants.FRAGMENT_HOST) != null;
    }

    /** The bundles that leave, the hosts of fragments that arrive, and all that use their packages. */
    private Collection<Bundle> rewiredBy(List<Bundle> leaving, List<BundleJar> arriving) {
        Set<Bundle> roots = new HashSet<>(leaving);
        List<String> hosts =
                arriving.stream().flatMap(jar -> jar.fragmentHost().stream()).toList();
        bundles().stream()
                .filter(bundle -> hosts.contains(bundle.getSymbolicName()))
                .forEach(roots::add);
        return felix.adapt(FrameworkWiring.class).getDependencyClosure(roots);
    }

    /** The refresh is what lets go of the old class loaders. */
    private void rewire(Collection<Bundle> stale) throws InterruptedException {
        FrameworkWiring wiring = felix.adapt(FrameworkWiring.class);
        if (!stale.isEmpty()) {
            CountDownLatch refreshed = new CountDownLatch(1);
            wiring.refreshBundles(stale, event -> refreshed.countDown());
            refreshed.await();
        }
        forgetUninstalled();
        wiring.resolveBundles(null);
    }

    /**
     * Mends a leak in Felix 7.0.5. Its service registry keeps an entry for each bundle that ever used a service, and with it
     * the index of that bundle's jar: about 45 kB a swap. No public call removes one.
     */
    private void forgetUninstalled() {
        try {
            if (field(field(felix, "m_registry"), "m_inUseMap") instanceof Map<?, ?> users) {
                users.keySet()
                        .removeIf(user -> user instanceof Bundle bundle && bundle.getState() == Bundle.UNINSTALLED);
            }
        } catch (ReflectiveOperationException otherFelix) {
            LOG.warn("Each swap will leave some memory behind: {}", otherFelix.toString());
        }
    }

    private static Object field(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }

    /** A bundle that throws as it stops is stopped all the same, and must not block its own replacement. */
    private static void stop(Collection<Bundle> bundles, Watchdog watchdog) throws Hang {
        for (Bundle bundle : inStopOrder(bundles)) {
            if (bundle.getState() == Bundle.ACTIVE) {
                watchdog.run("Stopping " + bundle.getSymbolicName(), () -> bundle.stop(Bundle.STOP_TRANSIENT))
                        .ifPresent(LOG::warn);
            }
        }
    }

    private static List<Bundle> inStopOrder(Collection<Bundle> bundles) {
        return bundles.stream()
                .sorted(Comparator.comparingInt(Container::stopRank))
                .toList();
    }

    private static int startRank(Bundle bundle) {
        return LAST_TO_START.contains(bundle.getSymbolicName()) ? 1 : -stopRank(bundle);
    }

    private static int stopRank(Bundle bundle) {
        int rank = STOP_ORDER.indexOf(bundle.getSymbolicName());
        return rank < 0 ? STOP_ORDER.indexOf(ALL_OTHERS) : rank;
    }

    /** By reference, so that Felix copies nothing to flash. */
    private static String location(BundleJar jar) {
        return "reference:" + jar.file().toUri();
    }

    private static String state(Bundle bundle) {
        return switch (bundle.getState()) {
            case Bundle.ACTIVE -> "ACTIVE";
            case Bundle.STARTING -> "STARTING";
            case Bundle.STOPPING -> "STOPPING";
            case Bundle.RESOLVED -> "RESOLVED";
            case Bundle.INSTALLED -> "INSTALLED";
            default -> "UNINSTALLED";
        };
    }
}
