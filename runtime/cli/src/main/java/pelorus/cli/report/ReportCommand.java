package pelorus.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.WritingCommand;
import pelorus.cli.text.CsvPrinter;
import pelorus.cli.text.Text;
import pelorus.protocol.heard.HeardEvent;
import pelorus.protocol.heard.HeardEvents;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.messages.Envelope;
import pelorus.support.io.TextLines;
import pelorus.support.json.Json;
import pelorus.support.settings.Quoted;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {"Shows what was heard, when and from where: as one page that needs no network, or as CSV.", ""},
        footer = {
            "%nExamples:",
            "  pelorus report --data /var/lib/pelorus --date 2026-12 --out december.html",
            "  pelorus report roof-1.jsonl roof-2.jsonl --csv > heard.csv"
        })
public final class ReportCommand extends WritingCommand {
    private static final String COLUMNS =
            "time,offset_s,heard_s,gateway,track,ended,first_angle_deg,angle_deg,azimuth_deg,elevation_deg,max_power_db,zone,clip";

    @Parameters(
            paramLabel = "FILE",
            description =
                    "Track events as JSON lines, from get history, watch or analyze --tracks; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A gateway's data folder, with its history and its clips.")
    private @Nullable Path dataFolder;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "Only this day or month in UTC, such as 2026-12-31 or 2026-12.")
    private String date = "";

    @Option(
            names = "--clips",
            paramLabel = "DIR",
            description = "Where the clips are. Default: in --data, or beside the first FILE.")
    private @Nullable Path clipFolder;

    @Option(names = "--out", paramLabel = "PAGE", description = "The page. Default: report.html, or none with --csv.")
    private @Nullable Path pageFile;

    @Option(names = "--csv", description = "Print a row for each event.")
    private boolean csv;

    private final HeardEvents events = new HeardEvents();
    private long count;

    @Override
    protected void run() throws IOException {
        List<Path> inputs = inputs();
        Path target = pageFile == null && !csv ? Path.of("report.html") : pageFile;
        if (target != null) {
            overwrite().check(target, ReportPage.OWN);
        }
        Path usualClips =
                dataFolder == null ? files.get(0).resolveSibling("") : new HeardFiles(dataFolder).clipFolder();
        try (ReportPage page =
                target == null ? null : new ReportPage(target, Objects.requireNonNullElse(clipFolder, usualClips))) {
            CsvPrinter rows = csv ? new CsvPrinter(out(), COLUMNS) : null;
            for (Path file : inputs) {
                try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
                    read(file, new TextLines(in), page, rows);
                }
            }
            if (page != null) {
                page.finish();
                err().println("Wrote " + target + ", with " + count + (count == 1 ? " event." : " events."));
            }
        }
    }

    private List<Path> inputs() throws IOException {
        if (!date.matches("(\\d{4}(-\\d\\d){0,2})?")) {
            throw new BadInputException(
                    "--date is " + Quoted.of(date) + ", but it must be like 2026-12-31 or 2026-12.");
        }
        List<Path> days = dataFolder == null ? List.of() : new HeardFiles(dataFolder).days();
        if (files.isEmpty() && dataFolder == null) {
            throw new BadInputException("Name files of track events, or a gateway's data folder with --data.");
        } else if (files.isEmpty() && days.isEmpty()) {
            throw new BadInputException(dataFolder
                    + " holds no history. Check that it is the gateway's data folder, and that a track has ended.");
        }
        for (Path file : files) {
            if (!file.toString().equals("-") && (Files.isDirectory(file) || !Files.isReadable(file))) {
                throw new BadInputException(
                        "Cannot read " + file + ". Name a file of track events, or give a data folder with --data.");
            }
        }
        return Stream.concat(days.stream(), files.stream()).toList();
    }

    private void read(Path file, TextLines lines, @Nullable ReportPage page, @Nullable CsvPrinter rows)
            throws IOException {
        long good = 0;
        long bad = 0;
        String firstFault = "";
        for (Optional<String> line = lines.next(); line.isPresent(); line = lines.next()) {
            Optional<HeardEvent> event = Optional.empty();
            try {
                // mosquitto_sub -v puts the topic first.
                event = events.take(line.get().substring(Math.max(0, line.get().indexOf('{'))));
                good++;
            } catch (IOException e) {
                if (bad++ == 0) {
                    firstFault = Text.printable("Line " + lines.number() + ": " + e.getMessage() + ".");
                }
            }
            if (event.filter(own -> own.start().map(Envelope::time).orElse("").startsWith(date))
                    .isPresent()) {
                byte[] row = Json.bytes(event.get()::writeTo);
                count++;
                if (page != null) {
                    page.add(row);
                }
                if (rows != null) {
                    rows.print(row);
                }
            }
        }
        if (bad > 0 && good == 0 && files.contains(file)) {
            throw new BadInputException(
                    file + " holds no track events. " + firstFault + " Make one with 'pelorus get history'.");
        } else if (bad > 0) {
            warn(file + " has lines that are no track events, " + bad + " in all. " + firstFault);
        }
    }
}
