package pelorus.itests.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pelorus.fixtures.Shared;
import pelorus.itests.harness.Subscriber;

/** Covers the fields that a healthy gateway never sends, such as {@code fault}. Other tests hold messages to the schemas. */
class ReleasedSchemasIT {
    @ParameterizedTest
    @MethodSource(Release.ALL)
    void theSchemasKeepEveryFieldWithItsType(Release release) throws IOException {
        assertThat(release.files("schemas")).isNotEmpty().allSatisfy(earlier -> {
            Path present = Shared.root().resolve("docs/schemas").resolve(earlier.getFileName());

            assertThat(promises(present)).as(present.toString()).containsAll(promises(earlier));
        });
    }

    private static Set<String> promises(Path schema) throws IOException {
        Set<String> promises = new TreeSet<>();
        collect("", Subscriber.parse(Files.readString(schema)), promises);
        return promises;
    }

    private static void collect(String path, JsonNode node, Set<String> promises) {
        if (node.isArray()) {
            node.forEach(item -> collect(path, item, promises));
        } else if (node.isValueNode() && path.matches(".*/(type|const|enum|required)")) {
            promises.add(path + " " + node);
        }
        node.properties().forEach(field -> collect(path + "/" + field.getKey(), field.getValue(), promises));
    }
}
