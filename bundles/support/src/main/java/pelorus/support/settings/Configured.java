package pelorus.support.settings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import pelorus.api.Settings;

/** Settings as a component receives them from Configuration Admin. */
public final class Configured {
    private Configured() {}

    /** Leaves out the properties that the framework adds. */
    public static Settings from(Map<String, ?> componentProperties) {
        Map<String, String> values = new HashMap<>();
        componentProperties.forEach((key, value) -> {
            if (value instanceof String text && !hasPrefix(key, "service.", "component.", "osgi.", "felix.")) {
                values.put(key, text);
            }
        });
        return new Settings(values);
    }

    /** The keys with one of these prefixes; a component compares them to see whether a change concerns it. */
    public static Settings under(Settings settings, String... prefixes) {
        Map<String, String> values = new HashMap<>(settings.values());
        values.keySet().removeIf(key -> !hasPrefix(key, prefixes));
        return new Settings(values);
    }

    private static boolean hasPrefix(String key, String... prefixes) {
        return Arrays.stream(prefixes).anyMatch(key::startsWith);
    }
}
