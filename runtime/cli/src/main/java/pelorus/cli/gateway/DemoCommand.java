package pelorus.cli.gateway;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import pelorus.acquisition.keys.SourceKeys;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.cli.locate.FixPrinter;
import pelorus.cli.options.InputOptions;
import pelorus.cli.options.Subcommand;
import pelorus.cli.text.Form;
import pelorus.console.keys.ConsoleKeys;
import pelorus.launcher.Launcher;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.keys.StationKeys;
import pelorus.protocol.messages.Topics;
import pelorus.simulator.SimulatorKeys;
import pelorus.support.io.Failures;
import pelorus.support.io.Folders;
import pelorus.support.io.Threads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Starts a real gateway with the embedded broker, plays a 30 s simulated scene or your recording, and prints"
                    + " what an MQTT subscriber receives. It keeps nothing.",
            ""
        },
        footer = {
            "%nExamples:",
            "  pelorus demo",
            "  pelorus demo --ring",
            "  pelorus demo --site --loop",
            "  pelorus demo room.wav --spacing 0.05"
        })
public final class DemoCommand extends Subcommand {
    private static final Duration POLL = Duration.ofMillis(200);

    @Option(names = "--loop", description = "Play it over and over, until Ctrl-C.")
    private boolean loop;

    @Option(names = "--json", description = "Print each detection as it was sent, in place of the table.")
    private boolean json;

    @Option(names = "--site", description = "Three gateways place two moving sources. The console has the plan view.")
    private boolean site;

    @Option(names = "--ring", description = "A talker walks round a ring of six microphones.")
    private boolean ring;

    @Mixin
    private InputOptions input = InputOptions.withMethod();

    private final List<Launcher> neighbours = new CopyOnWriteArrayList<>();
    private final Semaphore started = new Semaphore(0);
    private final CompletableFuture<Void> subscribed = new CompletableFuture<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (ring && (site || input.namesFiles())) {
            throw new BadInputException(
                    "--ring plays a scene of its own. Leave out --site and the recording; for a recording of a ring, give --circle.");
        }
        if (site && input.namesFiles()) {
            throw new BadInputException(
                    "--site plays a scene of its own. Leave out the recording; 'pelorus locate' takes yours.");
        }
        Settings alone = complete(input.settings());
        List<Settings> all =
                site ? siteGateways(alone) : List.of(ring ? alone.with(SimulatorKeys.SCENE.name(), "ring") : alone);
        Path data = Files.createTempDirectory("pelorus-demo");
        try (SignalStop signals = new SignalStop(() -> discard(data))) {
            Launcher gateway =
                    signals.watch(Launcher.start(all.get(0), data.resolve("0"), this::holdFramesForSubscriber));
            try {
                listen(all, gateway, data);
            } finally {
                subscribed.complete(null);
                gateway.stop();
                gateway.awaitExit();
            }
            return gateway.awaitExit();
        } finally {
            discard(data);
        }
    }

    private void holdFramesForSubscriber() {
        started.release();
        subscribed.join();
    }

    private void listen(List<Settings> all, Launcher gateway, Path data) throws IOException, InterruptedException {
        Settings settings = all.get(0);
        FutureTask<Integer> exit = new FutureTask<>(gateway::awaitExit);
        new Thread(exit, "pelorus-demo").start();
        while (!started.tryAcquire(10, TimeUnit.MILLISECONDS)) {
            if (exit.isDone()) {
                return;
            }
        }
        for (Settings other : all.subList(1, all.size())) {
            neighbours.add(
                    Launcher.start(other, data.resolve(SharedKeys.gatewayId(other)), this::holdFramesForSubscriber));
            started.tryAcquire(1, TimeUnit.MINUTES);
        }
        String topic = Topics.prefix(SharedKeys.gatewayId(settings)) + (site ? Topics.FIXES : Topics.DETECTIONS);
        FixPrinter fixes = new FixPrinter(out(), json);
        MessagePrinter printer = new MessagePrinter(out(), err(), Topics.DETECTIONS, Form.of(json, false), false);
        // The broker goes away with the gateway, which is no news.
        try (BrokerSession session =
                BrokerSession.open(settings, List.of(topic), new PrintWriter(Writer.nullWriter()))) {
            err().println("Subscribed to " + topic + " on " + session.broker() + ".");
            if (site) {
                err().println("The plan view is at http://127.0.0.1:" + ConsoleKeys.PORT.get(settings) + "/plan.html");
            }
            subscribed.complete(null);
            while (!out().checkError()) {
                boolean ended = exit.isDone();
                Optional<IncomingMessage> message = session.poll(POLL);
                if (message.isEmpty() && ended) {
                    return;
                }
                message.ifPresent(site ? fix -> fixes.print(fix.payload()) : printer::print);
            }
        }
    }

    private void discard(Path data) {
        neighbours.forEach(Launcher::stop);
        neighbours.forEach(neighbour -> Threads.untilInterrupted(neighbour::awaitExit));
        try {
            Folders.remove(data);
        } catch (IOException e) {
            LoggerFactory.getLogger(DemoCommand.class).debug("Could not delete {}: {}", data, Failures.reason(e));
        }
    }

    /**
     * Fills in where the user was silent. The broker is always the embedded one, so that trying a gateway's settings file
     * publishes nothing outside.
     */
    private Settings complete(Settings given) throws IOException {
        Settings local = given.with(ConnectionKeys.URL.name(), "").with(ConnectionKeys.CLIENT_ID.name(), "");
        Settings merged = Settings.EMPTY
                .with(SharedKeys.GATEWAY_ID.name(), "demo")
                .with(PipelineKeys.SOURCE_TYPE.name(), SourceKeys.PATH.isSet(given) ? "file" : "simulated")
                .with(ConnectionKeys.BROKER_PORT.name(), freePort(ConnectionKeys.BROKER_PORT.get(Settings.EMPTY)))
                .with(ConsoleKeys.PORT.name(), freePort(ConsoleKeys.USUAL_PORT))
                .with(local.values());
        return loop ? merged.with(SharedKeys.LOOP.name(), "true") : merged;
    }

    /** Three gateways around the simulated site. The first has the broker, the console and the locator. */
    private static List<Settings> siteGateways(Settings first) {
        Settings neighbour = first.with(ConsoleKeys.ENABLED.name(), "false")
                .with(ConnectionKeys.URL.name(), ConnectionKeys.url(first).toString());
        return List.of(
                station(first.with(SharedKeys.LOCATOR.name(), "true"), "north", "0,55", "270"),
                station(neighbour, "east", "48,-28", "30"),
                station(neighbour, "west", "-48,-28", "150"));
    }

    private static Settings station(Settings common, String id, String positionM, String axisDeg) {
        return common.with(SharedKeys.GATEWAY_ID.name(), id)
                .with(StationKeys.POSITION_M.name(), positionM)
                .with(StationKeys.AXIS.name(), axisDeg)
                .with(StationKeys.SIDE.name(), "left")
                .with(SimulatorKeys.SCENE.name(), "site")
                .with(SharedKeys.TRACK_INTERVAL.name(), "0.5s");
    }

    private static String freePort(int usual) throws IOException {
        try {
            return tryPort(usual);
        } catch (IOException busy) {
            return tryPort(0);
        }
    }

    private static String tryPort(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }
}
