package pelorus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import pelorus.api.BadInputException;
import pelorus.cli.text.StandardOutput;
import pelorus.support.io.Failures;
import pelorus.support.settings.Nearest;
import pelorus.support.settings.Quoted;
import picocli.CommandLine.ExitCode;

/** Runs one command. Exit 0: done. Exit 2: bad usage or bad input, told in one message. Exit 1: any other failure. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {

        System.exit(run(new StandardOutput(), new PrintWriter(System.err, true, UTF_8), args));
    }

    /** Commands write through their {@code CommandSpec}, so tests can call this with writers of their own. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return dispatch(out, err, args);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int dispatch(PrintWriter out, PrintWriter err, String... args) {
        if (args.length == 0) {
            err.print(Commands.usage());
            return ExitCode.USAGE;
        }
        String name = args[0];
        switch (name) {
            case "--version", "-V" -> out.println("pelorus " + version());
            case "help", "--help", "-h" -> {
                if (args.length > 1) {
                    return dispatch(out, err, args[1], "--help");
                }
                out.print(Commands.usage());
            }
            default -> {
                if (!Commands.SUMMARIES.containsKey(name)) {
                    err.println("pelorus: " + Quoted.of(name) + " is not a command. The nearest is "
                            + Nearest.to(name, Commands.SUMMARIES.keySet()) + "; 'pelorus --help' lists them all.");
                    return ExitCode.USAGE;
                }
                return execute(name, List.of(args).subList(1, args.length), out, err);
            }
        }
        return ExitCode.OK;
    }

    private static int execute(String name, List<String> args, PrintWriter out, PrintWriter err) {
        try {
            return CommandLines.execute(name, args, out, err);
        } catch (RuntimeException failure) {
            return explain(failure, err);
        }
    }

    static int explain(Exception failure, PrintWriter err) {
        if (failure instanceof BadInputException) {
            err.println("pelorus: " + failure.getMessage());
            return ExitCode.USAGE;
        }
        if (failure instanceof IOException) {
            err.println("pelorus: " + Failures.reason(failure));
        } else if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            err.println("pelorus: " + Failures.reason(unchecked.getCause()));
        } else {
            err.println("pelorus: this is a bug; please report it with the lines below.");
            failure.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }

    private static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
}
