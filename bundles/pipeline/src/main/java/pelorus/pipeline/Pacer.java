package pelorus.pipeline;

import java.time.Duration;

/** Plays a recording at a multiple of its own rate, on a monotonic clock. */
final class Pacer {
    /** After a swap it catches up; after a longer halt it goes on from where it is, without a flood. */
    private static final long MAX_LAG_NANOS = Duration.ofSeconds(5).toNanos();

    private final double pace;
    private long dueNanos;

    /** A pace of 0 never waits. */
    Pacer(double pace, long nowNanos) {
        this.pace = pace;
        this.dueNanos = nowNanos;
    }

    /** How long to wait until a further frame of this length would have been recorded. */
    Duration waitFor(double frameS, long nowNanos) {
        if (pace == 0) {
            return Duration.ZERO;
        }
        dueNanos += Math.round(Math.min(frameS / pace, 1e9) * 1e9);
        if (nowNanos - dueNanos > MAX_LAG_NANOS) {
            dueNanos = nowNanos;
        }
        return Duration.ofNanos(Math.max(0, dueNanos - nowNanos));
    }
}
