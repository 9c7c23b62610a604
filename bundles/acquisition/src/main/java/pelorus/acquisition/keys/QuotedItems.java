package pelorus.acquisition.keys;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.support.settings.Parser.Mismatch;

/**
 * Lists whose items may hold anything when they stand between quotes. Two quotes in a row then stand for one. A
 * backslash is an ordinary character.
 */
final class QuotedItems {
    private static final String IN_DOUBLE_QUOTES = "(?:\"[^\"]*+\")++";
    private static final String IN_QUOTES = IN_DOUBLE_QUOTES + "|(?:'[^']*+')++";

    /** Text between quotes, or a quote that is never closed. */
    private static final Pattern QUOTED = Pattern.compile(IN_QUOTES + "|[\"']");

    private static final Pattern WORD = Pattern.compile("(?:" + IN_QUOTES + "|\\P{javaWhitespace})++");

    /** The quoted start of a name, if it has one, and the rest up to a comma. */
    private static final Pattern NAME =
            Pattern.compile("(?=[^,\\p{javaWhitespace}])((?:" + IN_DOUBLE_QUOTES + ")?+\"?)([^,]*)");

    private QuotedItems() {}

    /** Names between commas. Quotes count only around a name that starts with a double one. */
    static List<String> names(String text) {
        List<String> names = NAME.matcher(text)
                .results()
                .map(name -> unquoted(name.group(1)) + name.group(2).strip())
                .toList();
        if (names.isEmpty()) {
            throw new Mismatch("one or more file names, with commas between them");
        }
        return names;
    }

    /** Words between spaces. Single or double quotes keep spaces within a word; nothing is expanded. */
    static List<String> words(String text) {
        return WORD.matcher(text).results().map(word -> unquoted(word.group())).toList();
    }

    private static String unquoted(String text) {
        return QUOTED.matcher(text).replaceAll(found -> {
            String quoted = found.group();
            String quote = quoted.substring(0, 1);
            if (quoted.equals(quote)) {
                throw new Mismatch("written with a closing " + quote + " for each opening one");
            }
            return Matcher.quoteReplacement(
                    quoted.substring(1, quoted.length() - 1).replace(quote + quote, quote));
        });
    }
}
