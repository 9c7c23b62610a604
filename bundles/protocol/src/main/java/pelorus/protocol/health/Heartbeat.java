package pelorus.protocol.health;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Shows that a thread which the gateway cannot do without still goes round its loop. Thread-safe. */
public final class Heartbeat {
    private final String part;
    private final StallTimer timer;
    private volatile Duration limit;

    /** The first beat is due within {@code limit}. */
    public Heartbeat(String part, Duration limit, LongSupplier nanoClock) {
        this.part = part;
        this.limit = limit;
        timer = new StallTimer(nanoClock);
        timer.start();
    }

    /** The next beat is due within {@code nextLimit}. */
    public void beat(Duration nextLimit) {
        timer.start(); // first, so that no reader holds the last round to a shorter limit
        limit = nextLimit;
    }

    public StallVital vital() {
        return new StallVital(
                part, true, () -> Optional.of(StallVital.stalled(part)).filter(stall -> timer.hasLasted(limit)));
    }
}
