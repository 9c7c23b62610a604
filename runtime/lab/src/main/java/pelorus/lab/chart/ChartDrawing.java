package pelorus.lab.chart;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import pelorus.lab.chart.Chart.Pen;
import pelorus.support.settings.Interval;
import pelorus.support.settings.Parsers;

/** One chart of a {@link Picture}. */
final class ChartDrawing {
    static final int MARGINS_PX = 80;
    static final int INK = 0x1D2733;

    private static final int LEFT_PX = 70;
    private static final int FAINT_INK = 0x5B6775;
    private static final int GRID = 0xDDE2E7;
    private static final Map<Pen, Integer> COLOURS =
            Map.of(Pen.BLACK, 0x111111, Pen.BLUE, 0x0072B2, Pen.RED, 0xD55E00, Pen.GREEN, 0x009E73, Pen.GREY, 0x8A8A8A);

    private final Chart chart;
    private final Surface surface;
    private final int right;
    private final int top;
    private final int bottom;
    private final Interval across;
    private final Interval up;

    ChartDrawing(Chart chart, Surface surface, int widthPx, int abovePx) {
        this.chart = chart;
        this.surface = surface;
        right = widthPx - 24;
        top = abovePx + MARGINS_PX / 2;
        bottom = top + chart.heightPx;
        across = chart.x.range().orElse(fitting(Arrays.stream(chart.at)));
        up = chart.y
                .range()
                .orElse(fitting(chart.curves.stream()
                        .flatMap(curve -> curve.values().stream())
                        .mapToDouble(value -> value)));
    }

    void draw() throws IOException {
        surface.text(chart.title + " (" + chart.y.label() + ")", LEFT_PX, top - 8.0, 0, INK);
        surface.text(chart.x.label(), (LEFT_PX + right) / 2.0, bottom + 34.0, 0.5, FAINT_INK);
        if (chart.heat != null) {
            drawHeat(chart.heat);
        }
        for (double tick : ticks(chart.x, across)) {
            surface.line(new double[] {x(tick), x(tick)}, new double[] {top, bottom}, GRID, 0.6);
            surface.text(Parsers.plain(tick), x(tick), bottom + 16.0, 0.5, FAINT_INK);
        }
        for (double tick : ticks(chart.y, up)) {
            surface.line(new double[] {LEFT_PX, right}, new double[] {y(tick), y(tick)}, GRID, 0.6);
            surface.text(Parsers.plain(tick), LEFT_PX - 8.0, y(tick) + 4, 1, FAINT_INK);
        }
        for (double mark : chart.marks) {
            surface.box(x(mark) - 1.5, top, 3, chart.heightPx, 0xF4D48C);
        }
        Set<String> labelled = new HashSet<>();
        for (Chart.Curve curve : chart.curves) {
            int rgb = COLOURS.getOrDefault(curve.pen(), INK);
            drawCurve(curve, rgb);
            if (labelled.add(curve.label())) {
                surface.text(curve.label(), right - 90.0 * (labelled.size() - 1), top - 8.0, 1, rgb);
            }
        }
    }

    /** The shades may reach beyond the axes, so only the cells within them are drawn. */
    private void drawHeat(Heat heat) throws IOException {
        BufferedImage all = heat.image();
        int rows = (int) Math.min(
                all.getHeight(),
                Math.round(all.getHeight() * (up.high() - heat.bounds[2]) / (heat.bounds[3] - heat.bounds[2])));
        surface.image(
                all.getSubimage(0, all.getHeight() - rows, all.getWidth(), rows),
                LEFT_PX,
                top,
                right - LEFT_PX,
                chart.heightPx);
    }

    private void drawCurve(Chart.Curve curve, int rgb) {
        int[] known = IntStream.range(0, chart.at.length)
                .filter(i -> Double.isFinite(curve.values().get(i)))
                .toArray();
        double[] xs = Arrays.stream(known).mapToDouble(i -> x(chart.at[i])).toArray();
        double[] ys =
                Arrays.stream(known).mapToDouble(i -> y(curve.values().get(i))).toArray();
        if (curve.style() == Chart.Style.LINE && known.length > 1) {
            surface.line(xs, ys, rgb, 1.8);
            return;
        }
        for (int i = 0; i < known.length; i++) {
            if (curve.style() == Chart.Style.BARS) {
                surface.box(xs[i] - 15, ys[i], 30, bottom - ys[i], rgb);
            } else {
                surface.box(xs[i] - 2, ys[i] - 2, 4, 4, rgb);
            }
        }
    }

    private double x(double value) {
        return LEFT_PX + (right - LEFT_PX) * (value - across.low()) / (across.high() - across.low());
    }

    private double y(double value) {
        return bottom - chart.heightPx * (value - up.low()) / (up.high() - up.low());
    }

    private static Interval fitting(DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        return all.getCount() == 0 ? new Interval(0, 1) : new Interval(all.getMin() - 1, all.getMax() + 1);
    }

    private static double[] ticks(Axis axis, Interval range) {
        double least = Math.max((range.high() - range.low()) / 8, axis.scale() == Axis.Scale.WHOLE ? 1 : 1e-9);
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        int lead = IntStream.of(1, 2, 5)
                .filter(each -> each * decade >= least)
                .findFirst()
                .orElse(10);
        double step = axis.label().contains("°") && least > 15 ? 30 : lead * decade;
        return LongStream.rangeClosed((long) Math.ceil(range.low() / step), (long) Math.floor(range.high() / step))
                .mapToDouble(i -> new BigDecimal(i * step, new MathContext(9)).doubleValue())
                .toArray();
    }
}
