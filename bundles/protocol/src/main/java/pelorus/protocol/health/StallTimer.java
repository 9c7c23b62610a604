package pelorus.protocol.health;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Times something that may never end, such as a call into a bundle. A thread that makes the call itself starts and stops
 * a timer, which any other may read. One that leaves the call to another thread uses {@link #await}.
 */
public final class StallTimer {
    private static final Duration STEP = Duration.ofMillis(50);

    private final LongSupplier nanoClock;
    private volatile long sinceNanos;
    private volatile boolean running;

    public StallTimer(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    /** Starts from zero, also if it is running. */
    public void start() {
        sinceNanos = nanoClock.getAsLong();
        running = true;
    }

    public void stop() {
        running = false;
    }

    public boolean isRunning() {
        return running;
    }

    public boolean hasLasted(Duration limit) {
        return running && nanoClock.getAsLong() - sinceNanos > limit.toNanos();
    }

    /**
     * Waits until the call is done, the limit is over or the caller gives up, and returns how long that took. It counts
     * short waits and reads no clock, so that a pause of the whole process is not taken for a stall.
     */
    public static Duration await(Future<?> call, Duration limit, BooleanSupplier givesUp) throws InterruptedException {
        Duration waited = Duration.ZERO;
        while (!call.isDone() && waited.compareTo(limit) < 0 && !givesUp.getAsBoolean()) {
            try {
                call.get(STEP.toNanos(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException | ExecutionException runningOrFailed) {
                waited = waited.plus(STEP);
            }
        }
        return waited;
    }
}
