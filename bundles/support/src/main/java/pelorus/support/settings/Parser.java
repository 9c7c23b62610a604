package pelorus.support.settings;

/** Turns a setting's text, already stripped and not empty, into its value. */
@FunctionalInterface
public interface Parser<T> {
    /** Throws {@link Mismatch} if the text is not a valid value. */
    T parse(String text);

    /** Says what was expected, in words that complete "it must be". */
    final class Mismatch extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Mismatch(String expected) {
            super(expected);
        }

        public String expected() {
            return String.valueOf(getMessage());
        }
    }
}
