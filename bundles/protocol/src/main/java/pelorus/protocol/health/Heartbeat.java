package pelorus.protocol.health;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Shows that a thread which the gateway cannot do without still goes round its loop. Thread-safe. */
public final class Heartbeat {
    private final String part;
    private final LongSupplier nanoClock;
    private volatile long dueNanos;

    /** The first beat is due within {@code limit}. */
    public Heartbeat(String part, Duration limit, LongSupplier nanoClock) {
        this.part = part;
        this.nanoClock = nanoClock;
        dueNanos = nanoClock.getAsLong() + limit.toNanos();
    }

    /** The next beat is due within {@code limit}. */
    public void beat(Duration limit) {
        dueNanos = nanoClock.getAsLong() + limit.toNanos();
    }

    public StallVital vital() {
        return new StallVital(
                part,
                true,
                () -> Optional.of("The " + part + " has stalled.")
                        .filter(stall -> nanoClock.getAsLong() - dueNanos > 0));
    }
}
