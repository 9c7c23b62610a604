package pelorus.mqtt;

/**
 * Paces a backlog, which a broker would otherwise accept at once and drop for a slower subscriber. New messages earn a
 * little more than their own place, so the outbox drains even if they come faster than the rate. For one thread.
 */
final class SendRate {
    /** A little more than a tick of the link, so that no allowance lapses between two. */
    private static final double BURST_S = 0.125;
    /** Small enough that a gateway which keeps to the rate stays under a quota a quarter above it. */
    private static final double SURPLUS = 1.1;
    /** For a gateway that is above such a quota anyway. */
    private static final double WIDE_SURPLUS = 1.5;

    private long lastNanos;
    private long lastMade;
    private double madePerS;
    private double byTime = 1;
    private double earned;

    /** {@code made} counts the messages that were ever put into the outbox. */
    SendRate(long made, long nowNanos) {
        lastMade = made;
        lastNanos = nowNanos;
    }

    /** How many messages may be sent now. */
    int allowance(double perS, long made, long nowNanos) {
        double elapsedS = (nowNanos - lastNanos) / 1e9;
        madePerS = madePerS * Math.exp(-elapsedS) + (double) (made - lastMade);
        double surplus = madePerS > 1.25 * perS ? WIDE_SURPLUS : SURPLUS;
        byTime = Math.min(byTime + elapsedS * perS, 1 + BURST_S * perS);
        earned = Math.min(earned + surplus * (double) (made - lastMade), 1 + surplus * madePerS);
        lastNanos = nowNanos;
        lastMade = made;
        return (int) Math.max(byTime, earned);
    }

    void spend(int messages) {
        byTime = Math.max(0, byTime - messages);
        earned = Math.max(0, earned - messages);
    }
}
