package pelorus.cli.push;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import pelorus.cli.broker.BrokerSession;
import pelorus.mqtt.client.Incoming;
import pelorus.support.json.Json;
import pelorus.support.messages.Topics;

/** Finds the gateways that are online, from the status that the broker keeps of each. */
final class Census {
    static final String FILTER = Topics.prefix("+") + Topics.STATUS;

    /** MQTT does not mark the last retained message, so the count ends when no new gateway has come for this long. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private Census() {}

    /** The session has just subscribed to {@link #FILTER}. */
    static List<String> online(BrokerSession broker) throws InterruptedException {
        Set<String> seen = new HashSet<>();
        Set<String> online = new TreeSet<>();
        long lastNewNanos = System.nanoTime();
        while (System.nanoTime() - lastNewNanos < QUIET.toNanos()) {
            Optional<Incoming> status = broker.poll(QUIET.dividedBy(10));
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
        return online.stream().filter(PushCommand::isGatewayId).toList();
    }

    private static boolean saysOnline(Incoming status) {
        try {
            return Json.parse(status.payload()).get("state").text().equals(Optional.of("online"));
        } catch (IOException notOurs) {
            return false;
        }
    }
}
