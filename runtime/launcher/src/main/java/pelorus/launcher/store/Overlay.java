package pelorus.launcher.store;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pelorus.api.Settings;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Sha256;

/**
 * What updates have laid over the distribution and the local settings.
 *
 * @param bundles the digest of each installed jar, by bundle name
 * @param distribution the digest of the shipped bundles that those were installed over
 * @param files the digest of each file that packages have brought, by the name that settings use
 * @param packages the recent packages that led to it, oldest first
 */
public record Overlay(
        Map<String, String> bundles,
        String distribution,
        Map<String, Remote> settings,
        Map<String, String> files,
        List<Applied> packages) {
    public static final Overlay NONE = new Overlay(Map.of(), "", Map.of(), Map.of(), List.of());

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

    /** A package; {@code shared} unless it was for named gateways only. One that another included has no digest. */
    public record Applied(long serial, String digest, boolean shared) {}

    public Overlay {
        bundles = Map.copyOf(bundles);
        settings = Map.copyOf(settings);
        files = Map.copyOf(files);
        packages =
                List.copyOf(packages.subList(Math.max(0, packages.size() - HostReport.MAX_PACKAGES), packages.size()));
    }

    /** That of its last package, or 0. */
    public long serial() {
        return packages.isEmpty() ? 0 : packages.get(packages.size() - 1).serial();
    }

    public Settings over(Settings local) {
        Map<String, String> values = new HashMap<>();
        settings.forEach((key, remote) -> values.put(key, remote.value()));
        return local.with(values);
    }

    public Overlay withoutBundles(Collection<String> names) {
        return new Overlay(without(bundles, names), distribution, settings, files, packages);
    }

    public Overlay withoutSettings(Collection<String> keys) {
        return new Overlay(bundles, distribution, without(settings, keys), files, packages);
    }

    public Overlay onDistribution(String digest) {
        return new Overlay(bundles, digest, settings, files, packages);
    }

    public Overlay withPackages(List<Applied> applied) {
        return new Overlay(bundles, distribution, settings, files, applied);
    }

    /** The other's bundles under these settings, which are what keeps the gateway within reach. */
    public Overlay withBundlesOf(Overlay other) {
        return new Overlay(other.bundles, other.distribution, settings, files, other.packages);
    }

    /** Whom the gateway trusts never goes back with the rest. */
    public Overlay withTrustOf(Overlay other) {
        String key = SharedKeys.UPDATE_KEYS.name();
        Map<String, Remote> merged = without(settings, Set.of(key));
        Optional.ofNullable(other.settings.get(key)).ifPresent(remote -> merged.put(key, remote));
        return new Overlay(bundles, distribution, merged, files, packages);
    }

    /** A copy that may be changed. */
    public static <T> Map<String, T> without(Map<String, T> all, Collection<String> names) {
        Map<String, T> kept = new HashMap<>(all);
        names.forEach(kept::remove);
        return kept;
    }
}
