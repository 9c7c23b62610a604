package pelorus.cli.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.cli.options.BrokerOptions;
import pelorus.cli.options.OptionValues;
import pelorus.cli.options.WritingCommand;
import pelorus.cli.text.Text;
import pelorus.fleet.Fetch;
import pelorus.fleet.KnownGateways;
import pelorus.fleet.Patience;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.heard.HeardFiles;
import pelorus.protocol.update.SigningKey;
import pelorus.support.io.DurableFiles;
import pelorus.support.io.Sizes;
import pelorus.support.settings.Parsers;
import pelorus.support.settings.Quoted;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Fetches the log, the history, a clip or a raw capture from a gateway, over its MQTT connection.",
            "The request is signed, and the download resumes if the link is cut.",
            ""
        },
        footer = {
            "%nExamples:",
            "  pelorus get log --url ssl://hub:8883 --user operator --gateway roof-1 --key owner.key",
            "  pelorus get history 2026-12 --gateway roof-1 --key owner.key --out roof-1.jsonl",
            "  pelorus get clip 5f3a9c1e-17.wav --gateway roof-1 --key owner.key",
            "  pelorus get capture 5s --gateway roof-1 --key owner.key --out take.sigmf"
        })
public final class GetCommand extends WritingCommand {
    /** A gateway on a metered link takes up to 4 minutes to notice that its line is dead. */
    private static final Patience USUAL = new Patience(Duration.ofSeconds(30), Duration.ofMinutes(5));

    @Parameters(index = "0", paramLabel = "WHAT", description = "log, history, clip or capture.")
    private String what = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "WHICH",
            description = "A clip's name, a capture's length, or a day or a month of the history, such as 2026-12.")
    private String which = "";

    @Option(names = "--gateway", required = true, paramLabel = "ID", description = "The gateway.")
    private String gateway = "";

    @Option(
            names = "--key",
            required = true,
            paramLabel = "FILE",
            description = "A private key whose public half is in its update.keys.")
    private Path keyFile = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Default: the clip's name, capture.sigmf, or standard output for text.")
    private @Nullable Path outFile;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long the gateway may be silent. Default: 30s before its first answer, then 5min.")
    private @Nullable String timeout;

    @Mixin
    private BrokerOptions broker = new BrokerOptions();

    @Override
    protected void run() throws IOException, InterruptedException {
        Optional<Path> target = checkedTarget();
        Patience patience = OptionValues.value("--timeout", timeout, Parsers.duration(1, 86400))
                .map(time -> new Patience(time, time))
                .orElse(USUAL);
        SigningKey key = SigningKey.read(keyFile);
        Path draft = target.isPresent() ? Path.of(target.get() + ".part") : Files.createTempFile("pelorus", ".part");
        try (RandomAccessFile file = new RandomAccessFile(draft.toFile(), "rw");
                BrokerSession session = broker.connect(List.of(Fetch.replyTopic(gateway)), err())) {
            file.setLength(0);
            new Fetch(session, gateway, key, note -> err().println(Text.printable(note)))
                    .into(file, what, which, patience);
            if (target.isPresent()) {
                DurableFiles.move(draft, target.get());
                err().println("Wrote " + target.get() + ", " + Sizes.describe(file.length()) + ".");
            } else {
                try (BufferedReader text =
                        new BufferedReader(new InputStreamReader(Files.newInputStream(draft), UTF_8))) {
                    text.lines().map(Text::printable).forEach(out()::println);
                }
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Empty for standard output. */
    private Optional<Path> checkedTarget() throws IOException {
        require(KnownGateways.isGatewayId(gateway), "--gateway must be one id, of letters, digits, '-', '_' and '.'.");
        Optional<Path> named = Optional.ofNullable(outFile);
        Optional<Path> target = switch (what) {
            case "log", "history" -> {
                require(
                        which.matches(what.equals("log") ? "" : "(\\d{4}(-\\d\\d){0,2})?"),
                        "'get log' takes no further word, and 'get history' only a date, such as 2026-12 or 2026-12-31.");
                yield named;
            }
            case "clip" -> {
                require(
                        HeardFiles.isClipName(which),
                        "Name the clip as the 'clip' of its track's end does, such as 5f3a9c1e-17.wav.");
                yield named.or(() -> Optional.of(Path.of(which)));
            }
            case "capture" -> {
                require(!which.isEmpty(), "Give the capture's length, as in: get capture 5s.");
                require(
                        named.stream().allMatch(file -> file.toString().endsWith(".sigmf")),
                        "A capture is a SigMF archive, which holds the sensors' places. End the name of --out in .sigmf.");
                yield named.or(() -> Optional.of(Path.of("capture.sigmf")));
            }
            default ->
                throw new BadInputException(
                        Quoted.of(what) + " cannot be fetched. Ask for log, history, clip or capture.");
        };
        if (target.isPresent()) {
            require(!Files.exists(target.get()) || Files.isRegularFile(target.get()), "--out must name a plain file.");
            overwrite().check(target.get(), file -> false);
        }
        return target;
    }

    private static void require(boolean holds, String cure) {
        if (!holds) {
            throw new BadInputException(cure);
        }
    }
}
