package pelorus.launcher;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.launcher.felix.Container;
import pelorus.launcher.store.Base;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.BundleStore;
import pelorus.launcher.store.Deployment;
import pelorus.launcher.store.Overlay;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.support.io.Failures;

/** Starts the last good set, less whatever damage, an upgrade or a local edit has overtaken since. */
final class Boot {
    private static final Logger LOG = LoggerFactory.getLogger(Boot.class);

    /** Enough for a slow board that is busy with its own start. */
    private static final Watchdog WATCHDOG = new Watchdog(Duration.ofMinutes(2));

    private final Base base;
    private final BundleStore store;
    private Overlay overlay;
    private List<BundleJar> installed = List.of();
    private boolean upgraded;

    /** Works out what to run and checks its settings. It writes nothing, so a slip in the local file loses nothing. */
    Boot(Base base, BundleStore store) throws IOException {
        this.base = base;
        this.store = store;
        overlay = store.ledger().good();
        try {
            installed = store.jars(overlay);
            new Deployment(base.shipped(), installed, Settings.EMPTY).checked();
        } catch (IOException | BadInputException e) {
            dropBundles(
                    overlay.bundles().keySet(),
                    Failures.reason(e).replaceFirst("\\.$", "") + ", and a part of a set is never run");
        }
        if (!installed.isEmpty()) {
            yieldToUpgrade();
        }
        yieldToLocalEdits();
        deployment().checked();
    }

    /** Whether a package has had a hand in the settings, so that the owner may be far away. */
    boolean hasRemoteSettings() {
        return !overlay.settings().isEmpty();
    }

    Deployment start(Container container) throws Hang {
        try {
            Map<String, String> faults = tryToStart(container);
            while (giveWay(faults)) {
                faults = tryToStart(container);
            }
            faults.values().forEach(LOG::error);
        } catch (Hang hang) {
            dropBundles(overlay.bundles().keySet(), "the start hung");
            throw hang;
        } finally {
            store.note(store.ledger().with(overlay));
        }
        if (!installed.isEmpty()) {
            LOG.info(
                    "Installed by updates: {}.",
                    String.join(", ", new TreeSet<>(overlay.bundles().keySet())));
        }
        if (hasRemoteSettings()) {
            LOG.info(
                    "Set by updates: {}.",
                    String.join(", ", new TreeSet<>(overlay.settings().keySet())));
        }
        return deployment();
    }

    private Map<String, String> tryToStart(Container container) throws Hang {
        Map<String, String> faults = container.arrange(deployment(), Set.of(), WATCHDOG);
        if (faults.isEmpty() || suspects(faults).isEmpty()) {
            faults.putAll(container.start(deployment().settings(), WATCHDOG));
        }
        return faults;
    }

    private boolean giveWay(Map<String, String> faults) {
        List<String> suspects = suspects(faults);
        dropBundles(
                suspects,
                "they no longer fit: " + String.join(" ", faults.values()).replaceFirst("\\.$", ""));
        return !suspects.isEmpty();
    }

    /**
     * After an upgrade: the installed bundles that fail, or all of them if a shipped one fails beside them. At other
     * times they stand or fall as the set that passed probation.
     */
    private List<String> suspects(Map<String, String> faults) {
        List<String> names = installed.stream().map(BundleJar::name).toList();
        List<String> failing = names.stream().filter(faults::containsKey).toList();
        if (!upgraded) {
            return failing.isEmpty() ? List.of() : names;
        }
        return failing.isEmpty() && !faults.isEmpty() ? names : failing;
    }

    private Deployment deployment() {
        return new Deployment(base.shipped(), installed, overlay.over(base.local()));
    }

    private void yieldToUpgrade() throws IOException {
        String distribution = base.digest();
        upgraded = !distribution.equals(overlay.distribution());
        if (upgraded) {
            overlay = overlay.onDistribution(distribution);
            List<String> notNewer = installed.stream()
                    .filter(jar -> base.shipped(jar.name())
                            .filter(shipped -> shipped.version().compareTo(jar.version()) >= 0)
                            .isPresent())
                    .map(BundleJar::name)
                    .toList();
            dropBundles(notNewer, "they are no newer than those of the new distribution");
        }
    }

    private void yieldToLocalEdits() {
        overlay.settings().forEach((key, remote) -> {
            if (remote.isOvertakenBy(base.local(), key)) {
                dropSetting(key, "It has been edited here since.");
            }
        });
        dropInvalidSettings();
    }

    private void dropInvalidSettings() {
        overlay.settings().forEach((key, remote) -> {
            try {
                new Deployment(base.shipped(), installed, Settings.EMPTY.with(key, remote.value())).checked();
            } catch (BadInputException e) {
                dropSetting(key, e.getMessage());
            }
        });
    }

    private void dropSetting(String key, String why) {
        LOG.warn("The value that an update gave {} is dropped. {}", key, why);
        overlay = overlay.withoutSettings(Set.of(key));
    }

    private void dropBundles(Collection<String> names, String why) {
        if (!names.isEmpty()) {
            LOG.warn("The installed bundles {} give way to the shipped set, as {}.", new TreeSet<>(names), why);
            installed = installed.stream()
                    .filter(jar -> !names.contains(jar.name()))
                    .toList();
            overlay = overlay.withoutBundles(names);
            dropInvalidSettings();
        }
    }
}
