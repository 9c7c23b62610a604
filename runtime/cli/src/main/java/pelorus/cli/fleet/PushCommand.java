package pelorus.cli.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.BrokerOptions;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.Subcommand;
import pelorus.fleet.GatewayStatus;
import pelorus.fleet.KnownGateways;
import pelorus.fleet.KnownGateways.Listing;
import pelorus.fleet.PackageFile;
import pelorus.fleet.Patience;
import pelorus.fleet.PushResult;
import pelorus.fleet.Rollout;
import pelorus.protocol.client.BrokerSession;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Delivers a package, to the first gateway alone as a canary, and stops at the first failure.",
            "Exit 0 means that every gateway has it. Run it again to go on: those that have it are skipped.",
            ""
        },
        footer = {
            "%nExamples:",
            "  pelorus push estimator.pkg --url ssl://hub:8883 --user owner --gateway roof-1,roof-2",
            "  pelorus push estimator.pkg --url tcp://hub:1883 --gateway bench --all --parallel 5"
        })
public final class PushCommand extends Subcommand {
    private static final Patience USUAL = new Patience(Duration.ofSeconds(30), Duration.ofMinutes(2));

    @Parameters(paramLabel = "FILE", description = "A package, from pack.")
    private Path file = Path.of("");

    @Option(names = "--gateway", paramLabel = "ID", split = ",", description = "The gateways, in order.")
    private List<String> named = new ArrayList<>();

    @Option(
            names = "--all",
            description =
                    "Every gateway that the broker knows, after those of --gateway. One that is offline is missed.")
    private boolean all;

    @Option(names = "--online", description = "As --all, but leaves out those that are offline.")
    private boolean online;

    @Option(names = "--parallel", paramLabel = "N", description = "How many at once, after the canary. Default: 1.")
    private int atOnce = 1;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long a gateway may be silent. Default: 30s before its first answer, then 2min.")
    private @Nullable String timeout;

    @Option(names = "--json", description = "Print one JSON object a gateway, not a table.")
    private boolean json;

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Option(
            names = "--new-url",
            paramLabel = "URL",
            description = "For a package that changes mqtt.url: also listen there, with the same credentials.")
    private @Nullable String newUrl;

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkOptions();
        Patience patience = OptionValues.value("--timeout", timeout, Parsers.duration(1, 86400))
                .map(time -> new Patience(time, time))
                .orElse(USUAL);
        PackageFile packageFile = new PackageFile(file);
        Listing listing = find(packageFile);
        List<GatewayStatus> found = listing.gateways();
        List<String> gateways = Stream.concat(
                        named.stream(),
                        found.stream().filter(GatewayStatus::isOnline).map(GatewayStatus::gateway))
                .distinct()
                .toList();
        if (packageFile.newId().isPresent() && (gateways.size() > 1 || found.size() > 1)) {
            throw new BadInputException("The package sets gateway.id, which no two gateways may share. Name only one.");
        }
        List<String> filters = gateways.stream()
                .flatMap(name -> packageFile.resultTopics(name).stream())
                .toList();
        try (BrokerSession session = broker.connect(filters, err());
                BrokerSession other = connectToNewBroker(packageFile, filters)) {
            List<PushResult> results =
                    new ArrayList<>(new Rollout(packageFile, session, Optional.ofNullable(other), err())
                            .run(gateways, atOnce, patience));
            found.stream()
                    .filter(status -> !gateways.contains(status.gateway()))
                    .map(status -> packageFile.isAmong(status.packages())
                            ? PushResult.hadIt(status.gateway())
                            : PushResult.missed(status.gateway()))
                    .forEach(results::add);
            if (json) {
                results.forEach(result -> out().println(result.json()));
            } else {
                out().println(PushResult.table(results));
            }
            if (listing.mayBeCut()) {
                err().println(KnownGateways.MAY_BE_CUT + " Then push again.");
            }
            return results.stream().allMatch(PushResult::isSuccess) && !listing.mayBeCut()
                    ? ExitCode.OK
                    : ExitCode.SOFTWARE;
        }
    }

    private void checkOptions() {
        named = named.stream().map(String::strip).toList();
        if (named.isEmpty() && !all && !online) {
            throw new BadInputException("Name the gateways with --gateway, or take all with --all.");
        }
        for (String name : named) {
            if (!KnownGateways.isGatewayId(name)) {
                throw new BadInputException("--gateway " + Quoted.of(name)
                        + " is no gateway's id, which has only letters, digits, '-', '_' and '.'. For all, use --all.");
            }
        }
        if (atOnce < 1) {
            throw new BadInputException("--parallel is " + atOnce + ", but it must be 1 or more.");
        }
    }

    private Listing find(PackageFile packageFile) throws IOException, InterruptedException {
        if (!all && !online) {
            return new Listing(List.of(), false);
        }
        try (BrokerSession session = broker.connect(KnownGateways.FILTERS, err())) {
            Listing known = KnownGateways.find(session);
            List<GatewayStatus> found = known.gateways().stream()
                    .filter(status -> packageFile.isFor(status.gateway()) && (status.isOnline() || !online))
                    .toList();
            if (found.isEmpty()) {
                throw new IOException(
                        known.mayBeCut()
                                ? KnownGateways.MAY_BE_CUT
                                : "No gateway is online at that broker, or its access rules hide their status.");
            }
            err().println("Gateways found: " + found.size() + ", of which online: "
                    + found.stream().filter(GatewayStatus::isOnline).count() + ".");
            return new Listing(found, known.mayBeCut());
        }
    }

    /** Credentials go only where the command line sends them, never to an address that a file names. */
    private @Nullable BrokerSession connectToNewBroker(PackageFile packageFile, List<String> filters)
            throws IOException, InterruptedException {
        if (newUrl != null) {
            return broker.connectTo(newUrl, filters, err());
        }
        Optional<String> url = packageFile.newUrl();
        if (url.isEmpty()) {
            return null;
        }
        String why = "Give --new-url to listen there.";
        if (broker.isAnonymous()) {
            try {
                return broker.connectTo(url.get(), filters, err());
            } catch (IOException | BadInputException e) {
                why = String.valueOf(e.getMessage());
            }
        }
        err().println("The package sets mqtt.url, and a gateway that moves reports its success there. " + why);
        return null;
    }
}
