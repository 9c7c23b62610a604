package pelorus.cli.options;

import pelorus.support.io.Overwrite;
import picocli.CommandLine.Option;

/** {@code --force}, for the commands that write files. */
public final class ForceOption {
    @Option(names = "--force", order = 90, description = "Also replace files that this command did not write.")
    private boolean force;

    public Overwrite overwrite() {
        return new Overwrite(force);
    }
}
