package pelorus.tracker;

/**
 * Learns how often bearings lead to nothing, and from that how much evidence a new track needs. This is Wald's
 * sequential test: of all strays, at most one in e<sup>T</sup> ever gathers the log likelihood ratio T.
 */
final class ClutterRate {
    /** The false alarms of {@code auto} on noise alone. No site is taken to be cleaner. */
    private static final double LEAST_PER_FRAME = 0.005;

    private static final double MEMORY_FRAMES = 240;
    private static final double SECONDS_PER_FALSE_TRACK = 86_400;

    /** A talker is heard in about half of the frames. */
    private static final double HEARD_SHARE = 0.5;

    static final double EVIDENCE_OF_MISS = Math.log(1 - HEARD_SHARE);

    double perFrame;

    void countFrame(int strays) {
        perFrame += (strays - perFrame) / MEMORY_FRAMES;
    }

    /** The log odds of a source against a stray, for a bearing that a candidate expected with this density. */
    double evidenceOfHit(double densityPerDeg) {
        return Math.log(HEARD_SHARE * densityPerDeg / (expectedPerFrame() / Track.FIELD_DEG));
    }

    double evidenceNeeded(double frameS) {
        return Math.log1p(expectedPerFrame() * SECONDS_PER_FALSE_TRACK / frameS);
    }

    private double expectedPerFrame() {
        return Math.max(perFrame, LEAST_PER_FRAME);
    }
}
