package pelorus.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.zip.ZipException;
import pelorus.support.io.Manifests;

/**
 * A bundle in a package.
 *
 * @param label the name of its file
 * @param name its symbolic name
 */
@SuppressWarnings("ArrayRecordComponent") // handed on, never compared
record PackedBundle(String label, String name, String version, byte[] jar) {
    /** Fails with words that complete "it is not a bundle:". */
    static PackedBundle of(String label, byte[] jar) throws IOException {
        // Only a file is read from its directory, as a gateway will, so only that shows a jar that was cut off.
        Path copy = Files.write(Files.createTempFile("pelorus", ".jar"), jar);
        try {
            Attributes headers = Manifests.read(copy);
            return new PackedBundle(
                    label,
                    Manifests.symbolicName(headers),
                    Manifests.firstClause(headers, "Bundle-Version").orElse("0.0.0"),
                    jar);
        } catch (ZipException e) {
            throw new IOException("it is no jar, or only a part of one", e);
        } finally {
            Files.delete(copy);
        }
    }
}
