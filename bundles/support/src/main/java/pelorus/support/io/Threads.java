package pelorus.support.io;

/** Threads that never keep the process alive, and waits that keep an interrupt for the caller. */
public final class Threads {
    /** A step that can be interrupted. */
    @FunctionalInterface
    public interface Wait {
        void run() throws InterruptedException;
    }

    private Threads() {}

    /** Not yet started. */
    public static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, "pelorus-" + name);
        thread.setDaemon(true);
        return thread;
    }

    /** An interrupt ends the step, and stays set. */
    public static void untilInterrupted(Wait step) {
        try {
            step.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
