package pelorus.launcher.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import pelorus.support.io.Failures;
import pelorus.support.io.Manifests;

/**
 * A bundle's file, and what its manifest says.
 *
 * @param fragmentHost the bundle that it attaches to, if it is a fragment
 * @param ofRelease whether it was built with a release of Pelorus that has a number of its own, which 1 and 2 had not
 */
public record BundleJar(String name, Version version, Path file, Optional<String> fragmentHost, boolean ofRelease) {
    private static final Version RELEASES_1_AND_2 = new Version(1, 0, 0);

    public static BundleJar read(Path file) throws IOException {
        try {
            Attributes headers = Manifests.read(file);
            String name = Manifests.symbolicName(headers);
            Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
            return new BundleJar(
                    name,
                    version,
                    file,
                    Manifests.firstClause(headers, Constants.FRAGMENT_HOST),
                    headers.getValue("Pelorus-Release") != null);
        } catch (IllegalArgumentException badVersion) {
            throw new IOException(badVersion.getMessage(), badVersion);
        }
    }

    /** An owner who changed a bundle of release 1 or 2 counted on from 1.0.0, so its version says nothing against ours. */
    boolean isOvertakenBy(BundleJar shipped) {
        return version.compareTo(shipped.ofRelease && !ofRelease ? RELEASES_1_AND_2 : shipped.version) <= 0;
    }

    /** The bundles of a distribution, less OSGi's own interfaces, which the framework exports for the launcher. */
    public static List<BundleJar> shippedIn(Path folder) throws IOException {
        List<BundleJar> jars = new ArrayList<>();
        Path reading = folder;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(f -> f.toString().endsWith(".jar")).sorted().toList()) {
                reading = file;
                jars.add(read(file));
            }
        } catch (IOException e) {
            throw new IOException("Cannot read " + reading + ": " + Failures.reason(e) + ". Install Pelorus again.", e);
        }
        return jars.stream().filter(jar -> !jar.name().startsWith("org.osgi.")).toList();
    }
}
