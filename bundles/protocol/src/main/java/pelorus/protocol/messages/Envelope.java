package pelorus.protocol.messages;

import static pelorus.protocol.messages.JsonFields.number;
import static pelorus.protocol.messages.JsonFields.required;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import pelorus.api.report.FrameStamp;
import pelorus.support.json.JsonValue;

/** The fields that every message starts with. */
public final class Envelope {
    /** Rises only when a field changes its meaning or goes; new fields may appear without it. */
    public static final int SCHEMA = 1;

    private static final DateTimeFormatter UTC_MILLIS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private Envelope() {}

    public static void write(JsonGenerator json, String gateway, String run) throws IOException {
        json.writeNumberField("schema", SCHEMA);
        json.writeStringField("gateway", gateway);
        json.writeStringField("run", run);
    }

    public static void writeTime(JsonGenerator json, Instant time) throws IOException {
        json.writeStringField("time", time(time));
    }

    public static String time(Instant time) {
        return UTC_MILLIS.format(time);
    }

    static void write(JsonGenerator json, FrameStamp stamp) throws IOException {
        write(json, stamp.gateway(), stamp.run());
        json.writeNumberField("seq", stamp.seq());
        if (stamp.time().isPresent()) {
            writeTime(json, stamp.time().get());
        }
        json.writeNumberField("offset_s", Rounding.decimals(stamp.offsetS(), 9));
        json.writeNumberField("duration_s", Rounding.digits(stamp.durationS(), 12));
    }

    static FrameStamp read(JsonValue message) throws IOException {
        long schema = required(message.get("schema").integer(), "schema");
        if (schema > SCHEMA) {
            throw new IOException("its schema is " + schema + ", and this release reads " + SCHEMA);
        }
        try {
            return new FrameStamp(
                    required(message.get("gateway").text(), "gateway"),
                    required(message.get("run").text(), "run"),
                    required(message.get("seq").integer(), "seq"),
                    message.get("time").text().map(Instant::parse),
                    number(message, "offset_s"),
                    number(message, "duration_s"));
        } catch (DateTimeParseException e) {
            throw new IOException("its time is not in ISO 8601 form", e);
        }
    }
}
