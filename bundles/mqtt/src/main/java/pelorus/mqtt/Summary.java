package pelorus.mqtt;

import static pelorus.protocol.messages.Rounding.decimals;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.protocol.messages.Envelope;
import pelorus.support.json.Json;

/** What the array hears now, calm enough for a home's dashboard: docs/schemas/summary.schema.json. Thread-safe. */
final class Summary {
    /** Presence outlasts the pauses of speech. */
    private static final double HOLD_S = 2;

    private @Nullable Detection heard;

    synchronized void hear(Detection detection) {
        if (detection.estimate().credible() && detection.estimate().count() > 0) {
            heard = detection;
        } else if (heard != null
                && Math.abs(detection.stamp().offsetS() - heard.stamp().offsetS()) >= HOLD_S) {
            heard = null;
        }
    }

    synchronized void forget() {
        heard = null;
    }

    synchronized byte[] bytes(StatusSnapshot snapshot) {
        List<Bearing> sources = heard == null || snapshot.health().fault().isPresent()
                ? List.of()
                : heard.estimate().sources();
        Bearing strongest = sources.stream()
                .max(Comparator.comparingDouble(Bearing::powerDb))
                .orElse(null);

        return Json.bytes(json -> {
            Envelope.write(json, snapshot.gateway(), snapshot.run());
            json.writeNumberField("count", sources.size());
            json.writeBooleanField("presence", strongest != null);
            json.writeFieldName("angle_deg");
            if (strongest == null) {
                json.writeNull();
            } else {
                json.writeNumber((long) decimals(strongest.angleDeg(), 0));
            }
            Json.writeTexts(json, "problems", snapshot.health().problems());
        });
    }
}
