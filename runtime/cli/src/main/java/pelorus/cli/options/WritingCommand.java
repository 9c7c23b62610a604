package pelorus.cli.options;

import pelorus.support.io.Overwrite;
import picocli.CommandLine.Option;

/** A command that writes files, and so has {@code --force}. */
public abstract class WritingCommand extends Subcommand {
    @Option(names = "--force", order = 90, description = "Also replace files that this command did not write.")
    private boolean force;

    protected final Overwrite overwrite() {
        return new Overwrite(force);
    }
}
