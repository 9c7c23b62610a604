package pelorus.locator.map;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.locator.geometry.PlanePoint;
import pelorus.locator.geometry.Ray;
import pelorus.locator.geometry.SitePlane;
import pelorus.locator.match.TrackBearing;
import pelorus.locator.match.TrackId;
import pelorus.protocol.messages.Rounding;
import pelorus.protocol.messages.StationJson;
import pelorus.support.json.Json;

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

    /** What the console's plan view draws, in metres east and north. {@code troubles} has a word or two for each gateway that does not work. */
    public byte[] planJson(Optional<String> note, boolean connected, Map<String, String> troubles) {
        return Json.bytes(json -> {
            json.writeStringField("note", note.orElse(""));
            json.writeBooleanField("connected", connected);
            StationJson.writePlace(json, plane.origin());
            Json.writeObjects(json, "stations", stations, station -> {
                json.writeStringField("gateway", station.gateway());
                json.writeStringField("trouble", troubles.get(station.gateway()));
                json.writeNumberField("axis_rad", station.axisRad());
                write(json, "at", List.of(station.point()));
            });
            Json.writeObjects(json, "bearings", lines(), line -> write(json, "line", line.ends()));
            Json.writeObjects(json, "fixes", fixes, fix -> {
                new FixEvent(TrackEvent.Kind.UPDATE, fix, plane.placeOf(fix.point()), 0, Optional.empty())
                        .writeTo(json);
                write(json, "at", List.of(fix.point()));
                write(json, "outline", fix.outline());
                write(json, "trail", fix.trail());
            });
        });
    }

    private static void write(JsonGenerator json, String field, List<PlanePoint> points) throws IOException {
        json.writeArrayFieldStart(field);
        for (PlanePoint point : points) {
            json.writeArray(
                    new double[] {Rounding.decimals(point.eastM(), 2), Rounding.decimals(point.northM(), 2)}, 0, 2);
        }
        json.writeEndArray();
    }
}
