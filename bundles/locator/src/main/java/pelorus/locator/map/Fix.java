package pelorus.locator.map;

import java.util.List;
import java.util.stream.IntStream;
import pelorus.locator.geometry.Covariance;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.match.TrackId;

/**
 * A source's place at one moment.
 *
 * @param ambiguous whether another solution is about as likely; that one is then a fix too
 * @param trail its earlier places, the oldest first
 */
public record Fix(
        long id,
        PlanePoint point,
        Covariance.Ellipse ellipse,
        boolean ambiguous,
        List<TrackId> tracks,
        List<PlanePoint> trail) {
    /** The ellipse as a closed ring, anticlockwise. */
    List<PlanePoint> outline() {
        double azimuthRad = Math.toRadians(ellipse.azimuthDeg());
        return IntStream.rangeClosed(0, 36)
                .mapToDouble(step -> Math.toRadians(10.0 * (step % 36)))
                .mapToObj(turn -> point.moved(azimuthRad, ellipse.majorM() * Math.cos(turn))
                        .moved(azimuthRad - Math.PI / 2, ellipse.minorM() * Math.sin(turn)))
                .toList();
    }
}
