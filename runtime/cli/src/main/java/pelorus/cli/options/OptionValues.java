package pelorus.cli.options;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.support.settings.Key;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Unit;

/** Parses the text of options as settings are parsed, with the same messages. */
public final class OptionValues {
    private OptionValues() {}

    public static <T> Optional<T> value(String option, @Nullable String text, Parser<T> parser) {
        return text == null ? Optional.empty() : Key.of(option, parser).find(new Settings(Map.of(option, text)));
    }

    public static <T> T required(String option, String text, Parser<T> parser) {
        return Key.of(option, parser).get(Settings.EMPTY.with(option, text));
    }

    public static Optional<Double> number(String option, @Nullable String text, double min, double max) {
        return value(option, text, Parsers.number(min, max));
    }

    public static Optional<Double> number(String option, @Nullable String text, Unit unit, double min, double max) {
        return value(option, text, Parsers.number(unit, min, max));
    }

    public static Optional<Integer> integer(String option, @Nullable String text, int min, int max) {
        return value(option, text, Parsers.integer(min, max));
    }

    public static Optional<double[]> numbers(String option, @Nullable String text, Unit unit, double min, double max) {
        return value(option, text, Parsers.numbers(unit, min, max))
                .map(values -> values.stream().mapToDouble(value -> value).toArray());
    }

    public static void refuse(String option, @Nullable String text, String why) {
        if (text != null) {
            throw new BadInputException(option + " " + why + ". Leave it out.");
        }
    }
}
