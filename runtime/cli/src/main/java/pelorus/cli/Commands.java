package pelorus.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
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

/** The commands by name. Each is loaded only when it is run, which keeps the start quick and the gateway small. */
final class Commands {
    static final Map<String, String> SUMMARIES = new LinkedHashMap<>();

    static {
        SUMMARIES.put("demo", "Start a gateway, play a scene, and print what a subscriber receives.");
        SUMMARIES.put("setup", "Check an array, find its channels' order, and write its settings file.");
        SUMMARIES.put("run", "Run the gateway.");
        SUMMARIES.put("watch", "Subscribe to gateways and print what they report.");
        SUMMARIES.put("analyze", "Count and locate the sources in a recording.");
        SUMMARIES.put("pca", "Count the principal components of a table, an array or a covariance.");
        SUMMARIES.put("inspect", "Show what an input or a package holds, and the state of each channel.");
        SUMMARIES.put("cards", "List the sound cards that can record.");
        SUMMARIES.put("calibrate", "Measure each channel's gain and phase from a source at a known angle.");
        SUMMARIES.put("locate", "Place sources from the tracks of several gateways.");
        SUMMARIES.put("survey", "Find a station's axis from a source at known places.");
        SUMMARIES.put("simulate", "Write a simulated recording and its truth.");
        SUMMARIES.put("evaluate", "Compare the methods on simulated scenes.");
        SUMMARIES.put("train", "Fit the models of auto to simulated scenes.");
        SUMMARIES.put("bench", "Find out whether this machine keeps up with an array.");
        SUMMARIES.put("keys", "Explain every settings key.");
        SUMMARIES.put("bundle", "List or swap the bundles of the gateway on this machine.");
        SUMMARIES.put("fleet", "List the gateways that a broker knows, and how they differ.");
        SUMMARIES.put("keygen", "Make a key pair for signing packages.");
        SUMMARIES.put("pack", "Sign bundles and settings as a package.");
        SUMMARIES.put("push", "Deliver a package to gateways.");
        SUMMARIES.put("get", "Fetch a gateway's log, its history, a clip or a raw capture.");
        SUMMARIES.put("report", "Show what was heard, when and from where, as a page or as CSV.");
    }

    private Commands() {}

    static Class<?> load(String name) {
        return switch (name) {
            case "demo" -> DemoCommand.class;
            case "setup" -> SetupCommand.class;
            case "run" -> RunCommand.class;
            case "watch" -> WatchCommand.class;
            case "analyze" -> AnalyzeCommand.class;
            case "pca" -> PcaCommand.class;
            case "inspect" -> InspectCommand.class;
            case "cards" -> CardsCommand.class;
            case "calibrate" -> CalibrateCommand.class;
            case "locate" -> LocateCommand.class;
            case "survey" -> SurveyCommand.class;
            case "simulate" -> SimulateCommand.class;
            case "evaluate" -> EvaluateCommand.class;
            case "train" -> TrainCommand.class;
            case "bench" -> BenchCommand.class;
            case "keys" -> KeysCommand.class;
            case "bundle" -> BundleCommand.class;
            case "fleet" -> FleetCommand.class;
            case "keygen" -> KeygenCommand.class;
            case "pack" -> PackCommand.class;
            case "push" -> PushCommand.class;
            case "get" -> GetCommand.class;
            case "report" -> ReportCommand.class;
            default -> throw new IllegalArgumentException(name);
        };
    }

    static String usage() {
        String list = SUMMARIES.entrySet().stream()
                .map(command -> "  %-10s %s\n".formatted(command.getKey(), command.getValue()))
                .collect(Collectors.joining());
        return """
                Pelorus works out how many sources an array of sensors hears, and where they are.

                Usage: pelorus COMMAND [options]

                %s
                'pelorus COMMAND --help' explains a command. Start with 'pelorus demo'.
                """.formatted(list);
    }
}
