package pelorus.fleet;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.support.json.Json;

/** Finds the gateways that are online, from the status that the broker keeps of each. */
public final class OnlineGateways {
    public static final String FILTER = Topics.prefix("+") + Topics.STATUS;

    /** MQTT does not mark the last retained message, so the count ends when no new gateway has come for this long. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private OnlineGateways() {}

    /** The session has just subscribed to {@link #FILTER}. */
    public static List<String> online(BrokerSession broker) throws InterruptedException {
        Set<String> seen = new HashSet<>();
        Set<String> online = new TreeSet<>();
        long lastNewNanos = System.nanoTime();
        while (System.nanoTime() - lastNewNanos < QUIET.toNanos()) {
            Optional<IncomingMessage> status = broker.poll(QUIET.dividedBy(10));
            if (status.isPresent()) {
                String gateway = status.get().topic().split("/", -1)[1];
                if (seen.add(gateway)) {
                    lastNewNanos = System.nanoTime();
                }
                if (saysOnline(status.get())) {
                    online.add(gateway);
                } else {
                    online.remove(gateway);
                }
            }
        }
        return online.stream().filter(OnlineGateways::isGatewayId).toList();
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

    private static boolean saysOnline(IncomingMessage status) {
        try {
            return Json.parse(status.payload()).get("state").text().equals(Optional.of("online"));
        } catch (IOException notOurs) {
            return false;
        }
    }
}
