package pelorus.pipeline;

/** No bundle offers what the settings ask for. During a swap that is normal, and it passes. */
final class StageMissing extends Exception {
    private static final long serialVersionUID = 1L;

    StageMissing(String what) {
        super(what, null, false, false);
    }

    String what() {
        return String.valueOf(getMessage());
    }
}
