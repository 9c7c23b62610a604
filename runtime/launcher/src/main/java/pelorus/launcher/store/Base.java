package pelorus.launcher.store;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.support.io.Sha256;

/** What a gateway runs when no update has changed it: the distribution's bundles, and the local settings. */
public record Base(List<BundleJar> shipped, Settings local) {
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

    public Deployment under(Overlay overlay, BundleStore store) throws IOException {
        return new Deployment(shipped, store.jars(overlay), overlay.over(local));
    }
}
