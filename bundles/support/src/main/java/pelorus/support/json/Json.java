package pelorus.support.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes JSON objects, and parses small documents. Callers bound the size of what they parse. */
public final class Json {
    public static final int MAX_NESTING = 64;

    // Jackson's default pool is a thread-local, which would keep a swapped bundle's classes alive.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .recyclerPool(JsonRecyclerPools.newBoundedPool(2))
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
            .build();

    /** Writes the fields of one object. */
    @FunctionalInterface
    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    /** Writes the fields of one item of a list. */
    @FunctionalInterface
    public interface ItemFields<T> {
        void write(T item) throws IOException;
    }

    private Json() {}

    /** One object on one line, in UTF-8. */
    public static byte[] bytes(Fields fields) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(512);
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static String text(Fields fields) {
        return new String(bytes(fields), UTF_8);
    }

    public static void writeTexts(JsonGenerator json, String field, List<String> texts) throws IOException {
        json.writeFieldName(field);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    public static void writeIntegers(JsonGenerator json, String field, List<Long> integers) throws IOException {
        json.writeFieldName(field);
        json.writeArray(integers.stream().mapToLong(Long::longValue).toArray(), 0, integers.size());
    }

    public static void writeNumbers(JsonGenerator json, String field, double... numbers) throws IOException {
        json.writeFieldName(field);
        json.writeArray(numbers, 0, numbers.length);
    }

    public static <T> void writeObjects(JsonGenerator json, String field, Iterable<T> items, ItemFields<T> fields)
            throws IOException {
        json.writeArrayFieldStart(field);
        for (T item : items) {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public static JsonValue parse(byte[] utf8) throws IOException {
        return parse(new String(utf8, UTF_8));
    }

    /** Fails with a one-line message that says where the text stops being JSON. */
    public static JsonValue parse(String text) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            JsonValue value = read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more text follows the document");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new IOException(problem(e), e);
        }
    }

    /** One line that begins with "not valid JSON", and says where and why. */
    public static String problem(JsonProcessingException e) {
        String where =
                e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
        String cause = String.valueOf(e.getOriginalMessage()).replaceAll("(?s)( \\(start marker|\n).*", "");
        return "not valid JSON" + where + ": " + cause.replaceAll("\\p{Cc}", "?");
    }

    /** The value that starts at the parser's current token. */
    public static JsonValue read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null) {
            throw new JsonParseException(parser, "it is empty");
        }
        Object value = switch (token) {
            case START_OBJECT -> fields(parser);
            case START_ARRAY -> items(parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
        return new JsonValue(value);
    }

    private static JsonValue.Members fields(JsonParser parser) throws IOException {
        Map<String, JsonValue> fields = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            fields.put(name, read(parser));
        }
        return new JsonValue.Members(fields);
    }

    private static JsonValue.Items items(JsonParser parser) throws IOException {
        List<JsonValue> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(read(parser));
        }
        return new JsonValue.Items(items);
    }
}
