package pelorus.lab.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import pelorus.lab.chart.Axis;
import pelorus.lab.chart.Chart;
import pelorus.lab.chart.Page;
import pelorus.lab.chart.Page.Tab;
import pelorus.lab.chart.Section;
import pelorus.lab.study.Measure.Summary;
import pelorus.lab.study.Sweep.Kind;

/** The page of plots: an overview, and a tab for each scene. */
public record Report(Tables tables) {
    private static final List<Measure> PLOTTED = List.of(
            Measure.RIGHT_COUNT,
            Measure.MEAN_COUNT,
            Measure.RESOLVED,
            Measure.NOISE_TO_SIGNAL,
            Measure.ANGLE_ERROR,
            Measure.ANGLE_RMSE,
            Measure.RELATIVE_SIGMA_RMSE,
            Measure.AMPLITUDE_RMSE,
            Measure.SHRUNK_AMPLITUDE_RMSE);

    public void write(Path file, String command) throws IOException {
        List<Tab> tabs = new ArrayList<>(List.of(new Tab("overview", overview())));
        for (SweepResult found : tables.results()) {
            tabs.add(new Tab(found.sweep().name(), List.of(measures(found), example(found))));
        }
        String note = "Made by: " + command
                + ". SNR is the strongest source's power over the noise that is left after the array's gain.";
        new Page("How the methods compare", note, tabs).write(file);
    }

    private List<Section> overview() {
        List<Section> sections = new ArrayList<>();
        List<Chart> charts = tables.results().stream()
                .filter(found -> found.sweep().kind() != Kind.NOISE)
                .map(found -> chart(found.sweep().title(), found, found.sweep().kind().success))
                .toList();
        if (!charts.isEmpty()) {
            sections.add(new Section(
                    "How often the count is right",
                    "Error bars are 95% confidence intervals. Point at a chart for its values. Click the legend to hide a method.",
                    charts));
        }
        sections.addAll(tables.summaries());
        return sections;
    }

    private Section measures(SweepResult found) {
        Sweep sweep = found.sweep();
        if (sweep.kind() == Kind.NOISE) {
            return new Section("Noise alone: " + sweep.title(), describe(sweep), noiseTable(found), List.of());
        }
        List<Chart> charts = PLOTTED.stream()
                .filter(measure -> tables.methods().stream()
                        .anyMatch(method -> Arrays.stream(found.curve(method, measure, Summary::value))
                                .anyMatch(Double::isFinite)))
                .map(measure -> chart(measure.title, found, measure))
                .toList();
        return new Section(
                sweep.title(),
                describe(sweep)
                        + " A curve of errors stops where they are 0: the paper's methods search a grid of 0.1°.",
                charts);
    }

    private List<List<String>> noiseTable(SweepResult found) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("method", "runs with a source, %", "marked credible, %", "mean count", "mean τ̄"));
        for (ComparedMethod method : tables.counting()) {
            rows.add(List.of(
                    method.label(),
                    found.verdict(method),
                    Tables.rounded(found.at(0, method, Measure.CREDIBLE).value()),
                    Tables.rounded(found.at(0, method, Measure.MEAN_COUNT).value()),
                    Tables.rounded(found.at(0, method, Measure.NOISE_TO_SIGNAL).value())));
        }
        return rows;
    }

    private static Section example(SweepResult found) {
        SweepPoint point = found.examplePoint();
        String title = switch (found.sweep().kind()) {
            case SNR -> "One run at " + Tables.number(point.snrDb()) + " dB";
            case SEPARATION -> "One run, " + Tables.number(point.separationDeg()) + "° apart";
            case NOISE -> "One run";
        };
        return new Section(
                title,
                "What the paper's methods see. Amber lines mark the true angles and the true count.",
                found.example());
    }

    private Chart chart(String title, SweepResult found, Measure measure) {
        double[] places = found.sweep().places();
        Axis x = found.sweep().kind() == Kind.SNR ? Axis.of("SNR, dB") : Axis.of("separation, °", Axis.Scale.LOG);
        double margin = places.length > 1 ? 0 : x.scale() == Axis.Scale.LOG ? places[0] / 2 : 5;
        Chart chart = new Chart(
                title, x.between(places[0] - margin, places[places.length - 1] + margin), measure.axis(), places);
        boolean ofCounting = measure == Measure.RIGHT_COUNT || measure == Measure.MEAN_COUNT;
        for (ComparedMethod method : ofCounting ? tables.counting() : tables.methods()) {
            chart.add(
                    method.label(),
                    method.pen,
                    found.curve(method, measure, Summary::value),
                    found.curve(method, measure, Summary::low),
                    found.curve(method, measure, Summary::high));
        }
        return chart;
    }

    private static String describe(Sweep sweep) {
        SweepPoint first = sweep.points().get(0);
        String angles = first.anglesDeg().stream().map(Tables::number).collect(Collectors.joining("°, "));
        String sources = switch (sweep.kind()) {
            case SNR -> " Sources at " + angles + (angles.isEmpty() ? "." : "°.");
            case SEPARATION ->
                " The sources have an SNR of " + Tables.number(first.snrDb()) + " dB, in the middle of the sector.";
            case NOISE -> "";
        };
        return first.format().channels() + " sensors, " + first.frameSamples() + " samples a run, " + sweep.runs()
                + " runs a point." + sources
                + (sweep.options().isEmpty() ? "" : " Options: " + String.join(" ", sweep.options()) + ".");
    }
}
