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

    public static final String MAY_BE_CUT = "The broker has dropped statuses, so the list of gateways may be cut."
            + " Let it queue more messages for a subscriber than there are gateways: on Mosquitto, raise max_queued_messages.";

    /** MQTT does not mark the last retained message, so the count ends when no further one has come for this long. */
    private static final Duration QUIET = Duration.ofSeconds(2);
    /** AWS IoT Core gives a wildcard no retained message. There a gateway shows by its health, every 5 s by default. */
    private static final Duration QUIET_WITHOUT_STATUS = Duration.ofSeconds(7);

    private static final int MAX_GATEWAYS = 100_000;

    private final BrokerSession broker;
    private final Map<String, GatewayStatus> known = new TreeMap<>();
    private Duration quiet = QUIET_WITHOUT_STATUS;
    private Optional<String> markerTopic = Optional.empty();
    private int markers;

    /** The gateways, sorted by id, and whether the broker may know others. */
    public record Listing(List<GatewayStatus> gateways, boolean mayBeCut) {}

    private KnownGateways(BrokerSession broker) {
        this.broker = broker;
    }

    /**
     * The session has just subscribed to {@link #FILTERS}. A broker silently drops the retained messages that do not fit
     * a subscriber's queue. So they are asked for again at QoS 0, which some brokers do not queue, and one of them once
     * more as an end marker. If that one arrives twice, the queue has not run full.
     */
    public static Listing find(BrokerSession broker) throws InterruptedException {
        KnownGateways search = new KnownGateways(broker);
        search.collect();
        Optional<String> marker = search.markerTopic;
        if (marker.isPresent()) {
            search.markers = 0;
            broker.requestRetained(List.of(FILTERS.get(0), marker.get()));
            search.collect();
        }
        return new Listing(
                List.copyOf(search.known.values()),
                !broker.isConnected() || (marker.isPresent() && search.markers < 2));
    }

    private void collect() throws InterruptedException {
        long lastNewsNanos = System.nanoTime();
        while (System.nanoTime() - lastNewsNanos < quiet.toNanos() && known.size() < MAX_GATEWAYS && markers < 2) {
            if (broker.poll(QUIET.dividedBy(10)).map(this::take).orElse(false)) {
                lastNewsNanos = System.nanoTime();
            }
        }
    }

    /** Returns whether more of the list may follow. */
    private boolean take(IncomingMessage message) {
        boolean isStatus = message.topic().endsWith(Topics.STATUS);
        int before = known.size();
        parse(message).ifPresent(heard -> {
            quiet = isStatus ? QUIET : quiet;
            known.merge(heard.gateway(), heard, (earlier, now) -> isStatus ? now : earlier);
        });
        if (isStatus && message.retained()) {
            markerTopic = markerTopic.or(() -> Optional.of(message.topic()));
            markers += markerTopic.get().equals(message.topic()) ? 1 : 0;
        }
        return message.retained() || known.size() > before;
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
