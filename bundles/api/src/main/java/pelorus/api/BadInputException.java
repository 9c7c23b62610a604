package pelorus.api;

/** A setting or an input that the user must change. The message names the cause and the cure, and is shown as it is. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String causeAndCure) {
        super(causeAndCure);
    }

    public BadInputException(String causeAndCure, Throwable cause) {
        super(causeAndCure, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
