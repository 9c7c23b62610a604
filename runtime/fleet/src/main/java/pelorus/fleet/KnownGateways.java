package pelorus.fleet;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.support.json.Json;

/** Finds the gateways that a broker knows, from the status that it keeps of each. */
public final class KnownGateways {
    public static final List<String> FILTERS =
            List.of(Topics.prefix("+") + Topics.STATUS, Topics.prefix("+") + Topics.HEALTH);

    /** MQTT does not mark the last retained message, so the count ends when no new gateway has come for this long. */
    private static final Duration QUIET = Duration.ofSeconds(2);
    /** AWS IoT Core gives a wildcard no retained message. There a gateway shows by its health, every 5 s by default. */
    private static final Duration QUIET_WITHOUT_STATUS = Duration.ofSeconds(7);

    private static final int MAX_GATEWAYS = 100_000;

    private KnownGateways() {}

    /** Sorted by id. The session has just subscribed to {@link #FILTERS}. */
    public static List<GatewayStatus> find(BrokerSession broker) throws InterruptedException {
        Map<String, GatewayStatus> known = new TreeMap<>();
        Duration quiet = QUIET_WITHOUT_STATUS;
        long lastNewNanos = System.nanoTime();
        while (System.nanoTime() - lastNewNanos < quiet.toNanos() && known.size() < MAX_GATEWAYS) {
            Optional<IncomingMessage> message = broker.poll(QUIET.dividedBy(10));
            Optional<GatewayStatus> heard = message.flatMap(KnownGateways::parse);
            if (heard.isPresent()) {
                boolean isStatus = message.orElseThrow().topic().endsWith(Topics.STATUS);
                quiet = isStatus ? QUIET : quiet;
                lastNewNanos = known.containsKey(heard.get().gateway()) ? lastNewNanos : System.nanoTime();
                known.merge(heard.get().gateway(), heard.get(), (before, now) -> isStatus ? now : before);
            }
        }
        return List.copyOf(known.values());
    }

    public static boolean isGatewayId(String name) {
        try {
            return SharedKeys.GATEWAY_ID
                    .find(Settings.EMPTY.with(SharedKeys.GATEWAY_ID.name(), name))
                    .equals(Optional.of(name));
        } catch (BadInputException e) {
            return false;
        }
    }

    private static Optional<GatewayStatus> parse(IncomingMessage message) {
        String gateway = message.topic().split("/", -1)[1];
        try {
            return Optional.of(Json.parse(message.payload()))
                    .filter(json -> isGatewayId(gateway)
                            && json.get(message.topic().endsWith(Topics.STATUS) ? "state" : "schema")
                                    .isPresent())
                    .map(json -> GatewayStatus.of(gateway, json));
        } catch (IOException notOurs) {
            return Optional.empty();
        }
    }
}
