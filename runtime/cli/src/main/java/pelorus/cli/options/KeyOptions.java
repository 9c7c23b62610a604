package pelorus.cli.options;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import pelorus.support.settings.Key;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Options that only name a key. Their text is parsed later, by the code that parses a settings file. */
public class KeyOptions {
    private final Map<String, OptionSpec> byKey = new LinkedHashMap<>();

    /** Offers the key's flag. The help lists the flags in this order. */
    public final KeyOptions offer(Key<?> key, String label, String description) {
        byKey.put(key.name(), flag(key, description).paramLabel(label).build());
        return this;
    }

    /** Offers a flag that takes no value. */
    public final KeyOptions offerSwitch(Key<Boolean> key, String description) {
        byKey.put(
                key.name(),
                flag(key, description).arity("0").fallbackValue("true").build());
        return this;
    }

    private static OptionSpec.Builder flag(Key<?> key, String description) {
        return OptionSpec.builder(key.flag().orElseThrow())
                .description(description)
                .type(String.class);
    }

    @Spec
    final void addTo(CommandSpec mixin) {
        byKey.values().forEach(mixin::addOption);
    }

    /** What was given, by key. */
    public final Map<String, String> values() {
        Map<String, String> values = new HashMap<>();
        byKey.forEach((key, option) -> values.put(key, option.getValue()));
        values.values().removeIf(Objects::isNull);
        return values;
    }

    /** Whether the key's flag itself was given, whatever a settings file says. */
    public final boolean gives(Key<?> key) {
        return values().containsKey(key.name());
    }
}
