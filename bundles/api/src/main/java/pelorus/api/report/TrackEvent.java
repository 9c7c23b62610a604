package pelorus.api.report;

/**
 * A step in the life of a source that is followed from frame to frame.
 *
 * @param stamp the frame that caused the event
 * @param track unique within the run
 * @param ageS the time since the source was first heard
 * @param peakHz its strongest frequency when it was last heard, as in a bearing; NaN if the tracker gives none
 */
public record TrackEvent(
        FrameStamp stamp,
        long track,
        Kind kind,
        double angleDeg,
        double stdDeg,
        double rateDegPerS,
        double powerDb,
        double ageS,
        double peakHz) {
    public TrackEvent(
            FrameStamp stamp,
            long track,
            Kind kind,
            double angleDeg,
            double stdDeg,
            double rateDegPerS,
            double powerDb,
            double ageS) {
        this(stamp, track, kind, angleDeg, stdDeg, rateDegPerS, powerDb, ageS, Double.NaN);
    }

    /** Each track has one begin, any number of updates, and one end. */
    public enum Kind {
        BEGIN,
        UPDATE,
        END
    }
}
