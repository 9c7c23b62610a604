package pelorus.support.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A parsed value. Asking for what is not there, or is of another type, gives something empty and never throws. */
public final class JsonValue {
    private static final JsonValue ABSENT = new JsonValue(null);

    record Members(Map<String, JsonValue> byName) {}

    record Items(List<JsonValue> inOrder) {}

    private final @Nullable Object value;

    JsonValue(@Nullable Object value) {
        this.value = value;
    }

    /** False for a missing field and for null. */
    public boolean isPresent() {
        return value != null;
    }

    public JsonValue get(String field) {
        return fields().getOrDefault(field, ABSENT);
    }

    public Map<String, JsonValue> fields() {
        return value instanceof Members members ? members.byName() : Map.of();
    }

    public List<JsonValue> items() {
        return value instanceof Items items ? items.inOrder() : List.of();
    }

    /** The items that are text. */
    public List<String> texts() {
        return items().stream().flatMap(item -> item.text().stream()).toList();
    }

    /** The items that are whole numbers. */
    public List<Long> integers() {
        return items().stream().flatMap(item -> item.integer().stream()).toList();
    }

    public Optional<String> text() {
        return value instanceof String text ? Optional.of(text) : Optional.empty();
    }

    public Optional<Boolean> flag() {
        return value instanceof Boolean flag ? Optional.of(flag) : Optional.empty();
    }

    /** Empty also for a number beyond a double's range. */
    public Optional<Double> number() {
        return value instanceof Number number
                ? Optional.of(number.doubleValue()).filter(Double::isFinite)
                : Optional.empty();
    }

    /** A whole number that fits a long, also when it is written as {@code 4.0}. */
    public Optional<Long> integer() {
        if (value instanceof Integer || value instanceof Long) {
            return Optional.of(((Number) value).longValue());
        }
        return number().filter(n -> n == Math.rint(n) && Math.abs(n) <= 1L << 53)
                .map(Double::longValue);
    }
}
