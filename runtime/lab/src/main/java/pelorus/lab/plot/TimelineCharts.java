package pelorus.lab.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.Layout;
import pelorus.lab.chart.Axis;
import pelorus.lab.chart.Chart;
import pelorus.lab.chart.Chart.Pen;
import pelorus.lab.chart.Chart.Style;
import pelorus.lab.chart.FrameCharts;
import pelorus.lab.chart.Heat;
import pelorus.lab.chart.Section;
import pelorus.lab.plot.Timeline.Column;

/** The charts over time. */
final class TimelineCharts {
    private final Timeline timeline;
    private final Layout layout;
    private final List<Estimate> shown;
    private final double[] timesS;
    private final Axis time;
    private final double heatEndS;
    private final int mostSources;

    TimelineCharts(Timeline timeline, Layout layout) {
        this.layout = layout;
        this.timeline = timeline;
        List<Column> columns = timeline.columns;
        shown = columns.stream().map(column -> column.shown().estimate()).toList();
        timesS = columns.stream()
                .map(column -> column.shown().stamp())
                .mapToDouble(stamp -> stamp.offsetS() + stamp.durationS() / 2)
                .toArray();
        time = Axis.of("time, s").between(0, timeline.endS);
        // The last column may be short of frames, and the last frame short of samples.
        double frameS = Math.max(
                timeline.endS / timeline.frames, columns.get(0).shown().stamp().durationS());
        heatEndS = frameS * timeline.framesPerColumn * columns.size();
        mostSources = shown.stream().mapToInt(Estimate::count).max().orElse(0);
    }

    Section section(int maxCount) {
        String note = "Behind the bearings is the DTFT spectrum, and behind the count its posterior.";
        if (timeline.framesPerColumn > 1) {
            note += " Each column of shades is the mean of " + timeline.framesPerColumn
                    + " frames; its dots are those of the frame with the most credible sources.";
        }
        return new Section("Over time", note, List.of(bearings(), counts(maxCount), levels()));
    }

    private Chart bearings() {
        AngularSpectrum grid = timeline.lastSpectrum;
        double lowDeg = grid.firstDeg();
        double highDeg = lowDeg + grid.stepDeg() * (grid.levelsDb().size() - 1);
        Heat heat = new Heat(
                0, heatEndS, lowDeg - grid.stepDeg() / 2, highDeg + grid.stepDeg() / 2, "flat", "a clear peak");
        for (Column column : timeline.columns) {
            double[] powers = column.meanPowers();
            double lowest = Arrays.stream(powers).min().orElse(0);
            heat.addColumn(Arrays.stream(powers).map(power -> power - lowest).toArray());
        }
        Axis angle = FrameCharts.angles(layout).between(lowDeg, Math.max(highDeg, lowDeg + grid.stepDeg()));
        return withSources(new Chart("Bearings", time, angle, timesS), source -> FrameCharts.placeDeg(source, layout))
                .over(heat)
                .wide(380);
    }

    private Chart counts(int maxCount) {
        double[] counts = shown.stream().mapToDouble(Estimate::count).toArray();
        Chart chart = new Chart("Count", time, FrameCharts.counts(Math.min(maxCount, mostSources + 1)), timesS)
                .add("count", Pen.BLACK, Style.DOTS, counts)
                .wide(190);
        if (shown.stream().allMatch(estimate -> estimate.posterior().isEmpty())) {
            return chart;
        }
        Heat heat = new Heat(0, heatEndS, -0.5, maxCount + 0.5, "probability 0", "1");
        timeline.columns.forEach(column -> heat.addColumn(column.meanPosterior()));
        return chart.over(heat);
    }

    private Chart levels() {
        return withSources(new Chart("Signal to noise", time, Axis.of("SNR, dB"), timesS), Bearing::snrDb)
                .wide(190);
    }

    private Chart withSources(Chart chart, ToDoubleFunction<Bearing> value) {
        for (int source = 0; source < Math.max(1, mostSources); source++) {
            chart.add("source", Pen.RED, Style.DOTS, values(source, true, value));
            if (shown.stream().anyMatch(estimate -> estimate.count() > 0 && !estimate.credible())) {
                chart.add("not credible", Pen.GREY, Style.DOTS, values(source, false, value));
            }
        }
        return chart;
    }

    private double[] values(int source, boolean credible, ToDoubleFunction<Bearing> value) {
        return shown.stream()
                .mapToDouble(estimate -> source < estimate.count() && estimate.credible() == credible
                        ? value.applyAsDouble(estimate.sources().get(source))
                        : Double.NaN)
                .toArray();
    }
}
