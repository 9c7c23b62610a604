package pelorus.protocol.messages;

import static pelorus.protocol.messages.Rounding.decimals;
import static pelorus.protocol.messages.Rounding.digits;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import pelorus.api.space.Direction;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Writes the fields that a message may leave out, and reads those that it must have. */
public final class JsonFields {
    private JsonFields() {}

    /** For a text or a number. */
    public static void writeIfPresent(JsonGenerator json, String field, Optional<?> value) throws IOException {
        if (value.isPresent()) {
            json.writeObjectField(field, value.get());
        }
    }

    public static void writeTextsIfAny(JsonGenerator json, String field, List<String> texts) throws IOException {
        if (!texts.isEmpty()) {
            Json.writeTexts(json, field, texts);
        }
    }

    public static void writeNumbers(JsonGenerator json, String field, List<Double> values, DoubleUnaryOperator rounding)
            throws IOException {
        Json.writeNumbers(
                json,
                field,
                values.stream().mapToDouble(rounding::applyAsDouble).toArray());
    }

    /** The field {@code direction} of a source or a track, which only an array that is no line gives. */
    static void writeDirection(JsonGenerator json, Optional<Direction> direction, OptionalDouble rateDegPerS)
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

    static Optional<Direction> direction(JsonValue owner) throws IOException {
        JsonValue direction = owner.get("direction");
        return direction.isPresent()
                ? Optional.of(new Direction(
                        number(direction, "azimuth_deg"),
                        number(direction, "elevation_deg"),
                        number(direction, "azimuth_std_deg"),
                        number(direction, "elevation_std_deg")))
                : Optional.empty();
    }

    static double number(JsonValue object, String field) throws IOException {
        return required(object.get(field).number(), field);
    }

    static <E extends Enum<E>> E constant(E[] constants, String word, String field) throws IOException {
        return required(
                Stream.of(constants)
                        .filter(each -> each.name().equalsIgnoreCase(word))
                        .findAny(),
                field);
    }

    static <T> T required(Optional<T> value, String field) throws IOException {
        return value.orElseThrow(() -> new IOException("it has no valid " + field));
    }
}
