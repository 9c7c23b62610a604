package pelorus.cli.options;

import java.util.HashMap;
import java.util.Map;
import pelorus.support.settings.Key;

/** Options that only name a key. Their text is parsed later, by the code that parses a settings file. */
public abstract class KeyOptions {
    private final Map<String, String> values = new HashMap<>();

    protected final void set(Key<?> key, String text) {
        values.put(key.name(), text);
    }

    public final Map<String, String> values() {
        return Map.copyOf(values);
    }
}
