package pelorus.launcher.store;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import pelorus.api.Settings;
import pelorus.support.io.Sha256;

/**
 * What updates have laid over the distribution and the local settings.
 *
 * @param bundles the digest of each installed jar, by bundle name
 * @param distribution the digest of the shipped bundles that those were installed over
 */
public record Overlay(Map<String, String> bundles, String distribution, Map<String, Remote> settings) {
    public static final Overlay NONE = new Overlay(Map.of(), "", Map.of());

    /** A value from a package, and a digest of the local value that it hides, which may be a secret. */
    public record Remote(String value, String hides) {
        public static Remote over(Settings local, String key, String value) {
            return new Remote(value, digestOf(local, key));
        }

        /** Whether the local value has been edited since. */
        public boolean isOvertakenBy(Settings local, String key) {
            return !hides.equals(digestOf(local, key));
        }

        private static String digestOf(Settings local, String key) {
            return Sha256.of(key + "=" + local.values().getOrDefault(key, ""));
        }
    }

    public Overlay {
        bundles = Map.copyOf(bundles);
        settings = Map.copyOf(settings);
    }

    public Settings over(Settings local) {
        Map<String, String> values = new HashMap<>();
        settings.forEach((key, remote) -> values.put(key, remote.value()));
        return local.with(values);
    }

    public Overlay withoutBundles(Collection<String> names) {
        Map<String, String> kept = new HashMap<>(bundles);
        names.forEach(kept::remove);
        return new Overlay(kept, distribution, settings);
    }

    public Overlay withoutSettings(Collection<String> keys) {
        Map<String, Remote> kept = new HashMap<>(settings);
        keys.forEach(kept::remove);
        return new Overlay(bundles, distribution, kept);
    }

    public Overlay onDistribution(String digest) {
        return new Overlay(bundles, digest, settings);
    }
}
