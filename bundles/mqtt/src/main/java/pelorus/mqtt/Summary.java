package pelorus.mqtt;

import static pelorus.support.messages.Rounding.decimals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.Detection;
import pelorus.support.json.Json;
import pelorus.support.messages.Envelope;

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

    synchronized byte[] bytes(Condition condition) {
        List<Bearing> sources = heard == null || condition.fault().isPresent()
                ? List.of()
                : heard.estimate().sources();
        Bearing strongest = sources.stream()
                .max(Comparator.comparingDouble(Bearing::powerDb))
                .orElse(null);
        List<String> problems = new ArrayList<>(condition.fault().stream().toList());
        problems.addAll(condition.channelTroubles());
        condition.outbox().fault().ifPresent(problems::add);
        return Json.bytes(json -> {
            Envelope.write(json, condition.gateway(), condition.run());
            json.writeNumberField("count", sources.size());
            json.writeBooleanField("presence", strongest != null);
            json.writeFieldName("angle_deg");
            if (strongest == null) {
                json.writeNull();
            } else {
                json.writeNumber((long) decimals(strongest.angleDeg(), 0));
            }
            json.writeFieldName("problems");
            json.writeArray(problems.toArray(new String[0]), 0, problems.size());
        });
    }
}
