package pelorus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import pelorus.api.BadInputException;
import pelorus.cli.text.StandardOutput;
import pelorus.support.io.Failures;
import pelorus.support.settings.Nearest;
import pelorus.support.settings.Quoted;
import pelorus.support.settings.Secrets;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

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
        } catch (RuntimeException failure) {
            return explain(failure, err);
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
                return execute(name, Arrays.copyOfRange(args, 1, args.length), out, err);
            }
        }
        return ExitCode.OK;
    }

    private static int execute(String name, String[] args, PrintWriter out, PrintWriter err) {
        Commands.Entry entry = Commands.BY_NAME.get(name);
        if (entry == null) {
            err.println("pelorus: " + Quoted.of(name) + " is not a command. The nearest is "
                    + Nearest.to(name, Commands.BY_NAME.keySet()) + "; 'pelorus --help' lists them all.");
            return ExitCode.USAGE;
        }
        CommandLine command = new CommandLine(entry.type()).setCommandName("pelorus " + name);
        addHelp(command);
        return command.setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((mistake, words) -> explainUsage(mistake, err))
                .setExecutionExceptionHandler((failure, failed, parsed) -> explain(failure, err))
                .setOut(out)
                .setErr(err)
                .execute(args);
    }

    private static void addHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .order(100) // last; picocli subtracts orders, so the largest int would overflow
                .description("Show this help.")
                .build());
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        command.getSubcommands().values().forEach(Main::addHelp);
    }

    private static int explainUsage(ParameterException mistake, PrintWriter err) {
        CommandSpec spec = mistake.getCommandLine().getCommandSpec();
        String nearest = "";
        if (mistake instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            nearest = " The nearest option is "
                    + Nearest.to(typed, spec.optionsMap().keySet()) + ".";
        }
        String cause = String.valueOf(mistake.getMessage()).replaceFirst("\\.$", "");
        err.println("pelorus: " + Secrets.hide(cause) + "." + nearest + " See '" + spec.qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private static int explain(Exception failure, PrintWriter err) {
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
