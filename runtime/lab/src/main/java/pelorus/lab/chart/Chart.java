package pelorus.lab.chart;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

    /** {@code low} and {@code high} are empty, or the ends of each value's error bar. */
    record Curve(String label, Pen pen, Style style, List<Double> values, List<Double> low, List<Double> high) {}

    final String title;
    final Axis x;
    final Axis y;
    final double[] at;
    final List<Curve> curves = new ArrayList<>();
    double[] marks = {};

    @Nullable
    Heat heat;

    private boolean wide;
    int heightPx = SMALL_HEIGHT_PX;

    public Chart(String title, Axis x, Axis y, double[] at) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.at = at.clone();
    }

    public Chart add(String label, Pen pen, Style style, double[] values) {
        curves.add(new Curve(label, pen, style, padded(values), List.of(), List.of()));
        return this;
    }

    /** A line with error bars. */
    public Chart add(String label, Pen pen, double[] values, double[] low, double[] high) {
        curves.add(new Curve(label, pen, Style.LINE, padded(values), padded(low), padded(high)));
        return this;
    }

    private List<Double> padded(double[] values) {
        return IntStream.range(0, at.length)
                .mapToObj(i -> i < values.length ? values[i] : Double.NaN)
                .toList();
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
        Json.writeObjects(json, "curves", curves, curve -> {
            json.writeStringField("label", curve.label());
            json.writeNumberField("pen", Arrays.asList(Pen.values()).indexOf(curve.pen()));
            json.writeStringField("style", curve.style().name());
            writeValues(json, "values", curve.values());
            writeValues(json, "low", curve.low());
            writeValues(json, "high", curve.high());
        });
    }

    private static void writeValues(JsonGenerator json, String field, List<Double> values) throws IOException {
        json.writeArrayFieldStart(field);
        for (double value : values) {
            json.writeObject(Float.isFinite((float) value) ? (float) value : null);
        }
        json.writeEndArray();
    }
}
