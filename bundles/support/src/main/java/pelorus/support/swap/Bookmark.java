package pelorus.support.swap;

import java.util.List;
import pelorus.api.BadInputException;
import pelorus.support.settings.Quoted;

/** A bookmark's text: its kind, its version and its fields, between spaces. A later version may add fields. */
public final class Bookmark {
    private static final String VERSION = "1";

    private Bookmark() {}

    public static String of(String kind, String fields) {
        return kind + " " + VERSION + " " + fields;
    }

    /** Empty for the start, and for the bookmark of another kind of input. */
    public static List<String> fields(String bookmark, String kind) {
        List<String> words = List.of(bookmark.split(" ", -1));
        if (words.size() < 2 || !words.get(0).equals(kind)) {
            return List.of();
        }
        if (!words.get(1).equals(VERSION)) {
            throw new BadInputException("The input's bookmark " + Quoted.of(bookmark)
                    + " comes from a newer acquisition bundle. Restart the gateway to read from the beginning.");
        }
        return words.subList(2, words.size());
    }
}
