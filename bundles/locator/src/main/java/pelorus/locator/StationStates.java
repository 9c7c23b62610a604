package pelorus.locator;

import org.slf4j.LoggerFactory;
import java.util.concurrent.ConcurrentHashMap;
import pelorus.protocol.messages.Topics;
import java.util.Map;
import pelorus.support.json.JsonValue;
import pelorus.support.json.Json;
import java.io.IOException;
import java.util.Optional;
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

    /** Statuses that are sent while the link is down are missed, so the known ones may be out of date. */
    void forget() {
        troubles.clear();
    }

    Map<String, String> troubles() {
        return Map.copyOf(troubles);
    }
}
