package pelorus.cli.analyze.plot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.analyze.Output;
import pelorus.cli.analyze.OutputOptions;
import pelorus.pipeline.chain.Chain;
import picocli.CommandLine.Option;

/** The option that draws the page. */
public final class PlotOptions implements OutputOptions {
    @Option(
            names = "--plot",
            paramLabel = "FILE",
            order = 52,
            description = "Write an HTML page of bearings over time, spectra and the posterior.")
    private @Nullable Path file;

    @Override
    public Optional<Output> open(Chain chain, Terminal terminal) throws IOException {
        if (file == null) {
            return Optional.empty();
        }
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
        return Optional.of(new Plot(chain, file));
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
}
