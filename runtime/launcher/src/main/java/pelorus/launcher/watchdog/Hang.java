package pelorus.launcher.watchdog;

/** Code of a bundle has not returned and cannot be ended. Only a new process is rid of it. */
public final class Hang extends Exception {
    private static final long serialVersionUID = 1L;

    public Hang(String what) {
        super(what);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
