package pelorus.launcher.store;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.launcher.watchdog.Hang;
import pelorus.launcher.watchdog.Watchdog;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.Catalog;

/** The bundles and the settings that run together. Installed bundles take the place of shipped ones of the same name. */
public record Deployment(List<BundleJar> shipped, List<BundleJar> installed, Settings settings) {
    private static final String BROKER = "pelorus.broker";
    private static final Watchdog KEY_CHECK = new Watchdog(Duration.ofSeconds(20));

    /** The embedded broker and the locator cost memory, so each is left out where it has no work. */
    public List<BundleJar> wanted() {
        Map<String, BundleJar> byName = new TreeMap<>();
        shipped.forEach(jar -> byName.put(jar.name(), jar));
        installed.forEach(jar -> byName.put(jar.name(), jar));
        if (ConnectionKeys.URL.isSet(settings)) {
            byName.remove(BROKER);
        }
        if (!SharedKeys.LOCATOR.get(settings)) {
            byName.remove("pelorus.locator");
        }
        return List.copyOf(byName.values());
    }

    /**
     * Has each key checked by the bundle that owns it. The shipped bundles, which are on the class path, answer for the
     * keys that no installed one declares.
     */
    public Deployment checked() {
        AtomicReference<String> refusal = new AtomicReference<>();
        try {
            KEY_CHECK
                    .run("Checking the keys", () -> {
                        try (Catalog catalog = new Catalog(
                                installed.stream().map(BundleJar::file).toList())) {
                            catalog.check(settings);
                        } catch (BadInputException e) {
                            refusal.set(e.getMessage());
                        }
                    })
                    .ifPresent(refusal::set);
        } catch (Hang hang) {
            refusal.set(hang.getMessage());
        }
        if (refusal.get() != null) {
            throw new BadInputException(refusal.get());
        }
        return this;
    }
}
