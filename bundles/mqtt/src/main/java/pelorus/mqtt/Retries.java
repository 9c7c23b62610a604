package pelorus.mqtt;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import pelorus.support.io.Backoff;

/** How long to wait before the next attempt. For one thread. */
final class Retries {
    /** A connection that ends sooner was probably thrown out, as when another client takes its id. */
    static final Duration STEADY = Duration.ofSeconds(45);

    private static final int SUSPICIOUS_DROPS = 3;

    private final Backoff afterFailure = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(5));
    private final Backoff afterDrop = new Backoff(Duration.ofMillis(500), Duration.ofSeconds(20));
    private int dropsInARow;

    /** The broker was away or said no, so earlier drops were its own doing. */
    Duration failed() {
        steady();
        return spread(afterFailure.next());
    }

    Duration dropped() {
        afterFailure.reset();
        dropsInARow++;
        return spread(afterDrop.next());
    }

    void steady() {
        afterDrop.reset();
        dropsInARow = 0;
    }

    boolean keepsDropping() {
        return dropsInARow >= SUSPICIOUS_DROPS;
    }

    /** So that a fleet does not return to its broker all at once. */
    private static Duration spread(Duration wait) {
        return wait.multipliedBy(ThreadLocalRandom.current().nextInt(75, 101)).dividedBy(100);
    }
}
