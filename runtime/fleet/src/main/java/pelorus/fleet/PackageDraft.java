package pelorus.fleet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import pelorus.api.BadInputException;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.SigningKey;
import pelorus.support.io.Failures;
import pelorus.support.io.Sha256;

/**
 * What a package will hold.
 *
 * @param gateways the only ones that may apply it; empty for any
 */
public record PackageDraft(
        long serial,
        List<String> gateways,
        List<Path> jars,
        List<String> removed,
        Map<String, String> settings,
        List<String> unset) {

    /** The package's file. */
    public byte[] signedWith(SigningKey key) {
        List<PackageContents.Jar> listed = new ArrayList<>();
        List<byte[]> bodies = jars.stream().map(PackageDraft::read).toList();
        for (byte[] body : bodies) {
            listed.add(new PackageContents.Jar(
                    String.valueOf(jars.get(listed.size()).getFileName()), body.length, Sha256.of(body)));
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(
                PackageHeader.write(new PackageContents(serial, gateways, listed, removed, settings, unset), key));
        bodies.forEach(file::writeBytes);
        return file.toByteArray();
    }

    private static byte[] read(Path jar) {
        try {
            if (Files.size(jar) > PackageHeader.MAX_PACKAGE_BYTES) {
                throw new BadInputException(
                        jar + " is larger than any gateway takes. Check that it is the right file.");
            }
            return Files.readAllBytes(jar);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + jar + ": " + Failures.reason(e) + ". Check its path.", e);
        }
    }
}
