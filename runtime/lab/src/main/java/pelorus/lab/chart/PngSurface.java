package pelorus.lab.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws with Java 2D, which needs no display but a font. */
final class PngSurface implements Surface {
    private static final int SCALE = 2;

    private final BufferedImage picture;
    private final Graphics2D pen;

    PngSurface(int widthPx, int heightPx) {
        picture = new BufferedImage(SCALE * widthPx, SCALE * heightPx, BufferedImage.TYPE_INT_RGB);
        pen = picture.createGraphics();
        pen.scale(SCALE, SCALE);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    }

    @Override
    public void line(double[] xs, double[] ys, int rgb, double width) {
        Path2D.Double path = new Path2D.Double();
        path.moveTo(xs[0], ys[0]);
        IntStream.range(1, xs.length).forEach(i -> path.lineTo(xs[i], ys[i]));
        pen.setColor(new Color(rgb));
        pen.setStroke(new BasicStroke((float) width));
        pen.draw(path);
    }

    @Override
    public void box(double left, double top, double width, double height, int rgb) {
        pen.setColor(new Color(rgb));
        pen.fill(new Rectangle2D.Double(left, top, width, height));
    }

    @Override
    public void text(String text, double x, double y, double anchor, int rgb) {
        pen.setColor(new Color(rgb));
        pen.drawString(text, (float) (x - anchor * pen.getFontMetrics().stringWidth(text)), (float) y);
    }

    @Override
    public void image(BufferedImage image, double left, double top, double width, double height) {
        pen.drawImage(image, (int) left, (int) top, (int) width, (int) height, null);
    }

    @Override
    public byte[] bytes() throws IOException {
        return encode(picture);
    }

    static byte[] encode(BufferedImage image) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
        entry.setAttribute("keyword", "Comment");
        entry.setAttribute("value", MARK);
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
        metadata.mergeTree(root.getNodeName(), root);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        }
        return png.toByteArray();
    }
}
