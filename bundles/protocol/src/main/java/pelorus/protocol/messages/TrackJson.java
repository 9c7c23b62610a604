package pelorus.protocol.messages;

import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import pelorus.api.report.TrackEvent;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** A track's event as docs/schemas/track.schema.json describes it. */
public final class TrackJson {
    private TrackJson() {}

    public static byte[] bytes(TrackEvent event) {
        return bytes(event, Zones.NONE);
    }

    /** One line of UTF-8, without a line end. */
    public static byte[] bytes(TrackEvent event, Zones zones) {
        return Json.bytes(json -> {
            Envelope.write(json, event.stamp());
            json.writeNumberField("track", event.track());
            json.writeStringField("event", event.kind().name().toLowerCase(Locale.ROOT));
            json.writeNumberField("angle_deg", decimals(event.angleDeg(), 3));
            json.writeNumberField("std_deg", digits(event.stdDeg(), 3));
            json.writeNumberField("rate_deg_per_s", decimals(event.rateDegPerS(), 3));
            DirectionJson.write(json, event.direction(), OptionalDouble.of(event.bearingRateDegPerS()));
            json.writeNumberField("power_db", decimals(event.powerDb(), 2));
            json.writeNumberField("age_s", decimals(event.ageS(), 3));
            if (Double.isFinite(event.peakHz())) {
                json.writeNumberField("peak_hz", digits(event.peakHz(), 7));
            }
            zones.write(json, event.bearingDeg());
            if (!event.aliasesDeg().isEmpty()) {
                Json.writeNumbers(
                        json,
                        "aliases_deg",
                        event.aliasesDeg().stream()
                                .mapToDouble(deg -> decimals(deg, 3))
                                .toArray());
            }
            if (event.station().isPresent()) {
                StationJson.write(json, event.station().get(), event);
            }
        });
    }

    public static TrackEvent parse(byte[] utf8) throws IOException {
        JsonValue message = Json.parse(utf8);
        Optional<TrackEvent.Kind> kind = Stream.of(TrackEvent.Kind.values())
                .filter(each -> message.get("event")
                        .text()
                        .filter(each.name()::equalsIgnoreCase)
                        .isPresent())
                .findAny();
        return new TrackEvent(
                Envelope.read(message),
                Envelope.required(message.get("track").integer(), "track"),
                Envelope.required(kind, "event"),
                Envelope.number(message, "angle_deg"),
                Envelope.number(message, "std_deg"),
                Envelope.number(message, "rate_deg_per_s"),
                Envelope.number(message, "power_db"),
                Envelope.number(message, "age_s"),
                message.get("peak_hz").number().orElse(Double.NaN),
                message.get("aliases_deg").items().stream()
                        .flatMap(alias -> alias.number().stream())
                        .toList(),
                StationJson.signature(message.get("signature")),
                StationJson.station(message.get("station")),
                DirectionJson.read(message),
                message.get("direction")
                        .get("azimuth_rate_deg_per_s")
                        .number()
                        .orElse(message.get("direction").isPresent() ? 0 : Envelope.number(message, "rate_deg_per_s")));
    }
}
