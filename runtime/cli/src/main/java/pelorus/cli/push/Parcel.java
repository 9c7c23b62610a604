package pelorus.cli.push;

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
import pelorus.support.io.Failures;
import pelorus.support.keys.GatewayKeys;
import pelorus.support.keys.MqttKeys;
import pelorus.support.keys.UpdateKeys;
import pelorus.support.messages.Topics;
import pelorus.support.settings.Key;
import pelorus.updater.format.Header;
import pelorus.updater.format.Refusal;
import pelorus.updater.wire.Reply;

/** The file to push. Gateways judge it; it is read here only to learn where they will answer once it is applied. */
final class Parcel {
    private final byte[] bytes;
    private final Settings settings;

    Parcel(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((int) UpdateKeys.LARGEST_PACKAGE_BYTES + 1);
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + Failures.reason(e) + ". Check its path.", e);
        }
        if (bytes.length > UpdateKeys.LARGEST_PACKAGE_BYTES) {
            throw new BadInputException(file + " is too large for any gateway. Check that it is the right file.");
        }
        settings = settingsIn(bytes);
    }

    byte[] bytes() {
        return bytes;
    }

    Optional<String> newUrl() {
        return valid(MqttKeys.URL).map(Object::toString);
    }

    Optional<String> newId() {
        return valid(GatewayKeys.ID);
    }

    List<String> resultTopics(String gateway) {
        return Stream.concat(Stream.of(gateway), newId().stream())
                .distinct()
                .map(name -> Topics.prefix(name) + Reply.TOPIC)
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
            return new Settings(Header.locate(ByteBuffer.wrap(bytes)).verify().settings());
        } catch (Refusal theGatewayWillSaySo) {
            return Settings.EMPTY;
        }
    }
}
