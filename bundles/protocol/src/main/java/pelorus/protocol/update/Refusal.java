package pelorus.protocol.update;

/** A package is not accepted. The message goes back to whoever sent it. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    public Refusal(String causeAndCure) {
        super(causeAndCure, null, false, false); // a flood of junk should cost no stack traces
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
