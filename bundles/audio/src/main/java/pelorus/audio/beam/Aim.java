package pelorus.audio.beam;

import java.util.Optional;
import pelorus.api.estimate.Bearing;
import pelorus.api.report.TrackEvent;
import pelorus.api.space.Direction;

/**
 * A track, and where it is in the middle of a frame.
 *
 * @param ageS from when it was first heard to the frame's end
 */
public record Aim(long track, double bearingDeg, double elevationDeg, double rateDegPerS, double ageS) {
    public static Aim of(TrackEvent event) {
        return new Aim(
                event.track(),
                event.bearingDeg(),
                elevationDeg(event.direction()),
                event.bearingRateDegPerS(),
                event.ageS());
    }

    /** For a source that is still, and has been there from the start. */
    public static Aim of(long track, Bearing source, double ageS) {
        return new Aim(track, source.bearingDeg(), elevationDeg(source.direction()), 0, ageS);
    }

    Aim atRest() {
        return new Aim(track, bearingDeg, elevationDeg, 0, ageS);
    }

    private static double elevationDeg(Optional<Direction> direction) {
        return direction.map(Direction::elevationDeg).orElse(0.0);
    }
}
