package pelorus.launcher.store;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pelorus.api.Settings;
import pelorus.support.keys.Catalog;
import pelorus.support.keys.MqttKeys;

/** The bundles and the settings that run together. */
public record Lineup(List<BundleJar> bundles, Settings settings) {
    private static final String BROKER = "pelorus.broker";

    /** Installed bundles take the place of shipped ones of the same name. */
    public static Lineup of(Collection<BundleJar> shipped, Collection<BundleJar> installed, Settings settings) {
        Map<String, BundleJar> byName = new TreeMap<>();
        shipped.forEach(jar -> byName.put(jar.name(), jar));
        installed.forEach(jar -> byName.put(jar.name(), jar));
        return new Lineup(List.copyOf(byName.values()), settings);
    }

    /** The embedded broker costs much memory, so it is left out where another is named. */
    public List<BundleJar> wanted() {
        return bundles.stream()
                .filter(jar -> !(jar.name().equals(BROKER) && MqttKeys.URL.isSet(settings)))
                .toList();
    }

    /** Refuses an unknown key or a bad value. */
    public Lineup checked() {
        Catalog.check(
                settings, bundles.stream().flatMap(jar -> jar.keys().stream()).toList());
        return this;
    }
}
