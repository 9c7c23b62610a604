package pelorus.lab.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws as SVG. */
final class SvgSurface implements Surface {
    private final StringBuilder svg = new StringBuilder();

    SvgSurface(int widthPx, int heightPx) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='13'>",
                widthPx, heightPx);
        add("<desc>%s</desc>", MARK);
    }

    @Override
    public void line(double[] xs, double[] ys, int rgb, double width) {
        String points = IntStream.range(0, xs.length)
                .mapToObj(i -> String.format(Locale.ROOT, "%.1f,%.1f", xs[i], ys[i]))
                .collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' stroke='#%06x' stroke-width='%.1f'/>", points, rgb, width);
    }

    @Override
    public void box(double left, double top, double width, double height, int rgb) {
        add("<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='#%06x'/>", left, top, width, height, rgb);
    }

    @Override
    public void text(String text, double x, double y, double anchor, int rgb) {
        String side = List.of("start", "middle", "end").get((int) (2 * anchor));
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        String shown = escaped.replaceAll("\\p{C}", "?");
        add("<text x='%.1f' y='%.1f' text-anchor='%s' fill='#%06x'>%s</text>", x, y, side, rgb, shown);
    }

    @Override
    public void image(BufferedImage image, double left, double top, double width, double height) throws IOException {
        add(
                "<image x='%.1f' y='%.1f' width='%.1f' height='%.1f' preserveAspectRatio='none' style='image-rendering:pixelated' href='data:image/png;base64,%s'/>",
                left, top, width, height, Base64.getEncoder().encodeToString(PngSurface.encode(image)));
    }

    @Override
    public byte[] bytes() {
        return (svg + "</svg>\n").getBytes(UTF_8);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
    private void add(String pattern, Object... values) {
        svg.append(String.format(Locale.ROOT, pattern, values)).append('\n');
    }
}
