package pelorus.cli;

import java.io.PrintWriter;
import java.util.List;
import pelorus.support.settings.Nearest;
import pelorus.support.settings.Secrets;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Sets picocli up for a command, with the same help and the same messages for all. */
final class CommandLines {
    private CommandLines() {}

    static int execute(String name, List<String> args, PrintWriter out, PrintWriter err) {
        return commandLine(name).setOut(out).setErr(err).execute(args.toArray(String[]::new));
    }

    private static CommandLine commandLine(String name) {
        CommandLine command = new CommandLine(Commands.load(name)).setCommandName("pelorus " + name);
        addHelp(command);
        return command.setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((mistake, args) -> explainUsage(mistake))
                .setExecutionExceptionHandler((failure, failed, parsed) -> Main.explain(failure, failed.getErr()));
    }

    private static void addHelp(CommandLine command) {
        command.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true);
        command.getSubcommands().values().forEach(CommandLines::addHelp);
    }

    private static int explainUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        String nearest = "";
        if (mistake instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            nearest = " The nearest option is "
                    + Nearest.to(typed, command.getCommandSpec().optionsMap().keySet()) + ".";
        }
        String cause = String.valueOf(mistake.getMessage()).replaceFirst("\\.$", "");
        command.getErr()
                .println("pelorus: " + Secrets.hide(cause) + "." + nearest + " See '"
                        + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }
}
