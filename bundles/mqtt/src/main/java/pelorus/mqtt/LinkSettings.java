package pelorus.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pelorus.api.Settings;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.messages.Zones;

/**
 * The settings of the link.
 *
 * @param route all that a connection depends on; when it changes, the gateway connects anew
 * @param discoveryPrefix present if Home Assistant is to be told of the gateway
 */
record LinkSettings(
        Settings all,
        String gateway,
        List<String> route,
        String detections,
        double changeDeg,
        Duration healthInterval,
        long outboxBytes,
        double outboxPerS,
        Zones zones,
        Optional<String> discoveryPrefix) {

    static LinkSettings from(Settings settings) {
        String gateway = SharedKeys.gatewayId(settings);
        List<String> route =
                new ArrayList<>(List.of(gateway, ConnectionKeys.url(settings).toString()));
        ConnectionKeys.ALL.forEach(
                key -> route.add(key.find(settings).map(String::valueOf).orElse("")));
        return new LinkSettings(
                settings,
                gateway,
                route,
                MqttKeys.DETECTIONS.get(settings),
                MqttKeys.CHANGE_DEG.get(settings),
                MqttKeys.HEALTH_INTERVAL.get(settings),
                SharedKeys.OUTBOX_LIMIT.get(settings),
                MqttKeys.OUTBOX_RATE.get(settings),
                Zones.of(settings),
                MqttKeys.HOME_ASSISTANT.get(settings)
                        ? MqttKeys.HOME_ASSISTANT_PREFIX.find(settings)
                        : Optional.empty());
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
