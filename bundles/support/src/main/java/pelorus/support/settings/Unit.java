package pelorus.support.settings;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What a number measures, and the endings that it may have, in any letter case. */
public enum Unit {
    NONE("", Map.of()),
    METRES(
            " m, such as 0.03 or 3cm",
            Map.of("m", "1", "km", "1e3", "cm", "1e-2", "mm", "1e-3", "um", "1e-6", "in", "0.0254", "ft", "0.3048")),
    HERTZ(
            " Hz, such as 48000, 48k or 3.55GHz",
            Map.of("hz|sps|s/s", "1", "k(hz|sps|s/s)?", "1e3", "m(hz|sps|s/s)?", "1e6", "g(hz|sps|s/s)?", "1e9")),
    METRES_PER_SECOND(" m/s", Map.of("m/s", "1", "km/s", "1e3")),
    DEGREES(" degrees", Map.of("°|deg|degrees?", "1")),
    DECIBELS(" dB", Map.of("db|dbfs", "1")),
    BYTES(" B", Map.of("b", "1", "k(i?b)?", "1024", "m(i?b)?", "1048576", "g(i?b)?", "1073741824")),
    SECONDS(" s", Map.of("ms", "1e-3", "s|sec", "1", "min", "60", "h", "3600"));

    private final String hint;

    @SuppressWarnings("ImmutableEnumChecker") // made by Map.of
    private final Map<String, String> factors;

    Unit(String hint, Map<String, String> factors) {
        this.hint = hint;
        this.factors = factors;
    }

    /** Follows the range in a message. */
    String hint() {
        return hint;
    }

    /** In decimal, so that 3cm is exactly what 0.03 is. */
    Optional<BigDecimal> factor(String ending) {
        return ending.isEmpty()
                ? Optional.of(BigDecimal.ONE)
                : factors.entrySet().stream()
                        .filter(unit -> ending.toLowerCase(Locale.ROOT).matches(unit.getKey()))
                        .map(unit -> new BigDecimal(unit.getValue()))
                        .findFirst();
    }
}
