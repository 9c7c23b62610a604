package pelorus.protocol.messages;

import static pelorus.protocol.messages.JsonFields.number;
import static pelorus.protocol.messages.JsonFields.required;
import static pelorus.protocol.messages.JsonFields.writeIfPresent;
import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import pelorus.api.report.TrackEvent;
import pelorus.api.report.TrackSummary;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** A track's event as docs/schemas/track.schema.json describes it. */
public final class TrackJson {
    private TrackJson() {}

    public static byte[] bytes(TrackEvent event) {
        return bytes(event, Zones.NONE);
    }

    /** One line of UTF-8, without a line end. Only an end has the summary. */
    public static byte[] bytes(TrackEvent event, Zones zones) {
        return bytes(event, zones, event.kind() == TrackEvent.Kind.END);
    }

    public static byte[] bytes(TrackEvent event, Zones zones, boolean withSummary) {
        return Json.bytes(json -> {
            Envelope.write(json, event.stamp());
            json.writeNumberField("track", event.track());
            json.writeStringField("event", event.kind().name().toLowerCase(Locale.ROOT));
            json.writeNumberField("angle_deg", decimals(event.angleDeg(), 3));
            json.writeNumberField("std_deg", digits(event.stdDeg(), 3));
            json.writeNumberField("rate_deg_per_s", decimals(event.rateDegPerS(), 3));
            JsonFields.writeDirection(json, event.direction(), OptionalDouble.of(event.bearingRateDegPerS()));
            json.writeNumberField("power_db", decimals(event.powerDb(), 2));
            json.writeNumberField("age_s", decimals(event.ageS(), 3));
            if (withSummary && event.summary().isPresent()) {
                write(json, event.summary().get(), event.began());
            }
            if (Double.isFinite(event.peakHz())) {
                json.writeNumberField("peak_hz", digits(event.peakHz(), 7));
            }
            writeIfPresent(json, "zone", zones.at(event.bearingDeg()));
            if (!event.aliasesDeg().isEmpty()) {
                JsonFields.writeNumbers(json, "aliases_deg", event.aliasesDeg(), deg -> decimals(deg, 3));
            }
            if (event.station().isPresent()) {
                StationJson.write(json, event.station().get(), event);
            }
        });
    }

    public static TrackEvent parse(byte[] utf8) throws IOException {
        return read(Json.parse(utf8));
    }

    public static TrackEvent read(JsonValue message) throws IOException {
        JsonValue direction = message.get("direction");
        return new TrackEvent(
                Envelope.read(message),
                required(message.get("track").integer(), "track"),
                JsonFields.constant(
                        TrackEvent.Kind.values(), message.get("event").text().orElse(""), "event"),
                number(message, "angle_deg"),
                number(message, "std_deg"),
                number(message, "rate_deg_per_s"),
                number(message, "power_db"),
                number(message, "age_s"),
                message.get("peak_hz").number().orElse(Double.NaN),
                message.get("aliases_deg").items().stream()
                        .flatMap(alias -> alias.number().stream())
                        .toList(),
                StationJson.signature(message.get("signature")),
                StationJson.station(message.get("station")),
                JsonFields.direction(message),
                direction
                        .get("azimuth_rate_deg_per_s")
                        .number()
                        .orElse(direction.isPresent() ? 0 : number(message, "rate_deg_per_s")),
                summary(message));
    }

    private static void write(JsonGenerator json, TrackSummary summary, Optional<Instant> began) throws IOException {
        json.writeNumberField("heard_s", decimals(summary.heardS(), 3));
        json.writeNumberField("max_power_db", decimals(summary.maxPowerDb(), 2));
        json.writeNumberField("first_angle_deg", decimals(summary.firstAngleDeg(), 3));
        writeIfPresent(json, "began", began.map(Envelope::time));
        writeIfPresent(json, "clip", summary.clip());
    }

    private static Optional<TrackSummary> summary(JsonValue message) throws IOException {
        return message.get("heard_s").isPresent()
                ? Optional.of(new TrackSummary(
                        number(message, "heard_s"),
                        number(message, "max_power_db"),
                        number(message, "first_angle_deg"),
                        message.get("clip").text()))
                : Optional.empty();
    }
}
