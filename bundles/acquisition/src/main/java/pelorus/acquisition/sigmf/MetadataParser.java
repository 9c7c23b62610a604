package pelorus.acquisition.sigmf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import pelorus.acquisition.recording.Blob;
import pelorus.api.BadInputException;
import pelorus.support.io.Sizes;
import pelorus.support.io.TextFiles;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;
import pelorus.support.recording.SigmfNames;

/** Streams through a metadata file and keeps only the fields that Pelorus uses, so annotations cost no memory. */
final class MetadataParser {
    private static final long MAX_FILE_BYTES = 256L << 20;
    private static final int MAX_LIST_BYTES = 512 << 10;
    private static final int MAX_TEXT_CHARACTERS = 4096;
    private static final Set<String> LISTS = Set.of("core:streams", SigmfNames.GEOMETRY, "spatial:calibration");
    private static final Set<String> SCALARS = Set.of(
            "core:datatype",
            "core:sample_rate",
            "core:num_channels",
            "core:offset",
            "core:dataset",
            "core:trailing_bytes",
            "core:sample_start",
            "core:header_bytes",
            "core:global_index",
            "core:frequency",
            "core:datetime",
            "spatial:channel_index",
            "spatial:phase_offset");

    // No pool: Jackson's default one is a thread-local, which would keep a swapped bundle alive.
    private static final JsonFactory JSON = JsonFactory.builder()
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            // What Python writes, and what hands and code pages leave behind; none changes a value that is used.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Json.MAX_NESTING)
                    .maxStringLength(MAX_TEXT_CHARACTERS)
                    .build())
            .build();

    private final String name;
    private final JsonParser parser;

    private MetadataParser(String name, JsonParser parser) {
        this.name = name;
        this.parser = parser;
    }

    /** Returns the top object of this name, and hands over each capture on the way. */
    static Fields read(Blob file, String object, Consumer<Fields> captures) throws IOException {
        if (file.sizeBytes() > MAX_FILE_BYTES) {
            throw new BadInputException(file.name() + " is larger than " + Sizes.describe(MAX_FILE_BYTES)
                    + ", the most metadata that Pelorus reads. Take its annotations out.");
        }
        try (InputStream in = file.openBounded()) {
            // Not decoded by Jackson, so that Latin-1 in a comment does no harm.
            return new MetadataParser(file.name(), JSON.createParser(TextFiles.reader(in))).document(object, captures);
        } catch (StreamConstraintsException e) {
            String why = " is nested more than " + Json.MAX_NESTING + " deep, or has an overlong name or value";
            throw new BadInputException(file.name() + why + ". Check that it is SigMF metadata.", e);
        } catch (JsonProcessingException e) {
            throw new BadInputException(file.name() + " is " + Json.problem(e) + ". Correct it there.", e);
        }
    }

    private Fields document(String object, Consumer<Fields> captures) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new JsonParseException(parser, "it must be one object");
        }
        Fields found = new Fields(name, Map.of());
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (key.equals(object)) {
                found = usedFields();
            } else if (key.equals("captures") && token == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    captures.accept(usedFields());
                }
            } else {
                parser.skipChildren();
            }
        }
        return found;
    }

    private Fields usedFields() throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw new JsonParseException(parser, "SigMF has an object here");
        }
        Map<String, JsonValue> values = new HashMap<>();
        Fields fields = new Fields(name, values);
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (SCALARS.contains(key) && token.isStructStart()) {
                throw fields.bad(key, "a single value");
            }
            if (SCALARS.contains(key) || LISTS.contains(key)) {
                values.put(key, boundedValue(fields, key));
            } else {
                parser.skipChildren();
            }
        }
        return fields;
    }

    private JsonValue boundedValue(Fields fields, String key) throws IOException {
        long lastOffset = parser.currentLocation().getCharOffset() + MAX_LIST_BYTES;
        return Json.read(new JsonParserDelegate(parser) {
            @Override
            public JsonToken nextToken() throws IOException {
                if (currentLocation().getCharOffset() > lastOffset) {
                    throw fields.bad(key, "at most " + Sizes.describe(MAX_LIST_BYTES) + " long");
                }
                return super.nextToken();
            }
        });
    }
}
