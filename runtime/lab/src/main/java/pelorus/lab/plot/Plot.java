package pelorus.lab.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.report.Detection;
import pelorus.api.source.Delivery;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.paper.FrameAnalysis;
import pelorus.finder.FrameListener;
import pelorus.lab.chart.Chart;
import pelorus.lab.chart.FrameCharts;
import pelorus.lab.chart.Page;
import pelorus.lab.chart.Section;
import pelorus.pipeline.chain.Chain;
import pelorus.support.io.Overwrite;

/** Gathers the page while {@code analyze} runs: all frames over time, and the clearest one in detail. */
public final class Plot implements FrameListener {
    /** A pipe or a device may never end, so its page is kept up to date. */
    private static final Duration REWRITE = Duration.ofSeconds(5);

    private static final int MAX_WARNINGS = 8;

    /** The frame that is shown has the highest count that this share of the frames with sources have. */
    private static final double USUAL_SHARE = 0.2;

    private final Chain chain;
    private final Layout layout;
    private final Path file;
    private final int maxCount;
    private final FrameAnalysis analysis;
    private final Timeline timeline;
    private final Set<String> warnings = new TreeSet<>();
    private final NavigableMap<Integer, Clearest> byCount = new TreeMap<>();
    private long writtenNanos = System.nanoTime();

    /** Of the frames with one count. */
    private record Clearest(long frames, double noiseToSignal, Section detail) {}

    public Plot(Chain chain, Path file, Overwrite overwrite) throws IOException {
        Page.requireWritable(file, overwrite);
        this.chain = chain;
        this.file = file;
        layout = chain.plan().layout();
        maxCount = SourceLimits.ofAnyMethod(chain.plan().settings(), layout).max();
        chain.plan().requireRoom(FrameAnalysis.memoryBytes(layout, maxCount) + Timeline.memoryBytes(maxCount));
        analysis = new FrameAnalysis(layout, maxCount);
        timeline = new Timeline(maxCount);
    }

    @Override
    public void onFrame(Chain.Result frame) throws IOException {
        Estimate estimate = frame.detection().estimate();
        timeline.add(frame.detection(), chain.estimator().angularSpectrum(frame.spectra()));
        frame.detection().warnings().stream()
                .filter(unused -> warnings.size() < MAX_WARNINGS)
                .forEach(warnings::add);
        if (frame.spectra().sensors() > 1) {
            byCount.compute(estimate.credible() ? estimate.count() : 0, (count, best) -> {
                long frames = best == null ? 1 : best.frames() + 1;
                return best == null || estimate.noiseToSignal() < best.noiseToSignal()
                        ? new Clearest(frames, estimate.noiseToSignal(), detailOf(frame))
                        : new Clearest(frames, best.noiseToSignal(), best.detail());
            });
        }
        if (chain.plan().format().delivery() != Delivery.RECORDED
                && System.nanoTime() - writtenNanos > REWRITE.toNanos()) {
            onEnd();
            writtenNanos = System.nanoTime();
        }
    }

    @Override
    public void onEnd() throws IOException {
        List<Section> sections = new ArrayList<>();
        if (timeline.frames > 1) {
            sections.add(new TimelineCharts(timeline, layout).section(maxCount));
        }
        usualDetail().ifPresent(sections::add);
        String note = format(
                "%s on %d sensors: %d %s in %.2f s. %s.%s",
                chain.plan().method(),
                layout.sensors(),
                timeline.frames,
                timeline.frames == 1 ? "frame" : "frames",
                timeline.endS,
                layout.isLine()
                        ? "0° lies beyond the last channel, and 90° is broadside"
                        : "Azimuths run counter-clockwise from +x",
                warnings.isEmpty() ? "" : " Warnings: " + String.join("; ", warnings) + ".");
        List<Section> choices = timeline.frames > 1
                ? timeline.columns.stream().map(this::choiceOf).toList()
                : List.of();
        new Page(title(), note, List.of(new Page.Tab("input", sections, choices))).write(file);
    }

    /** Not the clearest of all frames, which tends to be one in which only one source sounds. */
    private Optional<Section> usualDetail() {
        long heard =
                byCount.tailMap(1).values().stream().mapToLong(Clearest::frames).sum();
        return byCount.descendingMap().entrySet().stream()
                .filter(count -> count.getValue().frames() >= USUAL_SHARE * (double) heard || count.getKey() == 0)
                .map(count -> count.getValue().detail())
                .findFirst();
    }

    private Section choiceOf(Timeline.Column column) {
        Detection shown = column.shown();
        AngularSpectrum grid = timeline.lastSpectrum;
        double[] levelsDb = Arrays.stream(column.meanPowers())
                .map(power -> Math.rint(100 * Math.log10(power)) / 10)
                .toArray();
        double[] anglesDeg = IntStream.range(0, levelsDb.length)
                .mapToDouble(i -> grid.firstDeg() + i * grid.stepDeg())
                .toArray();
        Chart spectrum =
                new Chart("Spectrum over angle", FrameCharts.angles(layout), FrameCharts.BELOW_HIGHEST, anglesDeg);
        spectrum.add("DTFT", Chart.Pen.BLUE, Chart.Style.LINE, levelsDb);
        String note = countOf(shown.estimate()) + " ";
        if (timeline.framesPerColumn > 1) {
            note += "The spectrum is the mean of " + timeline.framesPerColumn
                    + " frames. The rest is from the one of them with the most credible sources. ";
        }
        if (!shown.warnings().isEmpty()) {
            note += "Warnings: " + String.join("; ", shown.warnings()) + ".";
        }
        String title = format("The frame at %.2f s", shown.stamp().offsetS());
        return frameSection(title, note, shown.estimate(), List.of(spectrum));
    }

    private String title() {
        List<String> inputs = SourceKeys.PATH.find(chain.plan().settings()).orElse(List.of());
        if (inputs.isEmpty() || inputs.get(0).equals("-")) {
            return "Sources";
        }
        return "Sources in " + Path.of(inputs.get(0)).getFileName() + (inputs.size() > 1 ? " and others" : "");
    }

    private Section detailOf(Chain.Result frame) {
        Estimate estimate = frame.detection().estimate();
        FrameCharts views = new FrameCharts(analysis, layout, frame.spectra());
        int rank = Math.min(frame.spectra().sensors() - 1, Math.max(1, estimate.count()));
        List<Chart> charts = new ArrayList<>(List.of(views.spectraOverAngle(rank), views.eigenvalues()));
        if (!layout.isLine()) {
            charts.add(views.sensors());
        }
        String note = format(
                "From %.2f s, for %.2f s. %s The noise is %.2g of what the beams hold. Amber lines mark the"
                        + " bearings; MUSIC's signal subspace has rank %d.",
                frame.detection().stamp().offsetS(),
                frame.detection().stamp().durationS(),
                countOf(estimate),
                estimate.noiseToSignal(),
                rank);
        return frameSection("The clearest frame", note, estimate, charts);
    }

    /** Adds the table of the sources and the posterior, and marks the bearings in the first chart. */
    private Section frameSection(String title, String note, Estimate estimate, List<Chart> views) {
        List<Chart> charts = new ArrayList<>(views);
        charts.get(0)
                .marking(estimate.sources().stream()
                        .mapToDouble(source -> FrameCharts.placeDeg(source, layout))
                        .toArray());
        if (!estimate.posterior().isEmpty()) {
            charts.add(FrameCharts.posterior(estimate.posterior()));
        }
        List<List<String>> table = new ArrayList<>();
        if (estimate.count() > 0) {
            table.add(List.of("bearing", "power", "SNR", "strongest frequency"));
        }
        estimate.sources().forEach(source -> table.add(row(source)));
        return new Section(title, note, table, charts);
    }

    private static String countOf(Estimate estimate) {
        return "Count: " + estimate.count() + (estimate.credible() || estimate.count() == 0 ? "." : ", not credible.");
    }

    private static List<String> row(Bearing source) {
        StringBuilder bearing = new StringBuilder(format("%.1f° ± %.2f°", source.bearingDeg(), source.bearingStdDeg()));
        source.aliasesDeg().forEach(deg -> bearing.append(format(" or %.1f°", deg)));
        source.direction().ifPresent(own -> bearing.append(format(", elevation %.0f°", own.elevationDeg())));
        return List.of(
                bearing.toString(),
                format("%.1f dB", source.powerDb()),
                format("%.1f dB", source.snrDb()),
                format("%.0f Hz", source.peakHz()));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
