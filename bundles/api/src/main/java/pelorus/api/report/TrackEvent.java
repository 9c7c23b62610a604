package pelorus.api.report;

import java.util.List;
import java.util.Optional;
import pelorus.api.estimate.Signature;
import pelorus.api.station.Station;

/**
 * A step in the life of a source that is followed from frame to frame.
 *
 * @param stamp the frame that caused the event
 * @param track unique within the run
 * @param ageS the time since the source was first heard
 * @param peakHz its strongest frequency when it was last heard, as in a bearing; NaN if the tracker gives none
 * @param aliasesDeg other angles that fitted as well when it was last heard
 * @param station present if the gateway knows where it stands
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
        double peakHz,
        List<Double> aliasesDeg,
        Signature signature,
        Optional<Station> station) {
    public TrackEvent {
        aliasesDeg = List.copyOf(aliasesDeg);
    }

    public TrackEvent(
            FrameStamp stamp,
            long track,
            Kind kind,
            double angleDeg,
            double stdDeg,
            double rateDegPerS,
            double powerDb,
            double ageS) {
        this(
                stamp,
                track,
                kind,
                angleDeg,
                stdDeg,
                rateDegPerS,
                powerDb,
                ageS,
                Double.NaN,
                List.of(),
                Signature.NONE,
                Optional.empty());
    }

    /** Each track has one begin, any number of updates, and one end. */
    public enum Kind {
        BEGIN,
        UPDATE,
        END
    }
}
