package pelorus.mqtt;

import java.time.Duration;
import java.util.stream.Stream;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.support.settings.DeclaredKeys;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/** The keys of the MQTT client. */
public final class MqttKeys {
    static final Key<String> DETECTIONS = Key.of("mqtt.detections", Parsers.oneOf("all", "sources", "changes", "none"))
            .orElse("all")
            .orElseWith(SharedKeys.METERED, "none");
    static final Key<Double> CHANGE_DEG = Key.of("mqtt.detections.change", Parsers.number(Unit.DEGREES, 0, 180))
            .orElse("5");
    static final Key<Duration> HEALTH_INTERVAL = Key.of("mqtt.health.interval", Parsers.duration(0.25, 86_400))
            .orElse("5s")
            .orElseWith(SharedKeys.METERED, "15min");

    static final Key<Double> OUTBOX_RATE =
            Key.of("mqtt.outbox.rate", Parsers.number(0.1, 1e6)).orElse("80");
    static final Key<Boolean> DELIVERY_CHECK =
            Key.of("mqtt.delivery.check", Parsers.flag()).orElse("true");
    static final Key<Boolean> HOME_ASSISTANT =
            Key.of("mqtt.homeassistant", Parsers.flag()).orElse("false");
    static final Key<String> HOME_ASSISTANT_PREFIX = Key.of(
                    "mqtt.homeassistant.prefix",
                    Parsers.matching(
                            "[\\w.-]{1,64}(/[\\w.-]{1,64}){0,7}", "a topic without wildcards, such as homeassistant"))
            .orElse("homeassistant");

    private MqttKeys() {}

    /** Declares these keys to the launcher and the library. */
    public static final class Owner extends DeclaredKeys {
        public Owner() {
            super(Stream.concat(
                            ConnectionKeys.ALL.stream(),
                            Stream.of(
                                    DETECTIONS,
                                    CHANGE_DEG,
                                    HEALTH_INTERVAL,
                                    SharedKeys.METERED,
                                    SharedKeys.OUTBOX_LIMIT,
                                    OUTBOX_RATE,
                                    DELIVERY_CHECK,
                                    HOME_ASSISTANT,
                                    HOME_ASSISTANT_PREFIX))
                    .toArray(Key<?>[]::new));
        }
    }
}
