package pelorus.protocol.heard;

import static pelorus.protocol.messages.Rounding.decimals;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import pelorus.api.report.TrackEvent;
import pelorus.api.report.TrackSummary;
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
        if (start().isPresent()) {
            json.writeStringField("time", Envelope.time(start().get()));
        }
        json.writeNumberField("offset_s", decimals(offsetS(), 3));
        json.writeNumberField("heard_s", decimals(durationS(), 3));
        json.writeNumberField("track", event.track());
        json.writeBooleanField("ended", event.kind() == TrackEvent.Kind.END);
        json.writeNumberField("first_angle_deg", summary.firstAngleDeg());
        json.writeNumberField("angle_deg", event.angleDeg());
        if (event.direction().isPresent()) {
            json.writeNumberField("azimuth_deg", event.direction().get().azimuthDeg());
            json.writeNumberField("elevation_deg", event.direction().get().elevationDeg());
        }
        json.writeNumberField("max_power_db", summary.maxPowerDb());
        if (zone.isPresent()) {
            json.writeStringField("zone", zone.get());
        }
        if (summary.clip().filter(HeardFiles::isClipName).isPresent()) {
            json.writeStringField("clip", summary.clip().get());
        }
    }
}
