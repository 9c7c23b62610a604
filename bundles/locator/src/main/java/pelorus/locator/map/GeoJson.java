package pelorus.locator.map;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import pelorus.locator.geometry.PlanePoint;
import pelorus.support.json.Json;

/** A site after RFC 7946. Each feature's {@code kind} is station, bearing, fix, ellipse or trail. */
public final class GeoJson {
    private final SiteView view;
    private final JsonGenerator json;

    private GeoJson(SiteView view, JsonGenerator json) {
        this.view = view;
        this.json = json;
    }

    /** It has no features where the stations stand on a plan, since GeoJSON knows only WGS 84. */
    public static byte[] bytes(SiteView view) {
        return Json.bytes(json -> {
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("generator", "Pelorus");
            json.writeArrayFieldStart("features");
            if (view.plane().origin().geographic()) {
                new GeoJson(view, json).writeFeatures();
            }
            json.writeEndArray();
        });
    }

    private void writeFeatures() throws IOException {
        for (SiteView.Mast station : view.stations()) {
            write("station", List.of(station.point()), more -> more.writeStringField("gateway", station.gateway()));
        }
        for (SiteView.Line line : view.lines()) {
            write("bearing", line.ends(), more -> {
                more.writeStringField("gateway", line.id().gateway());
                more.writeNumberField("track", line.id().track());
            });
        }
        for (Fix fix : view.fixes()) {
            Json.Fields properties = more -> {
                more.writeNumberField("fix", fix.id());
                more.writeBooleanField("ambiguous", fix.ambiguous());
            };
            write("fix", List.of(fix.point()), properties);
            write("ellipse", fix.outline(), properties);
            if (fix.trail().size() > 1) {
                write("trail", fix.trail(), properties);
            }
        }
    }

    private void write(String kind, List<PlanePoint> points, Json.Fields properties) throws IOException {
        int depth = kind.equals("ellipse") ? 2 : Math.min(1, points.size() - 1);
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        json.writeStringField("kind", kind);
        properties.writeTo(json);
        json.writeEndObject();
        json.writeObjectFieldStart("geometry");
        json.writeStringField("type", List.of("Point", "LineString", "Polygon").get(depth));
        json.writeFieldName("coordinates");
        json.writeRawValue(points.stream()
                .map(view.plane()::placeOf)
                .map(place -> String.format(Locale.ROOT, "[%.8f,%.8f]", place.x(), place.y()))
                .collect(Collectors.joining(",", "[".repeat(depth), "]".repeat(depth))));
        json.writeEndObject();
        json.writeEndObject();
    }
}
