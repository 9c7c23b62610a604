package pelorus.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SampleSource;
import pelorus.cli.options.ForceOption;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.MethodOptions;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.DetectionTable;
import pelorus.cli.text.StandardOutput;
import pelorus.finder.DirectionFinder;
import pelorus.finder.FrameStream;
import pelorus.finder.SampleCovariance;
import pelorus.finder.separation.Separation;
import pelorus.lab.export.Export;
import pelorus.lab.plot.Plot;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Zones;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Counts and locates the sources in a recording, with the chain that a gateway runs.",
        footer = {
            "%nExamples:",
            "  pelorus analyze room.wav --spacing 0.05",
            "  pelorus analyze mic0.wav mic1.wav mic2.wav --positions=0,0.04,0.11 --frame all --json",
            "  pelorus analyze iq.cf32 --raw cf32_le --raw-channels 4 --rate 1e6 --spacing 0.3 --carrier 433e6",
            "  pelorus analyze ring.wav --circle 4.63cm --tracks",
            "  pelorus analyze --each takes --spacing 0.05 --frame all --csv > takes.csv",
            "  arecord -c 4 -f S16_LE -r 16000 | pelorus analyze - --spacing 0.05"
        })
public final class AnalyzeCommand extends Subcommand implements Callable<Integer> {

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

    @Option(
            names = "--each",
            order = 5,
            description =
                    "Each INPUT is a recording of its own, or a folder of them. Rows gain 'file'; written files gain its name.")
    private boolean each;

    @Option(
            names = "--covariance",
            paramLabel = "N",
            order = 6,
            description = "INPUT is the narrowband covariance of N snapshots: R[i][j] is the mean of x_i conj(x_j).")
    private @Nullable Long snapshots;

    @Option(names = "--json", order = 50, description = "One JSON object a line, in place of the table.")
    private boolean json;

    @Option(names = "--csv", order = 51, description = "A row for each source, and one for a frame with none.")
    private boolean csv;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            order = 52,
            description =
                    "Chart bearings over time, spectra and the posterior: a picture for .png or .svg, or else a page.")
    private @Nullable Path page;

    @Option(
            names = "--export",
            paramLabel = "DIR",
            order = 53,
            description = "Write eigenvalues, principal vectors, spectra and amplitudes as .npy files.")
    private @Nullable Path arrayFolder;

    @Option(
            names = "--tracks",
            order = 55,
            description = "Print when each source begins, where it goes and when it ends, in place of the frames.")
    private boolean tracks;

    @Option(
            names = "--separate",
            paramLabel = "DIR",
            order = 56,
            description = "Write each track's signal as a recording of its own: WAV, or SigMF for I/Q.")
    private @Nullable Path trackFolder;

    @Mixin
    private ForceOption force = new ForceOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (csv && json) {
            throw new BadInputException("--csv and --json each choose the output. Leave one out.");
        }
        if (snapshots != null && (tracks || arrayFolder != null || trackFolder != null)) {
            throw new BadInputException(
                    "--tracks, --export and --separate need samples, which a covariance does not hold. Leave them out.");
        }
        if (each) {
            return analyzeEach();
        }
        try {
            analyze(input.settings(method), Optional.empty(), out(), err());
        } catch (ReaderLeft enough) {
            return ExitCode.OK;
        }
        return ExitCode.OK;
    }

    private int analyzeEach() throws IOException, InterruptedException {
        List<String> files = input.eachRecording();
        Function<String, Settings> settings = input.settingsOfEach(method);
        if (writesFiles()) {
            requireDistinctStems(files);
        }
        FileColumn results =
                json ? FileColumn.ofJson(out()) : csv ? FileColumn.ofCsv(out()) : FileColumn.ofTable(out(), files);
        Batch.Task task = (file, out, err) -> analyze(settings.apply(file), Optional.of(stem(file)), out, err);
        int threads = Batch.threads(SharedKeys.MEMORY_LIMIT.get(settings.apply(files.get(0))));
        return new Batch(task, results, out(), err()).run(files, threads, writesFiles());
    }

    private static void requireDistinctStems(List<String> files) {
        Map<String, String> byStem = new HashMap<>();
        for (String file : files) {
            String other = byStem.put(stem(file), file);
            if (other != null) {
                throw new BadInputException(other + " and " + file + " would both write files named " + stem(file)
                        + ". Rename one, or analyze them in separate commands.");
            }
        }
    }

    /** A file's name without its folder and its ending. */
    private static String stem(String file) {
        return new File(file).getName().replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }

    private boolean writesFiles() {
        return page != null || arrayFolder != null || trackFolder != null;
    }

    /** A recording among many has a stem, which sets the files that it writes apart. */
    private void analyze(Settings settings, Optional<String> stem, PrintWriter out, PrintWriter err)
            throws IOException {
        DirectionFinder finder = DirectionFinder.of(settings);
        if (snapshots != null) {
            SampleCovariance covariance = SampleCovariance.read(onlyFile(settings), snapshots, settings);
            FrameStream stream = finder.stream(finder.format(covariance));
            addPrinter(stream, out, err);
            addWriters(stream, stem, err);
            stream.finish(covariance);
            return;
        }
        try (SampleSource source = finder.open()) {
            FrameStream stream = finder.stream(source.format());
            addPrinter(stream, out, err);
            addWriters(stream, stem, err);
            stream.listen(frame -> {
                if (StandardOutput.readerLeft(out) && !writesFiles()) {
                    throw new ReaderLeft();
                }
            });
            stream.addAll(source);
            stream.finish().forEach(err::println);
        }
    }

    private static Path onlyFile(Settings settings) {
        return SourceKeys.PATH
                .find(settings)
                .filter(names -> names.size() == 1)
                .map(names -> new File(names.get(0)).toPath())
                .orElseThrow(() -> new BadInputException("--covariance takes one file. For several, add --each."));
    }

    private void addPrinter(FrameStream stream, PrintWriter out, PrintWriter err) {
        Zones zones = Zones.of(stream.chain().plan().settings());
        boolean directions = !stream.chain().plan().layout().isLine();
        Optional<CsvPrinter> rows =
                csv ? Optional.of(new CsvPrinter(out, CsvPrinter.header(tracks, directions))) : Optional.empty();
        if (tracks) {
            TrackPrinter printer = new TrackPrinter(out, err, json, rows, zones);
            stream.listenForTracks(printer::print).listen(printer);
            return;
        }
        stream.listen(frame -> warnOfTheInput(frame, err));
        if (rows.isPresent()) {
            stream.listen(frame -> rows.get().print(DetectionJson.bytes(frame.detection(), zones)));
        } else if (json) {
            stream.listen(frame -> out.println(new String(DetectionJson.bytes(frame.detection(), zones), UTF_8)));
        } else {
            DetectionTable table = new DetectionTable(out, false, directions);
            stream.listen(frame -> table.print(
                    frame.detection(),
                    index -> zones.at(
                            frame.detection().estimate().sources().get(index).bearingDeg())));
        }
    }

    /** A warning about the input stands in one frame only, where it is easily missed, yet it may concern them all. */
    private static void warnOfTheInput(Chain.Result frame, PrintWriter err) {
        List<String> warnings = new ArrayList<>(frame.detection().warnings());
        warnings.removeAll(frame.spectra().warnings());
        warnings.removeAll(frame.detection().estimate().warnings());
        warnings.forEach(warning -> err.println("warning: " + DetectionTable.printable(warning)));
    }

    private void addWriters(FrameStream stream, Optional<String> stem, PrintWriter err) throws IOException {
        ChainPlan plan = stream.chain().plan();
        if (page != null) {
            stream.listen(new Plot(stream.chain(), stem.isEmpty() ? page : named(page, stem.get()), force.overwrite()));
        }
        if (arrayFolder != null) {
            stream.listen(new Export(plan, arrayFolder.resolve(stem.orElse("")), force.overwrite()));
        }
        if (trackFolder != null) {
            stream.listen(new Separation(plan, trackFolder.resolve(stem.orElse("")), err::println));
        }
    }

    /** Makes plot-take1.png of plot.png. */
    private static Path named(Path page, String stem) {
        String start = stem(page.toString());
        return page.resolveSibling(start + "-" + stem + page.toFile().getName().substring(start.length()));
    }

    /** Ends the analysis once nobody takes its results. */
    private static final class ReaderLeft extends IOException {
        private static final long serialVersionUID = 1L;
    }
}
