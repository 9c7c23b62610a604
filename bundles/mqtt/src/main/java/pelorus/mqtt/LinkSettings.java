package pelorus.mqtt;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.messages.Zones;

/** The settings of the link. */
final class LinkSettings {
    final Settings all;
    final String gateway;
    final String detections;
    final double changeDeg;
    final Duration healthInterval;
    final long outboxBytes;
    final double outboxPerS;
    final Zones zones;
    /** Present if Home Assistant is to be told of the gateway. */
    final Optional<String> discoveryPrefix;
    /** All that a connection depends on; when it changes, the gateway connects anew. */
    final List<Object> route;

    LinkSettings(Settings all) {
        this.all = all;
        gateway = SharedKeys.gatewayId(all);
        detections = MqttKeys.DETECTIONS.get(all);
        changeDeg = MqttKeys.CHANGE_DEG.get(all);
        healthInterval = MqttKeys.HEALTH_INTERVAL.get(all);
        outboxBytes = SharedKeys.OUTBOX_LIMIT.get(all);
        outboxPerS = MqttKeys.OUTBOX_RATE.get(all);
        zones = Zones.of(all);
        discoveryPrefix =
                MqttKeys.HOME_ASSISTANT.get(all) ? MqttKeys.HOME_ASSISTANT_PREFIX.find(all) : Optional.empty();
        route = List.of(
                gateway,
                broker(),
                ConnectionKeys.ALL.stream()
                        .map(key -> key.find(all).map(String::valueOf))
                        .toList());
    }

    String topic(String relative) {
        return Topics.prefix(gateway) + relative;
    }

    /** The embedded broker has no access rules. */
    boolean checksDelivery() {
        return ConnectionKeys.URL.isSet(all) && MqttKeys.DELIVERY_CHECK.get(all);
    }

    /** False too where the user's name comes from the environment or a certificate. */
    boolean userIsGateway() {
        return ConnectionKeys.USER.find(all).equals(Optional.of(gateway));
    }

    String clientId() {
        return ConnectionKeys.CLIENT_ID.find(all).orElse("pelorus-" + gateway);
    }

    String broker() {
        return ConnectionKeys.url(all).toString();
    }
}
