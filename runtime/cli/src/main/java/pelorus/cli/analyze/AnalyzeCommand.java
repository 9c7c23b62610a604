package pelorus.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.source.SampleSource;
import pelorus.cli.options.ForceOption;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.MethodOptions;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.DetectionTable;
import pelorus.cli.text.StandardOutput;
import pelorus.finder.DirectionFinder;
import pelorus.finder.FrameStream;
import pelorus.finder.separation.Separation;
import pelorus.lab.export.Export;
import pelorus.lab.plot.Plot;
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
            "  arecord -c 4 -f S16_LE -r 16000 | pelorus analyze - --spacing 0.05"
        })
public final class AnalyzeCommand extends Subcommand implements Callable<Integer> {

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private MethodOptions method = new MethodOptions();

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
    public Integer call() throws IOException {
        if (csv && json) {
            throw new BadInputException("--csv and --json each choose the output. Leave one out.");
        }
        DirectionFinder finder = DirectionFinder.of(input.settings(method));
        try (SampleSource source = finder.open()) {
            FrameStream stream = finder.stream(source.format());
            addOutputs(stream);
            stream.addAll(source);
            stream.finish().forEach(err()::println);
        } catch (ReaderLeft enough) {
            return ExitCode.OK;
        }
        return ExitCode.OK;
    }

    private void addOutputs(FrameStream stream) throws IOException {
        Zones zones = Zones.of(stream.chain().plan().settings());
        Optional<CsvPrinter> rows = csv ? Optional.of(new CsvPrinter(out(), zones, tracks)) : Optional.empty();
        if (tracks) {
            TrackPrinter printer = new TrackPrinter(out(), err(), json, rows, zones);
            stream.listenForTracks(printer::print).listen(printer);
        } else if (rows.isPresent()) {
            stream.listen(frame -> rows.get().print(frame.detection()));
        } else if (json) {
            stream.listen(frame -> out().println(new String(DetectionJson.bytes(frame.detection(), zones), UTF_8)));
        } else {
            DetectionTable table = new DetectionTable(out(), false);
            stream.listen(frame -> table.print(
                    frame.detection(),
                    index -> zones.at(
                            frame.detection().estimate().sources().get(index).angleDeg())));
        }
        if (page != null) {
            stream.listen(new Plot(stream.chain(), page, force.overwrite()));
        }
        if (arrayFolder != null) {
            stream.listen(new Export(stream.chain().plan(), arrayFolder, force.overwrite()));
        }
        if (trackFolder != null) {
            stream.listen(new Separation(stream.chain().plan(), trackFolder, err()::println));
        }
        stream.listen(frame -> {
            if (StandardOutput.readerLeft(out()) && page == null && arrayFolder == null && trackFolder == null) {
                throw new ReaderLeft();
            }
        });
    }

    /** Ends the analysis once nobody takes its results. */
    private static final class ReaderLeft extends IOException {
        private static final long serialVersionUID = 1L;
    }
}
