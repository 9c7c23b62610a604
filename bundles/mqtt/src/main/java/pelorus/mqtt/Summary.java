package pelorus.mqtt;

import static pelorus.protocol.messages.Rounding.decimals;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.api.space.Direction;
import pelorus.protocol.messages.Envelope;
import pelorus.protocol.messages.Zones;
import pelorus.support.json.Json;

/** What the array hears now, calm enough for a home's dashboard: docs/schemas/summary.schema.json. Thread-safe. */
final class Summary {
    /** Presence outlasts the pauses of speech. */
    private static final double HOLD_S = 2;

    private final Map<String, Double> zonesHeardS = new TreeMap<>();
    private @Nullable Detection heard;

    synchronized void hear(Detection detection, Zones zones) {
        double nowS = detection.stamp().offsetS();
        zonesHeardS.values().removeIf(heardS -> Math.abs(nowS - heardS) >= HOLD_S);
        if (detection.estimate().credible() && detection.estimate().count() > 0) {
            heard = detection;
            for (Bearing source : detection.estimate().sources()) {
                zones.at(source.bearingDeg()).ifPresent(zone -> zonesHeardS.put(zone, nowS));
            }
        } else if (heard != null && Math.abs(nowS - heard.stamp().offsetS()) >= HOLD_S) {
            heard = null;
        }
    }

    synchronized void forget() {
        heard = null;
        zonesHeardS.clear();
    }

    synchronized byte[] bytes(OwnStatus snapshot, Zones zones) {
        List<Bearing> sources = heard == null || snapshot.health().fault().isPresent()
                ? List.of()
                : heard.estimate().sources();
        Optional<Bearing> strongest = sources.stream().max(Comparator.comparingDouble(Bearing::powerDb));

        return Json.bytes(json -> {
            Envelope.write(json, snapshot.gateway(), snapshot.run());
            json.writeNumberField("count", sources.size());
            json.writeBooleanField("presence", strongest.isPresent());
            writeDegrees(json, "angle_deg", strongest.map(Bearing::angleDeg));
            if (snapshot.setup().filter(setup -> !setup.layout().isLine()).isPresent()) {
                Optional<Direction> direction = strongest.flatMap(Bearing::direction);
                writeDegrees(json, "azimuth_deg", direction.map(Direction::azimuthDeg));
                writeDegrees(json, "elevation_deg", direction.map(Direction::elevationDeg));
            }
            if (!zones.byName().isEmpty()) {
                Json.writeTexts(json, "zones", sources.isEmpty() ? List.of() : List.copyOf(zonesHeardS.keySet()));
            }
            Json.writeTexts(json, "problems", snapshot.health().problems());
        });
    }

    private static void writeDegrees(JsonGenerator json, String field, Optional<Double> deg) throws IOException {
        json.writeObjectField(
                field, deg.map(known -> (long) decimals(known, 0) % 360).orElse(null));
    }
}
