package pelorus.broker;

import io.moquette.broker.Server;
import org.slf4j.LoggerFactory;

/**
 * Keeps Moquette's session threads alive. In 0.17 any error in one client's command ends the thread that it shares with
 * others, and an acknowledgement that follows a client's goodbye is enough to cause one.
 */
final class SessionLoops {
    private SessionLoops() {}

    static void makeLasting() {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getClass().getName().equals("io.moquette.broker.SessionEventLoop")
                    && Server.class.getClassLoader().equals(thread.getClass().getClassLoader())) {
                thread.setUncaughtExceptionHandler(SessionLoops::goOn);
            }
        }
    }

    /** Runs on the thread that was about to end, and returns when its loop is stopped. */
    private static void goOn(Runnable loop, Throwable first) {
        Throwable failure = first;
        while (true) {
            LoggerFactory.getLogger(SessionLoops.class).debug("A client's command failed.", failure);
            try {
                loop.run();
                return;
            } catch (RuntimeException next) {
                failure = next;
            }
        }
    }
}
