package pelorus.acquisition.sigmf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.support.json.JsonValue;

/** One object of a metadata file. A field may be absent, but one of the wrong kind is refused by name. */
record Fields(String file, Map<String, JsonValue> values) {
    /** Keeps sums of sample and byte counts far from overflow. */
    private static final long MAX_COUNT = 1L << 62;

    Optional<String> text(String key) {
        return find(key).map(value -> value.text().orElseThrow(() -> bad(key, "text")));
    }

    Optional<Double> number(String key) {
        return find(key).map(value -> value.number().orElseThrow(() -> bad(key, "a number")));
    }

    Optional<Long> count(String key) {
        return find(key)
                .map(value -> value.integer()
                        .filter(count -> count >= 0 && count < MAX_COUNT)
                        .orElseThrow(() -> bad(key, "a whole number, 0 or more")));
    }

    List<JsonValue> items(String key) {
        return find(key).map(JsonValue::items).orElse(List.of());
    }

    boolean has(String key) {
        return find(key).isPresent();
    }

    BadInputException bad(String key, String expected) {
        return new BadInputException("In " + file + ", " + key + " must be " + expected + ". Correct it there.");
    }

    private Optional<JsonValue> find(String key) {
        return Optional.ofNullable(values.get(key)).filter(JsonValue::isPresent);
    }
}
