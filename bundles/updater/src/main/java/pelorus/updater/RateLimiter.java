package pelorus.updater;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Lets something happen in a short burst, and then once an interval. For one thread. */
final class RateLimiter {
    private final LongSupplier nanoClock;
    private final long intervalNanos;
    private final long burstNanos;
    private long paidUntilNanos;

    RateLimiter(int burst, Duration interval, LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        intervalNanos = interval.toNanos();
        burstNanos = burst * intervalNanos;
        paidUntilNanos = nanoClock.getAsLong();
    }

    /** The last one turned out not to count. */
    void giveBack() {
        paidUntilNanos -= intervalNanos;
    }

    boolean take() {
        long nowNanos = nanoClock.getAsLong();
        long owedNanos = Math.max(0, paidUntilNanos - nowNanos) + intervalNanos;
        if (owedNanos > burstNanos) {
            return false;
        }
        paidUntilNanos = nowNanos + owedNanos;
        return true;
    }
}
