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
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.source.SampleSource;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.Recordings;
import pelorus.cli.options.WritingCommand;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.DetectionTable;
import pelorus.cli.text.Form;
import pelorus.cli.text.StandardOutput;
import pelorus.cli.text.Text;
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
public final class AnalyzeCommand extends WritingCommand {
    @Option(
            names = "--each",
            description =
                    "Each INPUT is a recording of its own, or a folder of them. Rows gain 'file'; written files gain its name.")
    private boolean each;

    @Option(
            names = "--covariance",
            paramLabel = "N",
            description = "INPUT is the narrowband covariance of N snapshots: R[i][j] is the mean of x_i conj(x_j).")
    private @Nullable Long snapshots;

    @Mixin
    private InputOptions input = InputOptions.withMethod();

    @Option(names = "--json", description = "One JSON object a line, in place of the table.")
    private boolean json;

    @Option(names = "--csv", description = "A row for each source, and one for a frame with none.")
    private boolean csv;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description =
                    "Chart bearings over time, spectra and the posterior: a picture for .png or .svg, or else a page.")
    private @Nullable Path page;

    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Write eigenvalues, principal vectors, spectra and amplitudes as .npy files.")
    private @Nullable Path arrayFolder;

    @Option(
            names = "--tracks",
            description = "Print when each source begins, where it goes and when it ends, in place of the frames.")
    private boolean tracks;

    @Option(
            names = "--separate",
            paramLabel = "DIR",
            description = "Write each track's signal as a recording of its own: WAV, or SigMF for I/Q.")
    private @Nullable Path trackFolder;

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
        analyze(input.settings(), "", out(), err());
        return ExitCode.OK;
    }

    private int analyzeEach() throws IOException, InterruptedException {
        List<String> files = Recordings.in(input.names(), note -> err().println(Text.printable(note)));
        Function<String, Settings> settings = input.settingsOfEach();
        if (writesFiles()) {
            requireDistinctStems(files);
        }
        Batch.Task task = (file, out, err) -> analyze(settings.apply(file), stem(file), out, err);
        long memoryLimitBytes = SharedKeys.MEMORY_LIMIT.get(settings.apply(files.get(0)));
        return new Batch(task, files, Form.of(json, csv), out(), err()).run(memoryLimitBytes, writesFiles());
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

    /** A recording among many has a stem, which sets the files that it writes apart. Otherwise the stem is empty. */
    private void analyze(Settings settings, String stem, PrintWriter out, PrintWriter err) throws IOException {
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
            FrameStream stream = streamOf(finder, source);
            addPrinter(stream, out, err);
            addWriters(stream, stem, err);
            stream.listen(frame -> {
                if (StandardOutput.readerLeft(out) && !writesFiles()) {
                    throw new ReaderLeft();
                }
            });
            stream.addAll(source);
            stream.finish().forEach(err::println);
        } catch (ReaderLeft enough) {
            // As after "| head": the reader has all that it wanted.
        }
    }

    /** Several files are joined as one array. If that has too many channels, they may be separate recordings. */
    private FrameStream streamOf(DirectionFinder finder, SampleSource source) {
        try {
            return finder.stream(source.format());
        } catch (BadInputException e) {
            if (!each
                    && input.names().size() > 1
                    && String.valueOf(e.getMessage()).contains("--channels")) {
                throw new BadInputException(e.getMessage() + " If the files are separate recordings, add --each.", e);
            }
            throw e;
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
        Consumer<byte[]> lines = csv
                ? new CsvPrinter(out, CsvPrinter.header(tracks, directions))::print
                : message -> out.println(new String(message, UTF_8));
        if (tracks) {
            TrackPrinter printer =
                    new TrackPrinter(out, err, csv || json ? Optional.of(lines) : Optional.empty(), zones);
            stream.listenForTracks(printer::print).listen(printer);
            return;
        }
        stream.listen(frame -> warnOfTheInput(frame, err));
        if (csv || json) {
            stream.listen(frame -> lines.accept(DetectionJson.bytes(frame.detection(), zones)));
            return;
        }
        DetectionTable table =
                new DetectionTable(out, false, directions, !zones.byName().isEmpty());
        stream.listen(frame -> {
            List<Bearing> sources = frame.detection().estimate().sources();
            table.print(
                    frame.detection(),
                    sources.stream().map(Bearing::bearingDeg).map(zones::at).toList());
        });
    }

    /** A warning about the input stands in one frame only, where it is easily missed, yet it may concern them all. */
    private static void warnOfTheInput(Chain.Result frame, PrintWriter err) {
        List<String> warnings = new ArrayList<>(frame.detection().warnings());
        warnings.removeAll(frame.spectra().warnings());
        warnings.removeAll(frame.detection().estimate().warnings());
        warnings.forEach(warning -> err.println(Text.warning(warning)));
    }

    private void addWriters(FrameStream stream, String stem, PrintWriter err) throws IOException {
        ChainPlan plan = stream.chain().plan();
        if (page != null) {
            stream.listen(new Plot(stream.chain(), stem.isEmpty() ? page : named(page, stem), overwrite()));
        }
        if (arrayFolder != null) {
            stream.listen(new Export(plan, arrayFolder.resolve(stem), overwrite()));
        }
        if (trackFolder != null) {
            stream.listen(new Separation(plan, trackFolder.resolve(stem), err::println));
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
