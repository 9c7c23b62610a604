package pelorus.support.keys;

import java.util.List;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;

/** The keys of the MQTT client and the embedded broker. */
public final class MqttKeys {
    public static final Key<String> URL = Key.of("mqtt.url", Parsers.text());
    public static final Key<Integer> BROKER_PORT =
            Key.of("broker.port", Parsers.integer(1, 65535)).orElse("1883");

    static final List<Key<?>> ALL = List.of(URL, BROKER_PORT);

    private MqttKeys() {}
}
