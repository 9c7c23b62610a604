package pelorus.protocol.client;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.keys.BrokerUrl;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.support.io.TextFiles;
import pelorus.support.settings.Key;

/** A broker and the credentials for it. Not a record, so that printing one shows no secret. */
public final class BrokerEndpoint {
    public static final String USER_VARIABLE = "PELORUS_MQTT_USER";
    public static final String PASSWORD_VARIABLE = "PELORUS_MQTT_PASSWORD";

    private static final int MAX_PASSWORD_BYTES = 16 << 10;

    final BrokerUrl url;
    final Optional<String> user;
    final Optional<String> password;
    final Optional<Tls> tls;
    final Duration keepAlive;

    private BrokerEndpoint(Settings settings, Map<String, String> environment) {
        url = ConnectionKeys.url(settings);
        keepAlive = ConnectionKeys.KEEP_ALIVE.get(settings);
        user = ConnectionKeys.USER.find(settings).or(() -> variable(environment, USER_VARIABLE));
        password = ConnectionKeys.PASSWORD_FILE
                .find(settings)
                .map(BrokerEndpoint::readPassword)
                .or(() -> variable(environment, PASSWORD_VARIABLE));
        if (password.isPresent() && user.isEmpty()) {
            throw new BadInputException("There is a password for the broker but no user. Set "
                    + ConnectionKeys.USER.label() + " or " + USER_VARIABLE + ".");
        }
        for (Key<Path> key : List.of(ConnectionKeys.CA_FILE, ConnectionKeys.CERT_FILE, ConnectionKeys.KEY_FILE)) {
            if (key.isSet(settings) && !url.tls()) {
                throw new BadInputException(key.label() + " is set, but " + url + " is not encrypted. Start "
                        + ConnectionKeys.URL.label() + " with ssl://, or leave the file out.");
            }
        }
        tls = url.tls() ? Optional.of(new Tls(settings)) : Optional.empty();
    }

    /** Reads the files that the settings name, and throws {@link BadInputException} if one will not do. */
    public static BrokerEndpoint read(Settings settings, Map<String, String> environment) {
        return new BrokerEndpoint(settings, environment);
    }

    private static Optional<String> variable(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    /** Spaces count, since a password may hold them; blank lines do not. */
    private static String readPassword(Path file) {
        List<String> lines = TextFiles.read(file, MAX_PASSWORD_BYTES, "password file")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        if (lines.size() != 1) {
            throw new BadInputException("The password file " + file + " has " + lines.size()
                    + " lines of text. It must hold the password alone, on one line.");
        }
        return lines.get(0);
    }
}
