package pelorus.locator.map;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.api.station.Place;
import pelorus.protocol.messages.Envelope;
import pelorus.protocol.messages.Rounding;
import pelorus.protocol.messages.StationJson;
import pelorus.support.json.Json;

/**
 * A step in the life of a fix, as docs/schemas/fix.schema.json describes it.
 *
 * @param offsetS from the start of the first stream that the locator met
 */
public record FixEvent(TrackEvent.Kind kind, Fix fix, Place place, double offsetS, Optional<Instant> time) {
    public void writeTo(JsonGenerator json) throws IOException {
        json.writeNumberField("fix", fix.id());
        json.writeStringField("event", kind.name().toLowerCase(Locale.ROOT));
        if (time.isPresent()) {
            Envelope.writeTime(json, time.get());
        }
        json.writeNumberField("offset_s", Rounding.decimals(offsetS, 3));
        StationJson.writePlace(
                json, place.geographic() ? new Place(Math.IEEEremainder(place.x(), 360), place.y(), true) : place);
        json.writeObjectFieldStart("ellipse");
        json.writeNumberField("major_m", Rounding.digits(fix.ellipse().majorM(), 4));
        json.writeNumberField("minor_m", Rounding.digits(fix.ellipse().minorM(), 4));
        json.writeNumberField("azimuth_deg", Rounding.decimals(fix.ellipse().azimuthDeg(), 2));
        json.writeEndObject();
        json.writeBooleanField("ambiguous", fix.ambiguous());
        Json.writeObjects(json, "tracks", fix.tracks(), track -> {
            json.writeStringField("gateway", track.gateway());
            json.writeNumberField("track", track.track());
        });
    }
}
