package pelorus.acquisition.matrix;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a column's heading says about time. */
final class TimeUnits {
    private static final String TIME = "time|stamp|elapsed|epoch|zeit|temps|tiempo";

    /** A micro sign from a Latin-1 file arrives as the replacement character. */
    private static final List<Map.Entry<String, Double>> UNITS_S = List.of(
            Map.entry("ms|msecs?|milli\\p{L}*", 1e-3),
            Map.entry("[uµμ\uFFFD]s(ecs?)?|mi[ck]ro\\p{L}*", 1e-6),
            Map.entry("ns|nsecs?|nano\\p{L}*", 1e-9),
            Map.entry("ps|pico\\p{L}*", 1e-12),
            Map.entry("mins?|minute[ns]?", 60.0),
            Map.entry("h|hours?", 3600.0),
            Map.entry("s|secs?|se[ck][ou]nd\\p{L}*", 1.0));

    private TimeUnits() {}

    static boolean namesTime(String heading) {
        return hasWord(heading, "(date)?(time)?(" + TIME + ")") || hasWord(heading, "time[mun]?s");
    }

    /** The unit in a heading such as {@code Time (ms)}, {@code t/ms}, {@code timeMs} or {@code TIME_MS}. */
    static Optional<Double> unitS(String heading) {
        return UNITS_S.stream()
                .filter(unit -> hasWord(heading, unit.getKey())
                        || (unit.getValue() < 1
                                && hasWord(heading, "(t|(time)?(" + TIME + "))(" + unit.getKey() + ")")))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** The unit in which this time lies between the years 2001 and 2096, counted from 1970 as Unix does. */
    static Optional<Double> unitOfEpochS(double time) {
        return List.of(1.0, 1e-3, 1e-6, 1e-9).stream()
                .filter(unitS -> time * unitS >= 1e9 && time * unitS < 4e9)
                .findFirst();
    }

    private static boolean hasWord(String heading, String word) {
        String pattern = "(?isu)(.*\\P{L})?(" + word + ")(\\P{L}.*)?";
        return heading.matches(pattern)
                || heading.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").matches(pattern);
    }
}
