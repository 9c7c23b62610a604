package pelorus.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.zip.ZipException;
import pelorus.protocol.update.Directives;
import pelorus.support.io.Manifests;

/**
 * A bundle or a plain file in a package.
 *
 * @param label what the package's header calls it
 * @param name a bundle's symbolic name, or what settings call a file
 * @param version absent for a plain file
 */
@SuppressWarnings("ArrayRecordComponent") // handed on, never compared
record PackagePart(String label, String name, Optional<String> version, byte[] body) {
    static PackagePart file(String name, byte[] body) {
        return new PackagePart(Directives.FILE_LABEL + name, name, Optional.empty(), body);
    }

    /** Fails with words that complete "it is not a bundle:". */
    static PackagePart bundle(String label, byte[] jar) throws IOException {
        // Only a file is read from its directory, as a gateway will, so only that shows a jar that was cut off.
        Path copy = Files.write(Files.createTempFile("pelorus", ".jar"), jar);
        try {
            Attributes headers = Manifests.read(copy);
            String version = Manifests.firstClause(headers, "Bundle-Version").orElse("0.0.0");
            return new PackagePart(label, Manifests.symbolicName(headers), Optional.of(version), jar);
        } catch (ZipException e) {
            throw new IOException("it is no jar, or only a part of one", e);
        } finally {
            Files.delete(copy);
        }
    }

    String kind() {
        return version.isPresent() ? "bundle" : "file";
    }
}
