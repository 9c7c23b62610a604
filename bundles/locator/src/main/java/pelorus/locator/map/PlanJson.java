package pelorus.locator.map;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.locator.geometry.PlanePoint;
import pelorus.protocol.messages.Rounding;
import pelorus.protocol.messages.StationJson;
import pelorus.support.json.Json;

/** What the console's plan view draws, in metres east and north. */
public final class PlanJson {
    private PlanJson() {}

    /** {@code troubles} has a word or two for each gateway that does not work. */
    public static byte[] bytes(SiteView view, Optional<String> note, boolean connected, Map<String, String> troubles) {
        return Json.bytes(json -> {
            json.writeStringField("note", note.orElse(""));
            json.writeBooleanField("connected", connected);
            StationJson.writePlace(json, view.plane().origin());
            Json.writeObjects(json, "stations", view.stations(), station -> {
                json.writeStringField("gateway", station.gateway());
                json.writeStringField("trouble", troubles.get(station.gateway()));
                json.writeNumberField("axis_rad", station.axisRad());
                write(json, "at", List.of(station.point()));
            });
            Json.writeObjects(json, "bearings", view.lines(), line -> write(json, "line", line.ends()));
            Json.writeObjects(json, "fixes", view.fixes(), fix -> {
                new FixEvent(TrackEvent.Kind.UPDATE, fix, view.plane().placeOf(fix.point()), 0, Optional.empty())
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
