package pelorus.lab.plot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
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
import pelorus.lab.chart.Section;
import pelorus.pipeline.chain.Chain;

/** Gathers the page while {@code analyze} runs: all frames over time, and the clearest one in detail. */
public final class Plot implements FrameListener {
    /** A pipe or a device may never end, so its page is kept up to date. */
    private static final Duration REWRITE = Duration.ofSeconds(5);

    private static final int MAX_WARNINGS = 8;

    private final Chain chain;
    private final Path file;
    private final int maxCount;
    private final FrameAnalysis analysis;
    private final Timeline timeline;
    private final Set<String> warnings = new TreeSet<>();
    private @Nullable Estimate clearest;
    private List<Section> detail = List.of();
    private long writtenNanos = System.nanoTime();

    /** Refuses a file that cannot be written, or that holds something else than a page. */
    public Plot(Chain chain, Path file) throws IOException {
        requireWritable(file);
        this.chain = chain;
        this.file = file;
        Layout layout = chain.plan().layout();
        maxCount = SourceLimits.of(chain.plan().settings(), layout).max();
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
        if (frame.spectra().sensors() > 1
                && (clearest == null || estimate.noiseToSignal() < clearest.noiseToSignal())) {
            clearest = estimate;
            detail = List.of(detailOf(frame));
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
            sections.add(new TimelineCharts(timeline).section(maxCount));
        }
        sections.addAll(detail);
        String note = String.format(
                Locale.ROOT,
                "%s on %d sensors: %d %s in %.2f s. 0° lies beyond the last channel, and 90° is broadside.%s",
                chain.plan().method(),
                chain.plan().layout().sensors(),
                timeline.frames(),
                timeline.frames() == 1 ? "frame" : "frames",
                timeline.endS(),
                warnings.isEmpty() ? "" : " Warnings: " + String.join("; ", warnings) + ".");
        new Page(title(), note, List.of(new Page.Tab("input", sections))).write(file);
    }

    private static void requireWritable(Path file) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException(
                    "--plot cannot write in " + folder + ". Name a file in a folder that exists and is yours.");
        }
        // "--plot mic*.wav" would otherwise write over the first recording.
        if (Files.exists(file) && !isPageOrEmpty(file)) {
            throw new BadInputException("--plot would replace " + file
                    + ", which is not a page. Name another file, such as bearings.html.");
        }
    }

    private static boolean isPageOrEmpty(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(64), ISO_8859_1).strip();
            return Files.size(file) == 0 || start.matches("(?is)<(!doctype )?html.*");
        }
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
        int rank = Math.min(maxCount, Math.max(1, estimate.count()));
        List<Chart> charts = new ArrayList<>();
        charts.add(views.spectraOverAngle(rank)
                .marking(estimate.sources().stream()
                        .mapToDouble(Bearing::angleDeg)
                        .toArray()));
        charts.add(views.eigenvalues());
        if (!estimate.posterior().isEmpty()) {
            charts.add(posterior(estimate.posterior()));
        }
        String note = String.format(
                Locale.ROOT,
                "From %.2f s, for %.2f s. Count: %d%s. The noise is %.2g of what the beams hold. Amber lines mark the"
                        + " bearings; MUSIC's signal subspace has rank %d.",
                frame.detection().stamp().offsetS(),
                frame.detection().stamp().durationS(),
                estimate.count(),
                estimate.credible() || estimate.count() == 0 ? "" : ", not credible",
                estimate.noiseToSignal(),
                rank);
        return new Section("The clearest frame", note, table(estimate.sources()), charts);
    }

    private static Chart posterior(List<Double> probabilities) {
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
                    String.format(Locale.ROOT, "%.1f° ± %.2f°", source.angleDeg(), source.stdDeg()),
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
