package pelorus.protocol.messages;

import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import java.util.Locale;
import pelorus.api.report.TrackEvent;
import pelorus.support.json.Json;

/** A track's event as docs/schemas/track.schema.json describes it. */
public final class TrackJson {
    private TrackJson() {}

    /** One line of UTF-8, without a line end. */
    public static byte[] bytes(TrackEvent event) {
        return Json.bytes(json -> {
            Envelope.write(json, event.stamp());
            json.writeNumberField("track", event.track());
            json.writeStringField("event", event.kind().name().toLowerCase(Locale.ROOT));
            json.writeNumberField("angle_deg", decimals(event.angleDeg(), 3));
            json.writeNumberField("std_deg", digits(event.stdDeg(), 3));
            json.writeNumberField("rate_deg_per_s", decimals(event.rateDegPerS(), 3));
            json.writeNumberField("power_db", decimals(event.powerDb(), 2));
            json.writeNumberField("age_s", decimals(event.ageS(), 3));
        });
    }
}
