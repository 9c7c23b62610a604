package pelorus.cli.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pelorus.support.json.Json;
import pelorus.support.json.JsonValue;

/** Text for a terminal. */
public final class Text {
    private Text() {}

    /** Text from a broker or a file must not steer the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    public static String warning(String text) {
        return "warning: " + printable(text);
    }

    /** Lines for the warnings that stand now, and did not before. */
    public static Stream<String> newWarnings(List<String> before, List<String> now) {
        return now.stream().filter(warning -> !before.contains(warning)).map(Text::warning);
    }

    /** A message that should be JSON, for printers that are called as plain consumers. */
    public static JsonValue parse(byte[] message) {
        try {
            return Json.parse(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With a decimal point in every locale. */
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
