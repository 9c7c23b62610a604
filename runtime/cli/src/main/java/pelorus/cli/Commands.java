package pelorus.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import pelorus.cli.analyze.AnalyzeCommand;
import pelorus.cli.array.BenchCommand;
import pelorus.cli.array.CalibrateCommand;
import pelorus.cli.array.CardsCommand;
import pelorus.cli.array.InspectCommand;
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
import pelorus.cli.pca.PcaCommand;
import pelorus.cli.report.ReportCommand;
import pelorus.cli.setup.SetupCommand;
import pelorus.cli.simulate.SimulateCommand;
import pelorus.cli.train.TrainCommand;

/** The commands by name. Only the one that is run is initialised and shown to picocli, which keeps the start quick. */
final class Commands {
    record Entry(Class<?> type, String summary) {}

    static final Map<String, Entry> BY_NAME = new LinkedHashMap<>();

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

    private Commands() {}

    private static void add(String name, Class<?> type, String summary) {
        BY_NAME.put(name, new Entry(type, summary));
    }

    static String usage() {
        StringBuilder list = new StringBuilder();
        BY_NAME.forEach((name, entry) -> list.append("  %-10s %s\n".formatted(name, entry.summary())));
        return """
                Pelorus works out how many sources an array of sensors hears, and where they are.

                Usage: pelorus COMMAND [options]

                %s
                'pelorus COMMAND --help' explains a command. Start with 'pelorus demo'.
                """.formatted(list);
    }
}
