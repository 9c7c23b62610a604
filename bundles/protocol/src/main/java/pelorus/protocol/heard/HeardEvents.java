package pelorus.protocol.heard;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.api.report.TrackSummary;
import pelorus.protocol.messages.TrackJson;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Picks what was heard from lines of track events. A repeated line adds nothing, and no hour is counted twice. */
public final class HeardEvents {
    /** Of the tracks that were met last. It bounds the memory. */
    private static final int MAX_REMEMBERED = 50_000;

    private record TrackName(String gateway, String run, long track) {}

    private final Map<TrackName, Double> countedS = new LinkedHashMap<>();

    /**
     * Empty for a begin, an update without a summary, and a repeat. An end without a summary, as releases 1 and 2 send
     * it, stands in with its last values.
     *
     * @throws IOException if the line is no track event
     */
    public Optional<HeardEvent> take(String line) throws IOException {
        JsonValue message = Json.parse(line);
        TrackEvent event = TrackJson.read(message);
        if (event.summary().isEmpty() && event.kind() != TrackEvent.Kind.END) {
            return Optional.empty();
        }
        TrackSummary summary = event.summary()
                .orElse(new TrackSummary(event.ageS(), event.powerDb(), event.angleDeg(), Optional.empty()));
        TrackName name = new TrackName(
                event.stamp().gateway().intern(), event.stamp().run().intern(), event.track());
        Double fromS = countedS.remove(name);
        countedS.put(name, Math.max(summary.heardS(), fromS == null ? 0 : fromS));
        if (countedS.size() > MAX_REMEMBERED) {
            countedS.remove(countedS.keySet().iterator().next());
        }
        return fromS != null && fromS >= summary.heardS()
                ? Optional.empty()
                : Optional.of(new HeardEvent(event, summary, message.get("zone").text(), fromS == null ? 0 : fromS));
    }
}
