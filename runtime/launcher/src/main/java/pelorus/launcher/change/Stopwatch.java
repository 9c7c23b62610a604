package pelorus.launcher.change;

import java.time.Duration;

/**
 * Measures the time in which the process ran. It must be read several times a second, and takes a longer gap for a
 * standstill of the whole process, as under SIGSTOP or in a paused virtual machine. For one thread.
 */
final class Stopwatch {
    private static final long LONGEST_GAP_NANOS = Duration.ofSeconds(1).toNanos();

    private long lastNanos = System.nanoTime();
    private long elapsedNanos;
    private boolean stoodStill;

    Duration elapsed() {
        long gapNanos = System.nanoTime() - lastNanos;
        lastNanos += gapNanos;
        stoodStill |= gapNanos > LONGEST_GAP_NANOS;
        elapsedNanos += Math.min(gapNanos, LONGEST_GAP_NANOS);
        return Duration.ofNanos(elapsedNanos);
    }

    /** Whether there has been a standstill up to the last reading. */
    boolean stoodStill() {
        return stoodStill;
    }
}
