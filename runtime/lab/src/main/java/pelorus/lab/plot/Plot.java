package pelorus.lab.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.source.Delivery;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.paper.FrameAnalysis;
import pelorus.finder.FrameListener;
import pelorus.lab.chart.Axis;
import pelorus.lab.chart.Chart;
import pelorus.lab.chart.FrameCharts;
import pelorus.lab.chart.Page;
import pelorus.lab.chart.Picture;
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
    private final Path file;
    private final int maxCount;
    private final FrameAnalysis analysis;
    private final Timeline timeline;
    private final Set<String> warnings = new TreeSet<>();
    private final Map<Integer, Clearest> byCount = new TreeMap<>();
    private long writtenNanos = System.nanoTime();

    /** Of the frames with one count. */
    private record Clearest(long frames, double noiseToSignal, Section detail) {}

    /** Refuses a file that cannot be written, or that holds something else than a plot. */
    public Plot(Chain chain, Path file, Overwrite overwrite) throws IOException {
        requireWritable(file, overwrite);
        this.chain = chain;
        this.file = file;
        Layout layout = chain.plan().layout();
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
        if (timeline.frames() > 1) {
            sections.add(new TimelineCharts(timeline, chain.plan().layout()).section(maxCount));
        }
        // Not the clearest of all frames, which tends to be one in which only one source sounds.
        long heard = byCount.entrySet().stream()
                .filter(count -> count.getKey() > 0)
                .mapToLong(count -> count.getValue().frames())
                .sum();
        byCount.entrySet().stream()
                .filter(count -> count.getValue().frames() >= USUAL_SHARE * (double) heard || count.getKey() == 0)
                .max(Map.Entry.comparingByKey())
                .ifPresent(count -> sections.add(count.getValue().detail()));
        String note = String.format(
                Locale.ROOT,
                "%s on %d sensors: %d %s in %.2f s. %s.%s",
                chain.plan().method(),
                chain.plan().layout().sensors(),
                timeline.frames(),
                timeline.frames() == 1 ? "frame" : "frames",
                timeline.endS(),
                chain.plan().layout().isLine()
                        ? "0° lies beyond the last channel, and 90° is broadside"
                        : "Azimuths run counter-clockwise from +x",
                warnings.isEmpty() ? "" : " Warnings: " + String.join("; ", warnings) + ".");
        if (Picture.isNamedAsOne(file)) {
            new Picture(title(), note, sections).write(file);
        } else {
            List<Section> frames = timeline.frames() > 1
                    ? timeline.columns().stream().map(this::choiceOf).toList()
                    : List.of();
            new Page(title(), note, List.of(new Page.Tab("input", sections, frames))).write(file);
        }
    }

    private Section choiceOf(Timeline.Column column) {
        Estimate estimate = column.shown().estimate();
        AngularSpectrum grid = timeline.lastSpectrum();
        double[] levelsDb = Arrays.stream(column.meanPowers())
                .map(power -> Math.rint(100 * Math.log10(power)) / 10)
                .toArray();
        double[] anglesDeg = IntStream.range(0, levelsDb.length)
                .mapToDouble(i -> grid.firstDeg() + i * grid.stepDeg())
                .toArray();
        List<Chart> charts = new ArrayList<>();
        charts.add(new Chart(
                        "Spectrum over angle",
                        FrameCharts.angles(chain.plan().layout()),
                        Axis.of("dB below the highest"),
                        anglesDeg)
                .add("DTFT", Chart.Pen.BLUE, Chart.Style.LINE, levelsDb)
                .marking(estimate.sources().stream()
                        .mapToDouble(source ->
                                FrameCharts.placeDeg(source, chain.plan().layout()))
                        .toArray()));
        if (!estimate.posterior().isEmpty()) {
            charts.add(posterior(estimate.posterior()));
        }
        String title = String.format(
                Locale.ROOT, "The frame at %.2f s", column.shown().stamp().offsetS());
        return new Section(
                title,
                countOf(estimate) + " "
                        + (timeline.framesPerColumn() == 1
                                ? ""
                                : "The spectrum is the mean of " + timeline.framesPerColumn()
                                        + " frames. The rest is from the one of them with the most credible sources. ")
                        + (column.shown().warnings().isEmpty()
                                ? ""
                                : "Warnings: "
                                        + String.join("; ", column.shown().warnings()) + "."),
                table(estimate.sources()),
                charts);
    }

    static void requireWritable(Path file, Overwrite overwrite) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException(
                    "--plot cannot write in " + folder + ". Name a file in a folder that exists and is yours.");
        }
        if (Files.isDirectory(file) || file.toString().matches("(?is).*\\.(jpe?g|gif|pdf|eps|tiff?|bmp|webp)")) {
            throw new BadInputException(
                    "--plot cannot write " + file + ". Name a file that ends in .png, .svg or .html.");
        }
        overwrite.check(file, Picture.isNamedAsOne(file) ? Picture.OWN : Page.OWN);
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
        FrameCharts views = new FrameCharts(analysis, chain.plan().layout(), frame.spectra());
        int rank = Math.min(frame.spectra().sensors() - 1, Math.max(1, estimate.count()));
        List<Chart> charts = new ArrayList<>();
        charts.add(views.spectraOverAngle(rank)
                .marking(estimate.sources().stream()
                        .mapToDouble(source ->
                                FrameCharts.placeDeg(source, chain.plan().layout()))
                        .toArray()));
        charts.add(views.eigenvalues());
        if (!chain.plan().layout().isLine()) {
            charts.add(views.sensors());
        }
        if (!estimate.posterior().isEmpty()) {
            charts.add(posterior(estimate.posterior()));
        }
        String note = String.format(
                Locale.ROOT,
                "From %.2f s, for %.2f s. %s The noise is %.2g of what the beams hold. Amber lines mark the"
                        + " bearings; MUSIC's signal subspace has rank %d.",
                frame.detection().stamp().offsetS(),
                frame.detection().stamp().durationS(),
                countOf(estimate),
                estimate.noiseToSignal(),
                rank);
        return new Section("The clearest frame", note, table(estimate.sources()), charts);
    }

    private static String countOf(Estimate estimate) {
        return "Count: " + estimate.count() + (estimate.credible() || estimate.count() == 0 ? "." : ", not credible.");
    }

    static Chart posterior(List<Double> probabilities) {
        return FrameCharts.overCounts(
                        "Posterior of the count", Axis.of("probability").between(0, 1), probabilities.size() - 1)
                .add(
                        "posterior",
                        Chart.Pen.GREY,
                        Chart.Style.BARS,
                        probabilities.stream().mapToDouble(p -> p).toArray());
    }

    private static List<List<String>> table(List<Bearing> sources) {
        List<List<String>> rows = new ArrayList<>();
        for (Bearing source : sources) {
            rows.add(List.of(
                    String.format(Locale.ROOT, "%.1f° ± %.2f°", source.bearingDeg(), source.bearingStdDeg())
                            + source.aliasesDeg().stream()
                                    .map(deg -> String.format(Locale.ROOT, " or %.1f°", deg))
                                    .collect(Collectors.joining())
                            + source.direction()
                                    .map(own -> String.format(Locale.ROOT, ", elevation %.0f°", own.elevationDeg()))
                                    .orElse(""),
                    String.format(Locale.ROOT, "%.1f dB", source.powerDb()),
                    String.format(Locale.ROOT, "%.1f dB", source.snrDb()),
                    String.format(Locale.ROOT, "%.0f Hz", source.peakHz())));
        }
        if (!rows.isEmpty()) {
            rows.add(0, List.of("bearing", "power", "SNR", "strongest frequency"));
        }
        return rows;
    }
}
