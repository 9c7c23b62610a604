package pelorus.protocol.update;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a package asks of the launcher beyond bundles and settings. The host's {@code Change} is released and has no
 * place for it, so it travels among the settings, under keys that no bundle can own.
 *
 * @param rollback the serial of the generation to go back to, or {@link #PREVIOUS}
 * @param includes the serials of earlier packages whose contents this one repeats
 * @param targeted whether it is for named gateways only
 * @param recovery whether the recovery key signed it
 */
public record Directives(Optional<Long> rollback, List<Long> includes, boolean targeted, boolean recovery) {
    public static final long PREVIOUS = -1;

    /** What the label of a change's jar starts with if it is a plain file. No jar's own name holds a slash. */
    public static final String FILE_LABEL = "file/";

    private static final String PREFIX = "=";

    public static Directives in(Map<String, String> settings) {
        return new Directives(
                Optional.ofNullable(settings.get(PREFIX + "rollback")).map(Long::parseLong),
                settings.getOrDefault(PREFIX + "includes", "")
                        .lines()
                        .map(Long::parseLong)
                        .toList(),
                settings.containsKey(PREFIX + "targeted"),
                settings.containsKey(PREFIX + "recovery"));
    }

    public static Map<String, String> without(Map<String, String> settings) {
        Map<String, String> plain = new HashMap<>(settings);
        plain.keySet().removeIf(key -> key.startsWith(PREFIX));
        return plain;
    }

    /** Takes the place of any directives that the settings held, which a signer could have forged. */
    public Map<String, String> addTo(Map<String, String> settings) {
        Map<String, String> all = without(settings);
        rollback.ifPresent(serial -> all.put(PREFIX + "rollback", serial.toString()));
        all.put(PREFIX + "includes", includes.stream().map(String::valueOf).collect(Collectors.joining("\n")));
        if (targeted) {
            all.put(PREFIX + "targeted", "");
        }
        if (recovery) {
            all.put(PREFIX + "recovery", "");
        }
        return all;
    }
}
