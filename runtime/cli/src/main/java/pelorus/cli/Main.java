package pelorus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import pelorus.api.BadInputException;
import pelorus.cli.analyze.AnalyzeCommand;
import pelorus.cli.analyze.PcaCommand;
import pelorus.cli.array.BenchCommand;
import pelorus.cli.array.CalibrateCommand;
import pelorus.cli.array.CardsCommand;
import pelorus.cli.array.InspectCommand;
import pelorus.cli.array.SetupCommand;
import pelorus.cli.evaluate.EvaluateCommand;
import pelorus.cli.fleet.FleetCommand;
import pelorus.cli.fleet.GetCommand;
import pelorus.cli.fleet.KeygenCommand;
import pelorus.cli.fleet.PackCommand;
import pelorus.cli.fleet.PushCommand;
import pelorus.cli.gateway.BundleCommand;
import pelorus.cli.gateway.DemoCommand;
import pelorus.cli.gateway.KeysCommand;
import pelorus.cli.gateway.RunCommand;
import pelorus.cli.gateway.WatchCommand;
import pelorus.cli.locate.LocateCommand;
import pelorus.cli.locate.SurveyCommand;
import pelorus.cli.report.ReportCommand;
import pelorus.cli.simulate.SimulateCommand;
import pelorus.cli.text.StandardOutput;
import pelorus.cli.train.TrainCommand;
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
    record Entry(Class<?> type, String summary) {}

    /** Only the command that is run is initialised and shown to picocli, which keeps the start quick. */
    static final Map<String, Entry> COMMANDS = new LinkedHashMap<>();

    static {
        add("demo", DemoCommand.class, "Start a gateway, play a scene, and print what a subscriber receives.");
        add("setup", SetupCommand.class, "Check an array, find its channels' order, and write its settings file.");
        add("run", RunCommand.class, "Run the gateway.");
        add("watch", WatchCommand.class, "Subscribe to gateways and print what they report.");
        add("analyze", AnalyzeCommand.class, "Count and locate the sources in a recording.");
        add("pca", PcaCommand.class, "Count the principal components of a table, an array or a covariance.");
        add("inspect", InspectCommand.class, "Show what an input or a package holds, and the state of each channel.");
        add("cards", CardsCommand.class, "List the sound cards that can record.");
        add(
                "calibrate",
                CalibrateCommand.class,
                "Measure each channel's gain and phase from a source at a known angle.");
        add("locate", LocateCommand.class, "Place sources from the tracks of several gateways.");
        add("survey", SurveyCommand.class, "Find a station's axis from a source at known places.");
        add("simulate", SimulateCommand.class, "Write a simulated recording and its truth.");
        add("evaluate", EvaluateCommand.class, "Compare the methods on simulated scenes.");
        add("train", TrainCommand.class, "Fit the models of auto to simulated scenes.");
        add("bench", BenchCommand.class, "Find out whether this machine keeps up with an array.");
        add("keys", KeysCommand.class, "Explain every settings key.");
        add("bundle", BundleCommand.class, "List or swap the bundles of the gateway on this machine.");
        add("fleet", FleetCommand.class, "List the gateways that a broker knows, and how they differ.");
        add("keygen", KeygenCommand.class, "Make a key pair for signing packages.");
        add("pack", PackCommand.class, "Sign bundles and settings as a package.");
        add("push", PushCommand.class, "Deliver a package to gateways.");
        add("get", GetCommand.class, "Fetch a gateway's log, its history, a clip or a raw capture.");
        add("report", ReportCommand.class, "Show what was heard, when and from where, as a page or as CSV.");
    }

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
            err.print(usage());
            return ExitCode.USAGE;
        }
        String name = args[0];
        switch (name) {
            case "--version", "-V" -> out.println("pelorus " + version());
            case "help", "--help", "-h" -> {
                if (args.length > 1) {
                    return dispatch(out, err, args[1], "--help");
                }
                out.print(usage());
            }
            default -> {
                return execute(name, Arrays.copyOfRange(args, 1, args.length), out, err);
            }
        }
        return ExitCode.OK;
    }

    private static int execute(String name, String[] args, PrintWriter out, PrintWriter err) {
        Entry entry = COMMANDS.get(name);
        if (entry == null) {
            err.println("pelorus: " + Quoted.of(name) + " is not a command. The nearest is "
                    + Nearest.to(name, COMMANDS.keySet()) + "; 'pelorus --help' lists them all.");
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

    private static void add(String name, Class<?> type, String summary) {
        COMMANDS.put(name, new Entry(type, summary));
    }

    private static String usage() {
        StringBuilder list = new StringBuilder();
        COMMANDS.forEach((name, entry) -> list.append("  %-10s %s\n".formatted(name, entry.summary())));
        return """
                Pelorus works out how many sources an array of sensors hears, and where they are.

                Usage: pelorus COMMAND [options]

                %s
                'pelorus COMMAND --help' explains a command. Start with 'pelorus demo'.
                """.formatted(list);
    }
}
