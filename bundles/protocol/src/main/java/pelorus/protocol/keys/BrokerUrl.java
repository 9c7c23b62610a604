package pelorus.protocol.keys;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.support.settings.Parser;

/** Where a broker listens. An IPv6 host keeps its brackets. */
public record BrokerUrl(boolean tls, String host, int port) {
    private static final Pattern FORM =
            Pattern.compile("(tcp|mqtt|ssl|tls|mqtts)://([a-z0-9_.-]+|\\[[0-9a-f:.]+(?:%\\w+)?])(?::(\\d{1,5}))?/?");

    static BrokerUrl parse(String text) {
        if (text.contains("@")) {
            throw new Parser.Mismatch("free of user and password, which go in mqtt.user (--user) and in"
                    + " mqtt.password.file (--password-file) or PELORUS_MQTT_PASSWORD");
        }
        Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
        if (parts.matches()) {
            boolean tls = !parts.group(1).equals("tcp") && !parts.group(1).equals("mqtt");
            int usualPort = tls ? 8883 : 1883;
            int port = parts.group(3) == null ? usualPort : Integer.parseInt(parts.group(3));
            if (port >= 1 && port <= 65535) {
                return new BrokerUrl(tls, parts.group(2), port);
            }
        }
        throw new Parser.Mismatch("tcp://HOST:PORT, or ssl://HOST:PORT for TLS");
    }

    @Override
    public String toString() {
        return (tls ? "ssl://" : "tcp://") + host + ":" + port;
    }
}
