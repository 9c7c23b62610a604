package pelorus.support.keys;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.settings.Key;
import pelorus.support.settings.Nearest;
import pelorus.support.settings.Quoted;

/** Checks a whole set of settings before anything is started with it. */
public final class Catalog {
    /** The manifest header in which a bundle lists, between commas, the keys that it adds or judges for itself. */
    public static final String KEYS_HEADER = "Pelorus-Keys";

    public static final List<Key<?>> ALL = Stream.of(
                    GatewayKeys.ALL,
                    SourceKeys.ALL,
                    ArrayKeys.ALL,
                    EstimatorKeys.ALL,
                    AutoKeys.ALL,
                    MqttKeys.ALL,
                    UpdateKeys.ALL,
                    TrackerKeys.ALL,
                    ConsoleKeys.ALL)
            .flatMap(List::stream)
            .toList();

    private Catalog() {}

    /**
     * Refuses the first unknown key or bad value, by name.
     *
     * @param declaredByBundles keys from {@link #KEYS_HEADER}, whose values are left to those bundles
     */
    public static void check(Settings settings, Collection<String> declaredByBundles) {
        Set<String> known = new TreeSet<>(declaredByBundles);
        ALL.forEach(key -> known.add(key.name()));
        for (String name : new TreeSet<>(settings.values().keySet())) {
            if (!known.contains(name)) {
                throw new BadInputException("Unknown key " + Quoted.of(name) + ". The nearest known key is "
                        + Nearest.to(name, known) + "; config/pelorus.properties explains them all.");
            }
        }
        ALL.stream().filter(key -> !declaredByBundles.contains(key.name())).forEach(key -> key.find(settings));
    }
}
