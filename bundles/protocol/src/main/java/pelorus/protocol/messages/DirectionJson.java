package pelorus.protocol.messages;

import static pelorus.protocol.messages.JsonFields.number;
import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import pelorus.api.space.Direction;
import pelorus.support.json.JsonValue;

/** The field {@code direction} of a source or a track, which only an array that is no line gives. */
final class DirectionJson {
    private DirectionJson() {}

    static void write(JsonGenerator json, Optional<Direction> direction, OptionalDouble rateDegPerS)
            throws IOException {
        if (direction.isPresent()) {
            json.writeObjectFieldStart("direction");
            json.writeNumberField("azimuth_deg", decimals(direction.get().azimuthDeg(), 3) % 360);
            json.writeNumberField("elevation_deg", decimals(direction.get().elevationDeg(), 3));
            json.writeNumberField("azimuth_std_deg", digits(direction.get().azimuthStdDeg(), 3));
            json.writeNumberField("elevation_std_deg", digits(direction.get().elevationStdDeg(), 3));
            if (rateDegPerS.isPresent()) {
                json.writeNumberField("azimuth_rate_deg_per_s", decimals(rateDegPerS.getAsDouble(), 3));
            }
            json.writeEndObject();
        }
    }

    static Optional<Direction> read(JsonValue owner) throws IOException {
        JsonValue direction = owner.get("direction");
        return direction.isPresent()
                ? Optional.of(new Direction(
                        number(direction, "azimuth_deg"),
                        number(direction, "elevation_deg"),
                        number(direction, "azimuth_std_deg"),
                        number(direction, "elevation_std_deg")))
                : Optional.empty();
    }
}
