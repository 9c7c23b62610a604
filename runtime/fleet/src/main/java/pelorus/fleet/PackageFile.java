package pelorus.fleet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.update.PackageContents;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.Refusal;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.io.Failures;
import pelorus.support.io.Sha256;
import pelorus.support.settings.Key;

/** A package on disk. One that is damaged can still be pushed, since it is for the gateways to judge it. */
public final class PackageFile {
    final byte[] bytes;
    private final Path file;
    private final Optional<PackageContents> signed;

    public PackageFile(Path file) {
        this.file = file;
        bytes = read(file);
        signed = contentsIn(bytes);
    }

    /** A package, or what is to go into one. */
    static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so what is read is bounded too.
            if (Files.size(file) <= PackageHeader.MAX_PACKAGE_BYTES) {
                byte[] bytes = in.readNBytes(PackageHeader.MAX_PACKAGE_BYTES);
                if (in.read() < 0) {
                    return bytes;
                }
            }
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + Failures.reason(e) + ". Check its path.", e);
        }
        throw new BadInputException(file + " is too large for any gateway. Check that it is the right file.");
    }

    /** Whether a file is meant as a package. It reads no pipe, whose bytes would be gone. */
    public static boolean isOne(Path file) {
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return PackageHeader.begins(in.readNBytes(16));
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** All that it holds, if that is what was signed. Whether the signer is trusted is for the caller to judge. */
    public OpenedPackage open() {
        try {
            PackageHeader header = PackageHeader.locate(ByteBuffer.wrap(bytes));
            PackageContents contents = header.verify();
            if (bytes.length != header.bytes() + contents.jarBytes()) {
                throw new Refusal(
                        "The package is incomplete, or was altered: its size is not the one that was signed. Copy or pack it again.");
            }
            List<byte[]> bodies = new ArrayList<>();
            int start = header.bytes();
            for (PackageContents.Jar jar : contents.jars()) {
                byte[] body = Arrays.copyOfRange(bytes, start, start + jar.bytes());
                jar.requireDigest(Sha256.of(body));
                bodies.add(body);
                start += jar.bytes();
            }
            return new OpenedPackage(header.signer(), contents, bodies);
        } catch (Refusal e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    public boolean isAmong(List<Long> serials) {
        return signed.filter(contents -> serials.contains(contents.serial())).isPresent();
    }

    public boolean isFor(String gateway) {
        return signed.map(PackageContents::gateways)
                .map(only -> only.isEmpty() || only.contains(gateway))
                .orElse(true);
    }

    public Optional<String> newUrl() {
        return valid(ConnectionKeys.URL).map(Object::toString);
    }

    public Optional<String> newId() {
        return valid(SharedKeys.GATEWAY_ID);
    }

    public List<String> resultTopics(String gateway) {
        return Stream.concat(Stream.of(gateway), newId().stream())
                .distinct()
                .map(name -> Topics.prefix(name) + UpdateReply.TOPIC)
                .toList();
    }

    private <T> Optional<T> valid(Key<T> key) {
        try {
            return signed.flatMap(contents -> key.find(new Settings(contents.settings())));
        } catch (BadInputException theGatewayWillSaySo) {
            return Optional.empty();
        }
    }

    private static Optional<PackageContents> contentsIn(byte[] bytes) {
        try {
            return Optional.of(PackageHeader.locate(ByteBuffer.wrap(bytes)).verify());
        } catch (Refusal theGatewayWillSaySo) {
            return Optional.empty();
        }
    }
}
