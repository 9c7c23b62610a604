package pelorus.protocol.messages;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.estimate.Signature;
import pelorus.api.report.TrackEvent;
import pelorus.api.station.Place;
import pelorus.api.station.Station;
import pelorus.support.json.JsonValue;

/** The fields that a station adds to a track's event. */
public final class StationJson {
    private static final int MOST_OCTAVES = 40;

    private StationJson() {}

    public static void writePlace(JsonGenerator json, Place place) throws IOException {
        if (place.geographic()) {
            json.writeNumberField("lat", Rounding.decimals(place.y(), 8));
            json.writeNumberField("lon", Rounding.decimals(place.x(), 8));
        } else {
            json.writeNumberField("x_m", Rounding.decimals(place.x(), 3));
            json.writeNumberField("y_m", Rounding.decimals(place.y(), 3));
        }
    }

    static void write(JsonGenerator json, Station station, TrackEvent event) throws IOException {
        json.writeObjectFieldStart("station");
        writePlace(json, station.place());
        json.writeNumberField("axis_deg", station.axisDeg());
        json.writeNumberField("axis_std_deg", station.axisStdDeg());
        json.writeStringField("side", station.side().name().toLowerCase(Locale.ROOT));
        json.writeEndObject();
        List<Double> azimuthsDeg = station.facing(event.direction()).azimuthsDeg(event.bearingDeg());
        JsonFields.writeNumbers(json, "azimuths_deg", azimuthsDeg, deg -> Rounding.decimals(deg, 3) % 360);
        if (!event.signature().shares().isEmpty()) {
            json.writeObjectFieldStart("signature");
            json.writeNumberField("from_hz", Math.scalb(1.0, event.signature().firstOctave()));
            JsonFields.writeNumbers(json, "octaves", event.signature().shares(), share -> Rounding.decimals(share, 3));
            json.writeEndObject();
        }
    }

    static Optional<Station> station(JsonValue fields) throws IOException {
        if (!fields.isPresent()) {
            return Optional.empty();
        }
        Place place = fields.get("lat").isPresent()
                ? new Place(within(fields, "lon", 180), within(fields, "lat", 90), true)
                : new Place(within(fields, "x_m", 2e7), within(fields, "y_m", 2e7), false);
        String side = fields.get("side").text().orElse("both");
        return Optional.of(new Station(
                place,
                within(fields, "axis_deg", 360),
                fields.get("axis_std_deg").isPresent() ? within(fields, "axis_std_deg", 90) : 1,
                JsonFields.constant(Station.Side.values(), side, "side")));
    }

    static Signature signature(JsonValue fields) {
        List<Double> shares = fields.get("octaves").items().stream()
                .limit(MOST_OCTAVES)
                .map(share -> Math.max(0, Math.min(1, share.number().orElse(0.0))))
                .toList();
        return fields.get("from_hz")
                .number()
                .map(hz -> new Signature(Math.getExponent(hz), shares))
                .orElse(Signature.NONE);
    }

    private static double within(JsonValue fields, String name, double most) throws IOException {
        return JsonFields.required(fields.get(name).number().filter(value -> Math.abs(value) <= most), name);
    }
}
