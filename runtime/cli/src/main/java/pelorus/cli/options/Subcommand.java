package pelorus.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import pelorus.api.BadInputException;
import pelorus.cli.text.Text;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Failures;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command, which writes through picocli so that a test can give it writers of its own. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    protected CommandSpec spec = CommandSpec.create();

    /** Returns the exit code. A command that fails only by throwing overrides {@link #run} instead. */
    @Override
    public Integer call() throws IOException, InterruptedException {
        run();
        return ExitCode.OK;
    }

    /** A command that only groups others has no work of its own. */
    protected void run() throws IOException, InterruptedException {
        throw new ParameterException(spec.commandLine(), "Missing required subcommand");
    }

    /** For results. */
    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For notes, warnings and progress. */
    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    protected final void warn(String warning) {
        err().println(Text.warning(warning));
    }

    /** Whole or not at all. {@code cure} is the sentence that ends the error. */
    protected static void replace(Path file, byte[] content, String cure) {
        try {
            DurableFiles.replace(file, content);
        } catch (IOException e) {
            throw new BadInputException("Cannot write " + file + ": " + Failures.reason(e) + ". " + cure, e);
        }
    }
}
