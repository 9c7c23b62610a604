package pelorus.fleet;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import pelorus.protocol.health.HostReport;
import pelorus.support.json.JsonValue;

/**
 * What a broker knows of one gateway. Anybody may have published it, so any part may be missing.
 *
 * @param state {@code online} or {@code offline}
 * @param reason why it is offline, or empty
 * @param serial absent for a gateway of release 1, as are the packages and the generations
 * @param bundles the versions, by name; none for a gateway of release 1 that is offline
 */
public record GatewayStatus(
        String gateway,
        String state,
        String reason,
        Optional<Long> serial,
        List<Long> packages,
        List<Long> generations,
        Map<String, String> bundles,
        List<String> faults) {
    private static final String ONLINE = "online";

    /** From a status, or from a health message, which only a gateway that is online sends. */
    static GatewayStatus of(String gateway, JsonValue message) {
        Map<String, String> bundles = new TreeMap<>();
        for (JsonValue bundle : message.get("bundles").items()) {
            bundles.put(
                    bundle.get("name").text().orElse(""),
                    bundle.get("version").text().orElse(""));
        }
        return new GatewayStatus(
                gateway,
                message.get("state").text().orElse(ONLINE),
                message.get("reason").text().orElse(""),
                message.get("serial").integer(),
                message.get("packages").integers(),
                message.get("generations").integers(),
                bundles,
                Stream.concat(message.get("fault").text().stream(), message.get("warnings").texts().stream())
                        .toList());
    }

    public boolean isOnline() {
        return state.equals(ONLINE);
    }

    /** Whether it surely lacks a package. Its list holds only the recent ones. */
    boolean lacks(long packageSerial) {
        boolean forgotten = packages.size() >= HostReport.MAX_PACKAGES / 2 && packageSerial < Collections.min(packages);
        return serial.isPresent() && !packages.contains(packageSerial) && !forgotten;
    }
}
