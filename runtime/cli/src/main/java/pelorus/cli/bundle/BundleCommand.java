package pelorus.cli.bundle;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import pelorus.api.BadInputException;
import pelorus.cli.run.DataOption;
import pelorus.host.BundleInfo;
import pelorus.launcher.control.ControlClient;
import pelorus.launcher.store.BundleJar;
import pelorus.launcher.store.BundleStore;
import pelorus.launcher.store.DataFolder;
import pelorus.launcher.store.Overlay;
import pelorus.support.io.Failures;
import pelorus.support.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pelorus bundle}. */
@Command(
        description = "Lists or swaps the bundles of a gateway on this machine. Run it as the gateway's user.%n",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Examples:",
            "  pelorus bundle list --data /var/lib/pelorus",
            "  pelorus bundle install pelorus-estimator.jar --data /var/lib/pelorus"
        })
public final class BundleCommand {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Command(name = "list", description = "Lists the bundles of the running gateway.")
    void list(
            @Mixin DataOption data,
            @Option(names = "--json", description = "Print a JSON list of {name, version, state}.") boolean json)
            throws IOException {
        try (ControlClient gateway = new ControlClient(data.folder())) {
            List<BundleInfo> bundles = gateway.list();
            if (json) {
                out().println(bundles.stream().map(BundleCommand::json).collect(Collectors.joining(",", "[", "]")));
            } else {
                printTable(bundles);
            }
        }
    }

    @Command(
            name = "install",
            description = "Swaps jars into the running gateway, all or none. Exit 0 means that the swap holds.")
    int install(
            @Mixin DataOption data,
            @Parameters(paramLabel = "JAR", arity = "1..*", description = "OSGi bundles.") List<Path> jars)
            throws IOException {
        String names = jars.stream().map(BundleCommand::describe).collect(Collectors.joining(", "));
        return change(data, jars, List.of(), "Installed " + names + ".");
    }

    @Command(
            name = "remove",
            description = "Takes installed bundles out of the running gateway. Shipped ones of those names return.")
    int remove(
            @Mixin DataOption data,
            @Parameters(paramLabel = "NAME", arity = "1..*", description = "As 'bundle list' shows it.")
                    List<String> names)
            throws IOException {
        return change(data, List.of(), names, "No installed copy of " + String.join(", ", names) + " is left.");
    }

    @Command(name = "reset", description = "Returns a stopped gateway to its shipped bundles and its local settings.")
    void reset(
            @Mixin DataOption data,
            @Option(names = "--keep-bundles", description = "Undo only the settings.") boolean keepBundles)
            throws IOException {
        requireOwner(data.folder());
        try (DataFolder folder = DataFolder.claim(data.folder())) {
            BundleStore store = new BundleStore(folder.path());
            Overlay before = store.ledger().good();
            Overlay after =
                    keepBundles ? before.withoutSettings(before.settings().keySet()) : Overlay.NONE;
            store.save(store.ledger().with(after));
            store.sweep();
            out().println("Dropped what updates had brought. Settings: "
                    + before.settings().size() + ". Bundles: "
                    + (before.bundles().size() - after.bundles().size()) + ".");
        }
    }

    private int change(DataOption data, List<Path> jars, List<String> removed, String success) throws IOException {
        try (ControlClient gateway = new ControlClient(data.folder())) {
            Optional<String> failure = gateway.change(jars, removed);
            if (failure.isPresent()) {
                spec.commandLine().getErr().println("pelorus: " + failure.get());
                return ExitCode.SOFTWARE;
            }
            out().println(success);
            return ExitCode.OK;
        }
    }

    private void printTable(List<BundleInfo> bundles) {
        int nameWidth = bundles.stream().mapToInt(b -> b.name().length()).max().orElse(1);
        int versionWidth =
                bundles.stream().mapToInt(b -> b.version().length()).max().orElse(1);
        String row = "%-" + nameWidth + "s  %-" + versionWidth + "s  %s%n";
        bundles.forEach(bundle -> out().printf(row, bundle.name(), bundle.version(), bundle.state()));
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** Files that root wrote there could not be replaced by the gateway later. */
    private static void requireOwner(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("There is no data folder " + folder + ". Give the gateway's with --data.");
        }
        Path store = folder.resolve("store");
        String owner = Files.getOwner(Files.exists(store) ? store : folder).getName();
        if (System.getProperty("user.name").equals("root") && !owner.equals("root")) {
            throw new BadInputException(folder + " belongs to " + owner + ". Run this with sudo -u " + owner + ".");
        }
    }

    private static String describe(Path jar) {
        try {
            BundleJar bundle = BundleJar.read(jar);
            return bundle.name() + " " + bundle.version();
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot install " + jar + ": " + Failures.reason(e) + ". Give the jar of an OSGi bundle.", e);
        }
    }

    private static String json(BundleInfo bundle) {
        return Json.text(json -> {
            json.writeStringField("name", bundle.name());
            json.writeStringField("version", bundle.version());
            json.writeStringField("state", bundle.state());
        });
    }
}
