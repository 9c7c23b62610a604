package pelorus.lab.chart;

import com.fasterxml.jackson.core.JsonGenerator;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import pelorus.support.json.Json;

/** Shades behind a chart: columns of equal width from left to right, each of equal cells from the bottom up. */
public final class Heat {
    final double[] bounds;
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

    BufferedImage image() {
        byte[] all = shades.toByteArray();
        BufferedImage image = new BufferedImage(all.length / rows, rows, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < all.length; i++) {
            double share = Byte.toUnsignedInt(all[i]) / 255.0;
            int rgb = IntStream.of(82, 130, 184)
                    .reduce(0, (sum, deep) -> (sum << 8) | (int) (255 + share * (deep - 255)));
            image.setRGB(i / rows, rows - 1 - i % rows, rgb);
        }
        return image;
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
