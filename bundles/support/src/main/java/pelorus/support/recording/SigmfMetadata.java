package pelorus.support.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pelorus.api.source.StreamFormat;
import pelorus.api.space.Vector3;
import pelorus.support.json.Json;

/** The text of a {@code .sigmf-meta} file. */
final class SigmfMetadata {
    private SigmfMetadata() {}

    static byte[] of(StreamFormat format, Optional<Instant> start) {
        String text = Json.text(json -> {
            json.useDefaultPrettyPrinter();
            json.writeObjectFieldStart("global");
            writeGlobal(format, json);
            json.writeEndObject();
            Json.writeObjects(json, "captures", List.of(start), time -> writeCapture(format, time, json));
            Json.writeTexts(json, "annotations", List.of());
        });
        return (text + "\n").getBytes(UTF_8);
    }

    private static void writeGlobal(StreamFormat format, JsonGenerator json) throws IOException {
        json.writeStringField("core:version", "1.2.0");
        json.writeStringField("core:recorder", "Pelorus");
        json.writeStringField("core:datatype", RecordingWriter.datatype(format));
        json.writeNumberField("core:sample_rate", format.rateHz());
        json.writeNumberField("core:num_channels", format.channels());
        if (format.pointsM().isEmpty()) {
            return;
        }
        Json.writeObjects(json, "core:extensions", List.of("spatial"), name -> {
            json.writeStringField("name", name);
            json.writeStringField("version", "1.1.0");
            json.writeBooleanField("optional", true);
        });
        json.writeNumberField("spatial:num_elements", format.channels());
        json.writeNumberField("spatial:channel_index", 0);
    }

    private static void writeCapture(StreamFormat format, Optional<Instant> start, JsonGenerator json)
            throws IOException {
        json.writeNumberField("core:sample_start", 0);
        if (format.carrierHz().isPresent()) {
            json.writeNumberField("core:frequency", format.carrierHz().getAsDouble());
        }
        if (start.isPresent()) {
            json.writeStringField("core:datetime", start.get().toString());
        }
        // A level line array lies along y.
        List<Vector3> line =
                format.positionsM().stream().map(y -> new Vector3(0, y, 0)).toList();
        List<Vector3> points = line.isEmpty() ? format.pointsM() : line;
        if (!points.isEmpty()) {
            Json.writeObjects(
                    json, SigmfNames.GEOMETRY, points, p -> Json.writeNumbers(json, "point", p.x(), p.y(), p.z()));
        }
    }
}
