package pelorus.cli.fleet;

import java.io.IOException;
import pelorus.cli.options.BrokerOptions;
import pelorus.cli.options.Subcommand;
import pelorus.fleet.FleetReport;
import pelorus.fleet.KnownGateways;
import pelorus.protocol.client.BrokerSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Lists every gateway that the broker knows, offline ones too, with its versions and faults, and how it differs from the rest.%n",
        footer = {"%nExample:", "  pelorus fleet --url ssl://hub:8883 --user operator"})
public final class FleetCommand extends Subcommand {
    @Option(names = "--json", description = "Print a JSON list, not a table.")
    private boolean json;

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Override
    protected void run() throws IOException, InterruptedException {
        try (BrokerSession session = broker.connect(KnownGateways.FILTERS, err())) {
            KnownGateways.Listing listing = KnownGateways.find(session);
            FleetReport report = new FleetReport(listing.gateways());
            out().println(json ? report.json() : report.table());
            if (listing.mayBeCut()) {
                warn(KnownGateways.MAY_BE_CUT);
            } else if (listing.gateways().isEmpty()) {
                err().println("That broker knows no gateway, or its access rules hide their status.");
            }
        }
    }
}
