package pelorus.locator;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;
import pelorus.protocol.messages.Topics;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Which gateways have said that they are offline, or measure nothing. Thread-safe. */
final class StationStates {
    static final String FILTER = Topics.prefix("+") + Topics.STATUS;

    private static final int MAX_GATEWAYS = 4096;

    private final Map<String, String> troubles = new ConcurrentHashMap<>();

    /** Takes a status, or a last will. */
    void hear(String topic, byte[] payload) {
        try {
            JsonValue status = Json.parse(payload);
            String gateway = topic.split("/", -1)[1];
            boolean offline = status.get("state").text().equals(Optional.of("offline"));
            troubles.remove(gateway);
            if ((offline || status.get("fault").isPresent()) && troubles.size() < MAX_GATEWAYS) {
                troubles.put(gateway, offline ? "offline" : "not measuring");
            }
        } catch (IOException cleared) {
            LoggerFactory.getLogger(StationStates.class).debug("A message on {} is no status.", topic);
        }
    }

    /** A gateway that sends a track is online, even if its status was missed while the link was down. */
    void hearFrom(String topic) {
        troubles.remove(topic.split("/", -1)[1], "offline");
    }

    Map<String, String> troubles() {
        return Map.copyOf(troubles);
    }
}
