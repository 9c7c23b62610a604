package pelorus.locator.map;

import java.util.ArrayList;
import java.util.List;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;
import pelorus.locator.geometry.SitePlane;
import pelorus.locator.match.TrackBearing;
import pelorus.locator.match.TrackId;

/** All that the locator knows at one moment. */
public record SiteView(SitePlane plane, List<Mast> stations, List<TrackBearing> bearings, List<Fix> fixes) {
    /** A station on the map. */
    public record Mast(String gateway, PlanePoint point, double axisRad) {}

    /** A ray as it is drawn, with its number among those of its track. */
    record Line(TrackId id, int number, List<PlanePoint> ends) {}

    /** Each is half as long again as the site is wide. */
    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        for (TrackBearing bearing : bearings) {
            for (Ray ray : bearing.rays()) {
                double widthM = stations.stream()
                        .mapToDouble(station -> station.point().distanceM(ray.origin()))
                        .max()
                        .orElse(0);
                PlanePoint end = ray.origin().moved(ray.azimuthRad(), widthM > 0 ? 1.5 * widthM : 100);
                lines.add(new Line(bearing.id(), bearing.rays().indexOf(ray), List.of(ray.origin(), end)));
            }
        }
        return lines;
    }
}
