package pelorus.cli.analyze.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.cli.Folders;
import pelorus.cli.analyze.Output;
import pelorus.cli.analyze.OutputOptions;
import pelorus.pipeline.chain.Chain;
import picocli.CommandLine.Option;

/** The option that writes arrays. */
public final class ExportOptions implements OutputOptions {
    @Option(
            names = "--export",
            paramLabel = "DIR",
            order = 53,
            description = "Write eigenvalues, principal vectors, spectra and amplitudes as .npy files.")
    private @Nullable Path folder;

    @Override
    public Optional<Output> open(Chain chain, Terminal terminal) throws IOException {
        if (folder == null) {
            return Optional.empty();
        }
        FrameSamples samples = FrameSamples.of(chain.plan());
        Folders.prepare(folder, "--export");
        return Optional.of(new Export(chain.plan(), samples, new NpyFolder(folder)));
    }
}
