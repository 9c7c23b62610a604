package pelorus.support.settings;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes passwords out of text that is about to be logged or published. */
public final class Secrets {
    public static final String HIDDEN = "***";

    private static final String SECRET_NAME =
            "[\\w.-]{0,40}(?:pass|pwd|secret|token|apikey|api[_-]key|auth|credential)[\\w.-]{0,40}";
    private static final Pattern URL_PASSWORD = Pattern.compile("(://[^\\s:/]{0,200}:)\\S{1,1000}(?=@)");
    private static final Pattern NAMED_VALUE = Pattern.compile(
            "(?i)(\\b" + SECRET_NAME + "=|--" + SECRET_NAME + " +(?=[^-\\s])|\\bBearer +)[^\\s&;,\"')]+");

    private Secrets() {}

    /** Hides the password of a URL, and the value of anything with a name such as password or token. */
    public static String hide(String text) {
        return NAMED_VALUE
                .matcher(URL_PASSWORD.matcher(text).replaceAll("$1" + HIDDEN))
                .replaceAll("$1" + HIDDEN);
    }

    /** Whether a setting of this name holds a secret. */
    public static boolean isName(String name) {
        return name.matches("(?i)" + SECRET_NAME);
    }

    /** The parts of a text that {@link #hide} would take out. */
    public static List<String> in(String text) {
        return Stream.of(URL_PASSWORD, NAMED_VALUE)
                .flatMap(pattern -> pattern.matcher(text).results())
                .map(found -> found.group().substring(found.group(1).length()))
                .toList();
    }
}
