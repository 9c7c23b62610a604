package pelorus.support.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.api.BadInputException;
import pelorus.support.io.TextFiles;

/**
 * Reads {@code key = value} lines. Unlike {@link java.util.Properties} it has no escapes, so a backslash in a password
 * or a path stays what it is.
 */
public final class SettingsFile {
    private static final int MAX_BYTES = 1 << 20;

    /** Text pasted from a web page brings no-break and zero-width spaces, which {@code strip} keeps. */
    private static final String VISIBLE = "[^\\p{javaWhitespace}\\p{Z}\\p{Cf}]";

    private static final Pattern TRIMMED = Pattern.compile(VISIBLE + "(.*" + VISIBLE + ")?", Pattern.DOTALL);

    private SettingsFile() {}

    public static Map<String, String> read(Path file) {
        return parse(TextFiles.read(file, MAX_BYTES, "settings file"), file.toString());
    }

    /** A key that stands twice keeps its last value, so a line added at the end wins. */
    public static Map<String, String> parse(String text, String fileName) {
        Map<String, String> values = new LinkedHashMap<>();
        List<String> lines = text.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            String line = trim(lines.get(index));
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
                continue;
            }
            String[] halves = line.split("[=:]", 2);
            if (halves.length < 2 || halves[0].isBlank()) {
                throw new BadInputException(fileName + ", line " + (index + 1)
                        + ", is not a setting. Write it as key = value, or start it with # to make it a comment.");
            }
            values.put(trim(halves[0]), trim(halves[1]));
        }
        return values;
    }

    /** A value without a comment after it, and without quotes around it. */
    public static String bare(String value) {
        return value.replaceFirst("\\s#.*", "").strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    }

    /** Parses the arguments of {@code --set}. */
    public static Map<String, String> parseAssignments(List<String> assignments) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] halves = assignment.split("=", 2);
            if (halves.length < 2 || halves[0].isBlank()) {
                throw new BadInputException(
                        "--set needs KEY=VALUE, such as array.spacing=0.05, but got " + Quoted.of(assignment) + ".");
            }
            values.put(trim(halves[0]), trim(halves[1]));
        }
        return values;
    }

    private static String trim(String text) {
        Matcher visible = TRIMMED.matcher(text);
        return visible.find() ? visible.group() : "";
    }
}
