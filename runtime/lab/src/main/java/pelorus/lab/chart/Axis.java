package pelorus.lab.chart;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import pelorus.support.json.Json;
import pelorus.support.settings.Interval;

/**
 * One axis of a chart.
 *
 * @param range its two ends, or empty to fit the data
 */
public record Axis(String label, Scale scale, Optional<Interval> range) {
    /** How values are spread along an axis. */
    public enum Scale {
        LINEAR,
        /** Linear, with ticks at whole numbers only. */
        WHOLE,
        LOG,
        /** Linear near 0, and logarithmic on both sides of it. */
        SIGNED_LOG
    }

    public static Axis of(String label) {
        return of(label, Scale.LINEAR);
    }

    public static Axis of(String label, Scale scale) {
        return new Axis(label, scale, Optional.empty());
    }

    public Axis between(double low, double high) {
        return new Axis(label, scale, Optional.of(new Interval(low, high)));
    }

    void writeTo(JsonGenerator json, String field) throws IOException {
        json.writeObjectFieldStart(field);
        json.writeStringField("label", label);
        json.writeStringField("scale", scale.name());
        if (range.isPresent()) {
            Json.writeNumbers(json, "range", range.get().low(), range.get().high());
        }
        json.writeEndObject();
    }
}
