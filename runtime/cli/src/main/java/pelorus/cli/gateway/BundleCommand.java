package pelorus.cli.gateway;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import pelorus.cli.options.Subcommand;
import pelorus.fleet.TextTable;
import pelorus.host.BundleInfo;
import pelorus.launcher.LocalGateway;
import pelorus.support.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Lists or swaps the bundles of a gateway on this machine. Run it as the gateway's user.%n",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExamples:",
            "  pelorus bundle list --data /var/lib/pelorus",
            "  pelorus bundle install pelorus-estimator.jar --data /var/lib/pelorus"
        })
public final class BundleCommand extends Subcommand {
    @Command(name = "list", description = "Lists the bundles of the running gateway.")
    void list(
            @Mixin DataOption data,
            @Option(names = "--json", description = "Print a JSON list of {name, version, state}.") boolean json)
            throws IOException {
        List<BundleInfo> bundles = data.gateway().bundles();
        if (json) {
            out().println(bundles.stream().map(BundleCommand::json).collect(Collectors.joining(",", "[", "]")));
        } else if (!bundles.isEmpty()) {
            out().println(TextTable.of(bundles.stream()
                    .map(bundle -> List.of(bundle.name(), bundle.version(), bundle.state()))
                    .toList()));
        }
    }

    @Command(
            name = "install",
            description = "Swaps jars into the running gateway, all or none. Exit 0 means that the swap holds.")
    void install(
            @Mixin DataOption data,
            @Parameters(paramLabel = "JAR", arity = "1..*", description = "OSGi bundles.") List<Path> jars)
            throws IOException {
        String names = jars.stream().map(LocalGateway::describe).collect(Collectors.joining(", "));
        data.gateway().change(jars, List.of());
        out().println("Installed " + names + ".");
    }

    @Command(
            name = "remove",
            description = "Takes installed bundles out of the running gateway. Shipped ones of those names return.")
    void remove(
            @Mixin DataOption data,
            @Parameters(paramLabel = "NAME", arity = "1..*", description = "As 'bundle list' shows it.")
                    List<String> names)
            throws IOException {
        data.gateway().change(List.of(), names);
        out().println("No installed copy of " + String.join(", ", names) + " is left.");
    }

    @Command(name = "reset", description = "Returns a stopped gateway to its shipped bundles and its local settings.")
    void reset(
            @Mixin DataOption data,
            @Option(names = "--keep-bundles", description = "Undo only the settings.") boolean keepBundles,
            @Option(
                            names = "--forget-trust",
                            description = "Also forget the serial, the keys from packages and the retired keys.")
                    boolean forgetTrust)
            throws IOException {
        LocalGateway.Dropped dropped = data.gateway().reset(keepBundles, forgetTrust);
        out().println("Dropped what updates had brought. Settings: " + dropped.settings() + ". Bundles: "
                + dropped.bundles() + ".");
    }

    private static String json(BundleInfo bundle) {
        return Json.text(json -> {
            json.writeStringField("name", bundle.name());
            json.writeStringField("version", bundle.version());
            json.writeStringField("state", bundle.state());
        });
    }
}
