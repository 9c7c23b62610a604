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
public abstract class KeyOptions {
    private final Map<String, OptionSpec> byKey = new LinkedHashMap<>();

    /** Offers the key's flag; {@code order} is its place in the help. */
    protected final void offer(int order, Key<?> key, String label, String description) {
        byKey.put(
                key.name(),
                OptionSpec.builder(key.flag().orElseThrow())
                        .order(order)
                        .paramLabel(label)
                        .description(description)
                        .type(String.class)
                        .build());
    }

    /** Offers a flag that takes no value. */
    protected final void offerSwitch(int order, Key<Boolean> key, String description) {
        byKey.put(
                key.name(),
                OptionSpec.builder(key.flag().orElseThrow())
                        .order(order)
                        .description(description)
                        .type(String.class)
                        .arity("0")
                        .fallbackValue("true")
                        .build());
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
}
