package pelorus.acquisition.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import pelorus.api.source.StreamFormat;
import pelorus.support.json.Json;

/** The text of a {@code .sigmf-meta} file. */
final class SigmfMetadata {
    private SigmfMetadata() {}

    static String of(StreamFormat format, Optional<Instant> start) {
        return Json.text(json -> {
                    json.useDefaultPrettyPrinter();
                    json.writeObjectFieldStart("global");
                    writeGlobal(format, json);
                    json.writeEndObject();
                    json.writeArrayFieldStart("captures");
                    json.writeStartObject();
                    writeCapture(format, start, json);
                    json.writeEndObject();
                    json.writeEndArray();
                    json.writeArrayFieldStart("annotations");
                    json.writeEndArray();
                })
                + "\n";
    }

    private static void writeGlobal(StreamFormat format, JsonGenerator json) throws IOException {
        json.writeStringField("core:version", "1.2.0");
        json.writeStringField("core:recorder", "Pelorus");
        json.writeStringField("core:datatype", RecordingWriter.datatype(format));
        json.writeNumberField("core:sample_rate", format.rateHz());
        json.writeNumberField("core:num_channels", format.channels());
        if (format.positionsM().isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("core:extensions");
        json.writeStartObject();
        json.writeStringField("name", "spatial");
        json.writeStringField("version", "1.1.0");
        json.writeBooleanField("optional", true);
        json.writeEndObject();
        json.writeEndArray();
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
        if (format.positionsM().isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("spatial:element_geometry");
        for (double positionM : format.positionsM()) {
            json.writeStartObject();
            json.writeFieldName("point");
            json.writeArray(new double[] {0, positionM, 0}, 0, 3); // a level line array lies along y
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
