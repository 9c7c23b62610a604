package pelorus.cli.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pelorus.launcher.store.DataFolder;
import picocli.CommandLine.Option;

/** {@code --data}. */
public final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The gateway's folder for its outbox and its updates. Default: ~/.local/state/pelorus.")
    private @Nullable Path folder;

    public Path folder() {
        return folder == null ? DataFolder.usualPath() : folder;
    }
}
