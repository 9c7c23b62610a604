package pelorus.fleet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.update.PackageHeader;
import pelorus.protocol.update.Refusal;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.io.Failures;
import pelorus.support.settings.Key;

/** The file to push. Gateways judge it; it is read here only to learn where they will answer once it is applied. */
public final class PackageFile {
    private final byte[] bytes;
    private final Settings settings;

    public PackageFile(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(PackageHeader.MAX_PACKAGE_BYTES + 1);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + Failures.reason(e) + ". Check its path.", e);
        }
        if (bytes.length > PackageHeader.MAX_PACKAGE_BYTES) {
            throw new BadInputException(file + " is too large for any gateway. Check that it is the right file.");
        }
        settings = settingsIn(bytes);
    }

    byte[] bytes() {
        return bytes;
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
            return key.find(settings);
        } catch (BadInputException theGatewayWillSaySo) {
            return Optional.empty();
        }
    }

    private static Settings settingsIn(byte[] bytes) {
        try {
            return new Settings(
                    PackageHeader.locate(ByteBuffer.wrap(bytes)).verify().settings());
        } catch (Refusal theGatewayWillSaySo) {
            return Settings.EMPTY;
        }
    }
}
