package pelorus.lab.chart;

import java.awt.image.BufferedImage;
import java.io.IOException;

/** What a picture is drawn on. Places are in pixels from the top left, and colours are 0xRRGGBB. */
interface Surface {
    /** The picture's first bytes bear this, so that a later run knows that it may replace it. */
    String MARK = "Drawn by Pelorus";

    void line(double[] xs, double[] ys, int rgb, double width);

    void box(double left, double top, double width, double height, int rgb);

    /** {@code anchor} is 0 for the text's start, 0.5 for its middle and 1 for its end. */
    void text(String text, double x, double y, double anchor, int rgb);

    void image(BufferedImage image, double left, double top, double width, double height) throws IOException;

    byte[] bytes() throws IOException;
}
