package pelorus.support.settings;

/** Shows text from outside within a message: on one line, short, and without passwords. */
public final class Quoted {
    private static final int MAX_CHARACTERS = 80;

    private Quoted() {}

    public static String of(String given) {
        String text = Secrets.hide(given);
        String head = text.length() > MAX_CHARACTERS ? text.substring(0, MAX_CHARACTERS) + "..." : text;
        return '"' + head.replaceAll("\\p{Cc}", "?") + '"';
    }
}
