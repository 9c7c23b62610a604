package pelorus.api;

import java.util.HashMap;
import java.util.Map;

/** Keys and their values as text, as in {@code pelorus.properties}. Each stage parses the keys that it reads. */
public record Settings(Map<String, String> values) {
    /** The Configuration Admin PID under which the gateway's settings reach every component. */
    public static final String PID = "pelorus";

    public static final Settings EMPTY = new Settings(Map.of());

    public Settings {
        values = Map.copyOf(values);
    }

    /** These settings with one key set; an empty value means that the key is unset. */
    public Settings with(String key, String value) {
        return with(Map.of(key, value));
    }

    public Settings with(Map<String, String> overrides) {
        Map<String, String> merged = new HashMap<>(values);
        merged.putAll(overrides);
        return new Settings(merged);
    }

    /** Names the keys only, since values may be secrets. */
    @Override
    public String toString() {
        return "Settings" + values.keySet();
    }
}
