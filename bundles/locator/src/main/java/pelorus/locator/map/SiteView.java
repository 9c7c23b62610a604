package pelorus.locator.map;

import java.util.List;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;
import pelorus.locator.geometry.SitePlane;
import pelorus.locator.match.TrackBearing;

/** All that the locator knows at one moment. */
public record SiteView(SitePlane plane, List<Mast> stations, List<TrackBearing> bearings, List<Fix> fixes) {
    /** A station on the map. */
    public record Mast(String gateway, PlanePoint point, double axisRad) {}

    /** Where a bearing is drawn to: half as far again as the site is wide. */
    List<PlanePoint> line(Ray ray) {
        double widthM = stations.stream()
                .mapToDouble(station -> station.point().distanceM(ray.origin()))
                .max()
                .orElse(0);
        return List.of(ray.origin(), ray.origin().moved(ray.azimuthRad(), widthM > 0 ? 1.5 * widthM : 100));
    }
}
