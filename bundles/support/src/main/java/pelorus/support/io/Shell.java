package pelorus.support.io;

/** Words in the commands that messages suggest. Pelorus itself never starts a shell. */
public final class Shell {
    private Shell() {}

    public static String quote(String word) {
        return word.matches("[\\w./:,=+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** A file's name, which must not be taken for an option. */
    public static String file(String name) {
        return quote(name.length() > 1 && name.startsWith("-") ? "./" + name : name);
    }
}
