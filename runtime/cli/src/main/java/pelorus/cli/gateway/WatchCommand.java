package pelorus.cli.gateway;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.cli.options.BrokerOptions;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.Form;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.support.settings.Parser;
import pelorus.support.settings.Parsers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Subscribes to the gateways on a broker and prints their detections, until it is interrupted.",
            "Gateways that come, go or report a fault are told on standard error.",
            ""
        },
        footer = {
            "%nExamples:",
            "  pelorus watch",
            "  pelorus watch --url ssl://broker.example --user ops --password-file ops.txt --gateway roof-1",
            "  pelorus watch --json --topic tracks"
        })
public final class WatchCommand extends Subcommand {
    private static final Parser<String> TOPIC =
            Parsers.oneOf(Topics.DETECTIONS, Topics.TRACKS, Topics.FIXES, Topics.STATUS, Topics.HEALTH);

    @Option(names = "--gateway", paramLabel = "ID", description = "Only this gateway. Default: all of them.")
    private String gateway = "";

    @Option(names = "--json", description = "Print each message as it was sent, one a line.")
    private boolean json;

    @Option(
            names = "--topic",
            paramLabel = "NAME",
            description = "Print tracks, fixes, status or health in place of detections, as JSON.")
    private String topic = Topics.DETECTIONS;

    @Option(
            names = "--csv",
            description = "Print detections or tracks as analyze --csv does, and name each row's gateway.")
    private boolean csv;

    @Option(names = "--count", paramLabel = "N", description = "End after this many messages.")
    private long count = Long.MAX_VALUE;

    @Mixin
    private final BrokerOptions broker = new BrokerOptions();

    @Override
    protected void run() throws IOException, InterruptedException {
        topic = OptionValues.required("--topic", topic, TOPIC);
        if (csv && (json || !List.of(Topics.DETECTIONS, Topics.TRACKS).contains(topic))) {
            throw new BadInputException("--csv is for detections and tracks, and cannot go with --json.");
        }
        if (count < 1) {
            throw new BadInputException("--count is " + count + ", but it must be 1 or more.");
        }
        Optional<String> only = SharedKeys.GATEWAY_ID
                .option("--gateway")
                .find(Settings.EMPTY.with(SharedKeys.GATEWAY_ID.name(), gateway));
        String prefix = Topics.prefix(only.orElse("+"));
        List<String> filters = Stream.of(Topics.STATUS, topic)
                .distinct()
                .map(name -> prefix + name)
                .toList();
        try (BrokerSession session = broker.connect(filters, err())) {
            MessagePrinter printer = new MessagePrinter(out(), err(), topic, Form.of(json, csv), only.isEmpty());
            err().println("Watching " + prefix + topic + " on " + session.broker() + ".");
            for (long printed = 0; printed < count && !out().checkError(); ) {
                Optional<IncomingMessage> message = session.poll(Duration.ofSeconds(1));
                printed += message.isPresent() && printer.print(message.get()) ? 1 : 0;
            }
        }
    }
}
