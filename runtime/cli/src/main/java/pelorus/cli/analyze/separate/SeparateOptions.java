package pelorus.cli.analyze.separate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.source.Delivery;
import pelorus.cli.analyze.Output;
import pelorus.cli.analyze.OutputOptions;
import pelorus.pipeline.chain.Chain;
import picocli.CommandLine.Option;

/** The option that separates the sources. */
public final class SeparateOptions implements OutputOptions {
    @Option(
            names = "--separate",
            paramLabel = "DIR",
            order = 56,
            description = "Write each track's signal as a recording of its own: WAV, or SigMF for I/Q.")
    private @Nullable Path folder;

    @Override
    public Optional<Output> open(Chain chain, Terminal terminal) throws IOException {
        if (folder == null) {
            return Optional.empty();
        }
        if (chain.plan().format().delivery() != Delivery.RECORDED) {
            throw new BadInputException("--separate reads its input twice, which a pipe or a device does not allow."
                    + " Record it to a file first.");
        }
        TrackFiles.prepare(folder);
        return Optional.of(new Separation(chain.plan(), folder, terminal.err()));
    }
}
