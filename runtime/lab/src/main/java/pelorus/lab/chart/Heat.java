package pelorus.lab.chart;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import pelorus.support.json.Json;

/** Shades behind a chart: columns of equal width from left to right, each of equal cells from the bottom up. */
public final class Heat {
    private final double[] bounds;
    private final String paleLabel;
    private final String deepLabel;
    private final ByteArrayOutputStream shades = new ByteArrayOutputStream();
    private int rows;

    public Heat(double left, double right, double bottom, double top, String paleLabel, String deepLabel) {
        bounds = new double[] {left, right, bottom, top};
        this.paleLabel = paleLabel;
        this.deepLabel = deepLabel;
    }

    /** From 0 for pale to 1 for deep. */
    public void addColumn(double[] shares) {
        rows = shares.length;
        for (double share : shares) {
            shades.write((int) Math.round(255 * Math.max(0, Math.min(1, share))));
        }
    }

    void writeTo(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("heat");
        Json.writeNumbers(json, "bounds", bounds);
        json.writeStringField("paleLabel", paleLabel);
        json.writeStringField("deepLabel", deepLabel);
        json.writeNumberField("rows", rows);
        json.writeBinaryField("shades", shades.toByteArray());
        json.writeEndObject();
    }
}
