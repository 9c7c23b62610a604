package pelorus.cli.options;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, which writes through picocli so that a test can give it writers of its own. */
public abstract class Subcommand {
    @Spec
    protected CommandSpec spec = CommandSpec.create();

    /** For results. */
    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For notes, warnings and progress. */
    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
