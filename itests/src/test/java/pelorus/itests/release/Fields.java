package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The fields of JSON messages, each as its path and type, such as {@code .sources[].angle_deg NUMBER}. */
final class Fields {
    private Fields() {}

    /** Each field of the earlier messages is in some present one, with its type. */
    static void assertKept(String name, List<JsonNode> earlier, List<JsonNode> present) {
        assertThat(earlier).as(name).isNotEmpty();
        assertThat(of(present)).as(name).containsAll(of(earlier));
    }

    private static Set<String> of(List<JsonNode> messages) {
        Set<String> fields = new TreeSet<>();
        messages.forEach(message -> collect("", message, fields));
        return fields;
    }

    private static void collect(String path, JsonNode node, Set<String> fields) {
        fields.add(path + " " + node.getNodeType());
        // A reader that takes an integer would fail on a fraction.
        if (node.isIntegralNumber()) {
            fields.add(path + " INTEGER");
        }
        if (node.isArray()) {
            node.forEach(item -> collect(path + "[]", item, fields));
        }
        node.properties().forEach(field -> collect(path + "." + field.getKey(), field.getValue(), fields));
    }
}
