package pelorus.cli.locate;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.BrokerOptions;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.WritingCommand;
import pelorus.cli.text.StandardOutput;
import pelorus.cli.text.Text;
import pelorus.locator.LiveLocator;
import pelorus.locator.Locator;
import pelorus.locator.map.CotSender;
import pelorus.locator.map.Fix;
import pelorus.locator.map.FixEvent;
import pelorus.locator.map.GeoJson;
import pelorus.locator.map.SiteView;
import pelorus.locator.order.EventFiles;
import pelorus.locator.order.Skips;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.messages.Envelope;
import pelorus.support.io.Overwrite;
import pelorus.support.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Places sources from the track events of several gateways: from files of JSON lines, or live from a broker.",
        footer = {
            "%nExamples:",
            "  pelorus analyze a.wav --config a.properties --tracks --json > a.jsonl",
            "  pelorus locate a.jsonl b.jsonl c.jsonl --geojson site.geojson",
            "  pelorus locate --url tcp://hub:1883 --cot udp://239.2.3.1:6969"
        })
public final class LocateCommand extends WritingCommand {
    private static final int MAX_MAPPED_FIXES = 1000;
    private static final int TURNS_BETWEEN_MAPS = 4;
    private static final Overwrite.Own OWN_MAP =
            Overwrite.marked("\\A\\{\"type\":\"FeatureCollection\",\"generator\":\"Pelorus\"");

    @Parameters(paramLabel = "FILE", description = "Track events, one a line. '-' is standard input, read to its end.")
    private List<String> files = new ArrayList<>();

    @Option(names = "--json", description = "One JSON object for each update of a fix, in place of the table.")
    private boolean json;

    @Option(
            names = "--geojson",
            paramLabel = "FILE",
            description = "Write the stations and the last 1000 fixes, with ellipses and trails.")
    private Optional<Path> mapFile = Optional.empty();

    @Option(
            names = "--cot",
            paramLabel = "URL",
            description = "Send Cursor on Target for TAK to udp://HOST:PORT or tcp://HOST:PORT.")
    private @Nullable String cotUrl;

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    private final TreeMap<Long, Fix> mapped = new TreeMap<>();

    @Override
    protected void run() throws IOException, InterruptedException {
        if (files.isEmpty() != broker.gives(ConnectionKeys.URL)) {
            throw new BadInputException("Name files of track events, or a broker with --url, but not both.");
        }
        if (mapFile.isPresent()) {
            overwrite().check(mapFile.get(), OWN_MAP);
        }
        Skips skips = new Skips(err()::println);
        FixPrinter printer = new FixPrinter(out(), json);
        Locator locator = new Locator(skips, 0, event -> take(event, printer));
        try (CotSender cot = OptionValues.value("--cot", cotUrl, CotSender.Target::parse)
                .map(target -> new CotSender(target, err()::println))
                .orElse(null)) {
            if (files.isEmpty()) {
                listen(new LiveLocator(skips, locator), locator, cot);
            } else {
                read(skips, locator);
                SiteView last = locator.view();
                locator.finish();
                export(last, cot, true);
            }
        }
        skips.summary().ifPresent(err()::println);
        if (!files.isEmpty()
                && locator.view().stations().isEmpty()
                && skips.summary().isPresent()) {
            throw new BadInputException("No event could be used. The lines above say why.");
        }
        if (mapped.isEmpty()) {
            err().println(
                            "No fix. It takes two stations that hear one source at the same time, with bearings that cross.");
        }
        StandardOutput.readerLeft(out());
    }

    private void take(FixEvent event, FixPrinter printer) {
        printer.print(Json.bytes(fields -> {
            fields.writeNumberField("schema", Envelope.SCHEMA);
            event.writeTo(fields);
        }));
        mapped.put(event.fix().id(), event.fix());
        if (mapped.size() > MAX_MAPPED_FIXES) {
            mapped.pollFirstEntry();
        }
    }

    private void read(Skips skips, Locator locator) throws IOException {
        Map<String, InputStream> streams = new LinkedHashMap<>();
        try {
            for (String name : new LinkedHashSet<>(files)) {
                streams.put(name, name.equals("-") ? System.in : new FileInputStream(name));
            }
            EventFiles.merge(streams, skips, locator::accept);
        } catch (FileNotFoundException e) {
            throw new BadInputException("Cannot read " + e.getMessage() + ". Check its path and its permissions.", e);
        } finally {
            for (InputStream stream : streams.values()) {
                stream.close();
            }
        }
    }

    private void listen(LiveLocator live, Locator locator, @Nullable CotSender cot)
            throws IOException, InterruptedException {
        try (BrokerSession session = broker.connect(List.of(LiveLocator.FILTER), err())) {
            err().println("Watching " + LiveLocator.FILTER + " on " + session.broker() + ".");
            if (cot != null) { // Ctrl-C is the usual end, and must take the lines off the map
                Runtime.getRuntime().addShutdownHook(new Thread(cot::close));
            }
            for (long turn = 0; !StandardOutput.readerLeft(out()); turn++) {
                List<String> told = warningsOf(live);
                live.turn(session::poll);
                Text.newWarnings(told, warningsOf(live)).forEach(err()::println);
                if (turn % TURNS_BETWEEN_MAPS == 0) {
                    export(locator.view(), cot, false);
                }
            }
        }
    }

    private static List<String> warningsOf(LiveLocator live) {
        return live.silence().map(List::of).orElseGet(live::warnings);
    }

    /** At the end of files no fix lives, so TAK gets the last place of each. */
    private void export(SiteView now, @Nullable CotSender cot, boolean ended) {
        SiteView all = new SiteView(now.plane(), now.stations(), now.bearings(), List.copyOf(mapped.values()));
        if (cot != null) {
            cot.offer(ended ? all : now);
        }
        if (mapFile.isPresent() && !now.stations().isEmpty()) {
            if (!now.plane().origin().geographic()) {
                throw new BadInputException(
                        "GeoJSON holds only latitudes and longitudes. Give the stations station.position, not station.position.m.");
            }
            replace(mapFile.get(), GeoJson.bytes(all), "Check its folder.");
        }
    }
}
