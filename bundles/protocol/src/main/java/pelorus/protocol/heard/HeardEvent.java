package pelorus.protocol.heard;

import static pelorus.protocol.messages.JsonFields.writeIfPresent;
import static pelorus.protocol.messages.Rounding.decimals;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.api.report.TrackSummary;
import pelorus.api.space.Direction;
import pelorus.protocol.messages.Envelope;

/**
 * A stretch of time in which one source was heard: a whole track, or about an hour of a long one.
 *
 * @param event the message that told of it
 * @param fromS how long after the track's first sound the stretch starts
 */
public record HeardEvent(TrackEvent event, TrackSummary summary, Optional<String> zone, double fromS) {
    public double durationS() {
        return summary.heardS() - fromS;
    }

    public Optional<Instant> start() {
        return event.began().map(began -> began.plusMillis(Math.round(1e3 * fromS)));
    }

    /** Its start, from the start of the stream. */
    public double offsetS() {
        return event.stamp().offsetS() + event.stamp().durationS() - event.ageS() + fromS;
    }

    /** The fields of a report's row. One that is not known is left out. */
    public void writeTo(JsonGenerator json) throws IOException {
        json.writeStringField("gateway", event.stamp().gateway());
        writeIfPresent(json, "time", start().map(Envelope::time));
        json.writeNumberField("offset_s", decimals(offsetS(), 3));
        json.writeNumberField("heard_s", decimals(durationS(), 3));
        json.writeNumberField("track", event.track());
        json.writeBooleanField("ended", event.kind() == TrackEvent.Kind.END);
        json.writeNumberField("first_angle_deg", summary.firstAngleDeg());
        json.writeNumberField("angle_deg", event.angleDeg());
        writeIfPresent(json, "azimuth_deg", event.direction().map(Direction::azimuthDeg));
        writeIfPresent(json, "elevation_deg", event.direction().map(Direction::elevationDeg));
        json.writeNumberField("max_power_db", summary.maxPowerDb());
        writeIfPresent(json, "zone", zone);
        writeIfPresent(json, "clip", summary.clip().filter(HeardFiles::isClipName));
    }
}
