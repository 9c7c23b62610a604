package pelorus.itests.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Subscriber;

/** The published schemas, made strict: subscribers must allow fields that are not described, but we must send none. */
public final class Schemas {
    private Schemas() {}

    /** The kind is the start of a file's name in docs/schemas, such as {@code detection}. */
    public static void check(String kind, List<JsonNode> messages) throws IOException {
        JsonSchema schema = strict(kind);
        assertThat(messages)
                .isNotEmpty()
                .allSatisfy(message ->
                        assertThat(schema.validate(message)).as("%s", message).isEmpty());
    }

    static JsonSchema strict(String kind) throws IOException {
        JsonNode schema =
                Subscriber.parse(Files.readString(Shared.root().resolve("docs/schemas/" + kind + ".schema.json")));
        close(schema);
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(
                        schema,
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .build());
    }

    private static void close(JsonNode node) {
        node.forEach(Schemas::close);
        if (node.path("type").asText().equals("object")) {
            ((ObjectNode) node).put("additionalProperties", false);
        }
    }
}
