package pelorus.support.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @Test
    void whatIsMissingOrOfAnotherTypeIsEmpty() throws IOException {
        JsonValue value = Json.parse("{\"a\": [4.0, \"x\", null], \"big\": 1e999}");

        assertThat(value.get("a").items().get(0).integer()).hasValue(4L);
        assertThat(value.get("a").items().get(1).number()).isEmpty();
        assertThat(value.get("b").get("c").isPresent()).isFalse();
        assertThat(value.get("big").number()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "[1,", "{} {}", "{\"a\" 1}"})
    void brokenTextIsRefusedInOneLine(String text) {
        assertThatIOException()
                .isThrownBy(() -> Json.parse(text))
                .withMessageStartingWith("not valid JSON")
                .withMessageNotContaining("\n");
    }

    @Test
    void deepNestingIsRefusedBeforeTheStackIsSpent() {
        assertThatIOException().isThrownBy(() -> Json.parse("[".repeat(100_000)));
    }
}
