package pelorus.launcher.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.io.Sha256;

/**
 * What a gateway runs when no update has changed it: the distribution's bundles, and the local settings.
 *
 * @param ownId its id where the settings give none
 */
public record Base(List<BundleJar> shipped, Settings local, String ownId, RaisedLimit limit) {
    public Optional<BundleJar> shipped(String name) {
        return shipped.stream().filter(jar -> jar.name().equals(name)).findFirst();
    }

    /** Changes when any shipped bundle does, whatever the version numbers say. */
    public String digest() throws IOException {
        StringBuilder digests = new StringBuilder();
        for (BundleJar jar : shipped) {
            digests.append(Sha256.of(jar.file()));
        }
        return Sha256.of(digests.toString());
    }

    /** Refuses a jar that is damaged. The settings are as the bundles get them, and not yet checked. */
    public Deployment under(Overlay overlay, Trust trust, BundleStore store) throws IOException {
        return new Deployment(shipped, store.jars(overlay), trust.applyTo(settingsUnder(overlay, store)));
    }

    /** A value that is the name of a file from a package becomes that file's path. */
    public Settings settingsUnder(Overlay overlay, BundleStore store) {
        Map<String, Path> files = store.files(overlay);
        Map<String, String> values = new HashMap<>(overlay.over(local).values());
        values.replaceAll((key, value) -> Objects.toString(files.get(value), value));
        values.merge(SharedKeys.GATEWAY_ID.name(), ownId, (given, own) -> given.isBlank() ? own : given);
        return limit.applyTo(new Settings(values));
    }

    /** An overlay from before an upgrade keeps only the bundles that are newer than the shipped ones. */
    public Overlay fitted(Overlay overlay, BundleStore store) throws IOException {
        if (overlay.bundles().isEmpty() || overlay.distribution().equals(digest())) {
            return overlay;
        }
        return overlay.onDistribution(digest())
                .withoutBundles(store.jars(overlay).stream()
                        .filter(jar ->
                                shipped(jar.name()).filter(jar::isOvertakenBy).isPresent())
                        .map(BundleJar::name)
                        .toList());
    }
}
