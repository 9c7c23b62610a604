package pelorus.protocol.messages;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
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
        json.writeArrayFieldStart(field);
        for (double value : values) {
            json.writeNumber(rounding.applyAsDouble(value));
        }
        json.writeEndArray();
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
