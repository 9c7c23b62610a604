package pelorus.cli.gateway;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pelorus.launcher.LocalGateway;
import picocli.CommandLine.Option;

/** {@code --data}. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The gateway's folder for its outbox and its updates. Default: ~/.local/state/pelorus.")
    private @Nullable Path folder;

    LocalGateway gateway() {
        return folder == null ? LocalGateway.usual() : new LocalGateway(folder);
    }
}
