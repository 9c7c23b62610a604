package pelorus.lab.chart;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pelorus.support.json.Json;

/** Curves over shared, rising x values. A value that is missing or not finite leaves a gap. */
public final class Chart {
    private static final int SMALL_HEIGHT_PX = 220;

    /** How a curve's values are drawn. */
    public enum Style {
        LINE,
        DOTS,
        BARS
    }

    /** The pens of {@code page.js}, in its order. A label should keep its pen within a section: they share a legend. */
    public enum Pen {
        BLACK,
        BLUE,
        RED,
        GREEN,
        PINK,
        AMBER,
        SKY,
        GREY
    }

    private final String title;
    private final Axis x;
    private final Axis y;
    private final double[] at;
    private final List<Json.Fields> curves = new ArrayList<>();
    private double[] marks = {};
    private @Nullable Heat heat;
    private boolean wide;
    private int heightPx = SMALL_HEIGHT_PX;

    public Chart(String title, Axis x, Axis y, double[] at) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.at = at.clone();
    }

    public Chart add(String label, Pen pen, Style style, double[] values) {
        double[] padded = Arrays.copyOf(values, at.length);
        Arrays.fill(padded, Math.min(values.length, at.length), at.length, Double.NaN);
        curves.add(json -> {
            json.writeStringField("label", label);
            json.writeNumberField("pen", Arrays.asList(Pen.values()).indexOf(pen));
            json.writeStringField("style", style.name());
            json.writeArrayFieldStart("values");
            for (double value : padded) {
                json.writeObject(Float.isFinite((float) value) ? (float) value : null);
            }
            json.writeEndArray();
        });
        return this;
    }

    /** Upright lines at these x values. */
    public Chart marking(double... places) {
        marks = places.clone();
        return this;
    }

    public Chart over(Heat shades) {
        heat = shades;
        return this;
    }

    /** Takes the page's whole width. */
    public Chart wide(int newHeightPx) {
        wide = true;
        heightPx = newHeightPx;
        return this;
    }

    void writeTo(JsonGenerator json) throws IOException {

        json.writeStringField("title", title);
        json.writeBooleanField("wide", wide);
        json.writeNumberField("height", heightPx);
        x.writeTo(json, "x");
        y.writeTo(json, "y");
        Json.writeNumbers(json, "at", at);
        Json.writeNumbers(json, "marks", marks);
        if (heat != null) {
            heat.writeTo(json);
        }
        Json.writeObjects(json, "curves", curves, curve -> curve.writeTo(json));
    }
}
