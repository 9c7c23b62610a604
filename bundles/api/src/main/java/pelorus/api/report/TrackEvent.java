package pelorus.api.report;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pelorus.api.estimate.Signature;
import pelorus.api.space.Direction;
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
 * @param direction present if the array is no line; the angle and its rate are then those from +x
 * @param bearingRateDegPerS the rate of {@link #bearingDeg}
 * @param summary empty if the tracker gives none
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
        Optional<Station> station,
        Optional<Direction> direction,
        double bearingRateDegPerS,
        Optional<TrackSummary> summary) {
    public TrackEvent {
        aliasesDeg = List.copyOf(aliasesDeg);
    }

    /** On a line of sensors. */
    public TrackEvent(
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
        this(
                stamp,
                track,
                kind,
                angleDeg,
                stdDeg,
                rateDegPerS,
                powerDb,
                ageS,
                peakHz,
                aliasesDeg,
                signature,
                station,
                Optional.empty(),
                rateDegPerS,
                Optional.empty());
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

    /** What zones and stations go by: the azimuth if there is a direction, and otherwise the angle. */
    public double bearingDeg() {
        return direction.isPresent() ? direction.get().azimuthDeg() : angleDeg;
    }

    public double bearingStdDeg() {
        return direction.isPresent() ? direction.get().azimuthStdDeg() : stdDeg;
    }

    /** When its source was first heard, where the time is known. */
    public Optional<Instant> began() {
        return stamp.time().map(time -> time.plusNanos(Math.round(1e9 * (stamp.durationS() - ageS))));
    }

    /** The same, with the name of a clip in its summary. */
    public TrackEvent withClip(String name) {
        return new TrackEvent(
                stamp,
                track,
                kind,
                angleDeg,
                stdDeg,
                rateDegPerS,
                powerDb,
                ageS,
                peakHz,
                aliasesDeg,
                signature,
                station,
                direction,
                bearingRateDegPerS,
                summary.map(own ->
                        new TrackSummary(own.heardS(), own.maxPowerDb(), own.firstAngleDeg(), Optional.of(name))));
    }

    /** Each track has one begin, any number of updates, and one end. */
    public enum Kind {
        BEGIN,
        UPDATE,
        END
    }
}
