package pelorus.acquisition.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import pelorus.support.settings.Parser.Mismatch;

/** Lists whose items may hold anything when they stand between quotes. A backslash is an ordinary character. */
final class QuotedItems {
    private QuotedItems() {}

    /** Names between commas. One that starts with a double quote runs to the next; two in a row stand for one. */
    static List<String> names(String text) {
        List<String> names = new ArrayList<>();
        int at = 0;
        while ((at = skip(text, at, c -> c == ',' || Character.isWhitespace(c))) < text.length()) {
            StringBuilder name = new StringBuilder();
            int from = text.charAt(at) == '"' ? readQuoted(text, at, name) : at;
            at = skip(text, from, c -> c != ',');
            names.add(name + text.substring(from, at).strip());
        }
        if (names.isEmpty()) {
            throw new Mismatch("one or more file names, with commas between them");
        }
        return names;
    }

    static String joinNames(List<String> names) {
        return names.stream()
                .map(name -> name.matches("[\\w./+-]+") ? name : '"' + name.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(","));
    }

    /** Words between spaces. Single or double quotes keep spaces within a word; nothing is expanded. */
    static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while ((at = skip(text, at, Character::isWhitespace)) < text.length()) {
            StringBuilder word = new StringBuilder();
            while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
                if (text.charAt(at) == '"' || text.charAt(at) == '\'') {
                    at = readQuoted(text, at, word);
                } else {
                    word.append(text.charAt(at++));
                }
            }
            words.add(word.toString());
        }
        return words;
    }

    private static int skip(String text, int from, IntPredicate skipped) {
        int at = from;
        while (at < text.length() && skipped.test(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Returns the place after the closing quote. */
    private static int readQuoted(String text, int opening, StringBuilder into) {
        char quote = text.charAt(opening);
        int from = opening + 1;
        while (true) {
            int closing = text.indexOf(quote, from);
            if (closing < 0) {
                throw new Mismatch("written with a closing " + quote + " for each opening one");
            }
            into.append(text, from, closing);
            if (closing + 1 == text.length() || text.charAt(closing + 1) != quote) {
                return closing + 1;
            }
            into.append(quote);
            from = closing + 2;
        }
    }
}
