package pelorus.lab.chart;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pelorus.api.BadInputException;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Overwrite;

/** Charts with linear axes, one below the other, as PNG or SVG. */
record Picture(String title, String note, List<Section> sections) {
    static final Overwrite.Own OWN = Overwrite.marked(Surface.MARK);

    private static final int WIDTH_PX = 900;
    private static final int LINE_PX = 18;
    /** As many whole words as fit the width. */
    private static final Pattern LINE = Pattern.compile("\\S.{0,125}(?=\\s|$)");

    static boolean isNamedAsOne(Path file) {
        return file.toString().matches("(?is).*\\.(png|svg)");
    }

    void write(Path file) throws IOException {
        System.setProperty("java.awt.headless", "true");
        int heightPx = draw(new SvgSurface(0, 0));
        try {
            Surface surface = file.toString().matches("(?is).*\\.svg")
                    ? new SvgSurface(WIDTH_PX, heightPx)
                    : new PngSurface(WIDTH_PX, heightPx);
            surface.box(0, 0, WIDTH_PX, heightPx, 0xFFFFFF);
            draw(surface);
            DurableFiles.replace(file, surface.bytes());
        } catch (LinkageError | InternalError noFonts) {
            throw new BadInputException(
                    "This Java cannot draw text into a PNG. End the name in .svg, or install a font and"
                            + " the full runtime: apt install default-jre fonts-dejavu-core",
                    noFonts);
        }
    }

    /** Returns the height that it took. */
    private int draw(Surface surface) throws IOException {
        int top = paragraph(surface, title + ". " + note, LINE_PX / 2);
        for (Section section : sections) {
            top = paragraph(surface, section.title() + ". " + section.note(), top + LINE_PX);
            for (List<String> row : section.table()) {
                top += LINE_PX;
                for (int i = 0; i < row.size(); i++) {
                    surface.text(row.get(i), 70.0 + 150 * i, top, 0, ChartDrawing.INK);
                }
            }
            for (Chart chart : section.charts()) {
                new ChartDrawing(chart, surface, WIDTH_PX, top).draw();
                top += chart.heightPx + ChartDrawing.MARGINS_PX;
            }
        }
        return top + LINE_PX;
    }

    private static int paragraph(Surface surface, String text, int top) {
        int bottom = top;
        for (Matcher line = LINE.matcher(text); line.find(); ) {
            bottom += LINE_PX;
            surface.text(line.group(), 12, bottom, 0, ChartDrawing.INK);
        }
        return bottom;
    }
}
