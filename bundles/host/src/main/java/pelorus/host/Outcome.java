package pelorus.host;

/** How far a change has come; the reason is empty unless it failed. */
public record Outcome(String id, State state, String reason) {
    /** The last two are final. */
    public enum State {
        EXECUTING,
        SUCCESSFUL,
        FAILED
    }

    public static Outcome failed(String id, String reason) {
        return new Outcome(id, State.FAILED, reason);
    }
}
