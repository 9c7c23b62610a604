package pelorus.protocol.keys;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import pelorus.api.Settings;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys that name a broker and the credentials for it, on a gateway and in the commands. */
public final class ConnectionKeys {
    /** Secret because people put passwords into URLs. */
    public static final Key<BrokerUrl> URL =
            Key.of("mqtt.url", BrokerUrl::parse).option("--url").secret();

    public static final Key<String> USER = Key.of(
                    "mqtt.user", Parsers.matching("\\P{Cc}{1,1024}", "a user name on one line"))
            .option("--user")
            .secret();
    public static final Key<Path> PASSWORD_FILE =
            Key.of("mqtt.password.file", Parsers.path()).option("--password-file");
    public static final Key<Path> CA_FILE =
            Key.of("mqtt.ca.file", Parsers.path()).option("--ca-file");
    public static final Key<Path> CERT_FILE =
            Key.of("mqtt.cert.file", Parsers.path()).option("--cert-file");
    public static final Key<Path> KEY_FILE =
            Key.of("mqtt.key.file", Parsers.path()).option("--key-file");
    public static final Key<String> CLIENT_ID = Key.of(
                    "mqtt.client.id",
                    Parsers.matching("\\p{Graph}{1,128}", "up to 128 ASCII characters without spaces"))
            .option("--client-id");
    public static final Key<Duration> KEEP_ALIVE =
            Key.of("mqtt.keepalive", Parsers.duration(1, 3600)).orElse("20s").orElseWith(SharedKeys.METERED, "2min");
    public static final Key<Integer> BROKER_PORT =
            Key.of("broker.port", Parsers.integer(1, 65535)).orElse("1883");

    /** The keys that a connection is made with. */
    public static final List<Key<?>> ALL =
            List.of(URL, USER, PASSWORD_FILE, CA_FILE, CERT_FILE, KEY_FILE, CLIENT_ID, KEEP_ALIVE);

    private ConnectionKeys() {}

    /** The broker that is named, or else the embedded one. */
    public static BrokerUrl url(Settings settings) {
        return URL.find(settings).orElseGet(() -> new BrokerUrl(false, "127.0.0.1", BROKER_PORT.get(settings)));
    }
}
