package pelorus.locator;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.api.link.Link;
import pelorus.api.station.SiteMap;
import pelorus.api.subscription.Subscriptions;
import pelorus.api.subscription.Subscriptions.Subscription;
import pelorus.host.Host;
import pelorus.locator.map.CotSender;
import pelorus.locator.map.FixEvent;
import pelorus.locator.map.GeoJson;
import pelorus.locator.map.SiteView;
import pelorus.locator.order.Skips;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Envelope;
import pelorus.protocol.messages.PartWarnings;
import pelorus.protocol.messages.Topics;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;
import pelorus.support.json.Json;
import pelorus.support.swap.SwapState;

/** The locator of a gateway. It listens and publishes through the gateway's link. */
final class LocatorService implements SiteMap, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocatorService.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final int TURNS_BETWEEN_COT = 4;
    private static final String REFUSED =
            "The broker refuses the locator's subscription to %s. Check its access rules.";
    private static final String OVERLOADED =
            "The locator cannot keep up, and loses track events. Raise tracker.interval, or run it on a faster machine.";
    private static final SwapState<Long> LAST_ID =
            new SwapState<>("locator", 1, entries -> entries.getLong("fix"), (entries, id) -> entries.put("fix", id));

    private final Settings settings;
    private final Host host;
    private final Supplier<Optional<Link>> link;
    private final Skips skips = new Skips(LOG::warn);
    private final StationStates states = new StationStates();
    private final Locator locator;
    private final LiveLocator live;
    private final PartWarnings warnings;
    private final PartWarnings overload;
    private final Optional<CotSender> cot;
    private final Thread thread = Threads.daemon("locator", this::run);
    private volatile SiteView view;
    private volatile Optional<String> note = Optional.empty();
    private long turns;

    LocatorService(Settings settings, Host host, Supplier<Optional<Link>> link) {
        this.settings = settings;
        this.host = host;
        this.link = link;
        locator = new Locator(skips, LAST_ID.load(host.carried()), this::publish);
        live = new LiveLocator(skips, locator);
        warnings = new PartWarnings(host.carried(), "locator");
        overload = new PartWarnings(host.carried(), "locator.load");
        view = locator.view();
        cot = LocatorKeys.COT.find(settings).map(target -> new CotSender(target, LOG::warn));
    }

    void start() {
        thread.start();
    }

    private void run() {
        Threads.untilInterrupted(() -> {
            while (true) {
                Link own = link.get().orElse(null);
                try {
                    if (own instanceof Subscriptions subscriptions) {
                        listen(own, subscriptions);
                    } else if (own != null && own.state().connected()) { // so the broker is the gateway's own
                        listenApart(own);
                    }
                } catch (IOException | RuntimeException e) {
                    tell(List.of("The locator cannot listen: " + Failures.reason(e)));
                    Thread.sleep(RETRY.toMillis());
                }
                Thread.sleep(RETRY.toMillis() / 10);
            }
        });
    }

    private void listen(Link own, Subscriptions subscriptions) throws InterruptedException {
        Inbox inbox = new Inbox();
        try (Subscription tracks = subscriptions.subscribe(LiveLocator.FILTER, (topic, event) -> {
                    states.hearFrom(topic);
                    inbox.offer(topic, event);
                });
                Subscription statuses = subscriptions.subscribe(StationStates.FILTER, states::hear)) {
            LOG.info(
                    "The locator listens to the tracks of all gateways on {}.",
                    own.state().broker());
            while (link.get().equals(Optional.of(own))) {
                turn(inbox);
                List<String> sentences = new ArrayList<>(live.warnings());
                if (statuses.isRefused()) {
                    sentences.add(REFUSED.formatted(StationStates.FILTER));
                }
                tell(tracks.isRefused() ? List.of(REFUSED.formatted(LiveLocator.FILTER)) : sentences);
                if (inbox.hasOverflowed()) {
                    overload.raise(List.of(OVERLOADED));
                }
            }
        }
    }

    /** The MQTT bundle of release 1 or 2 shares no subscription, so it takes a second connection, with an id of its own. */
    private void listenApart(Link own) throws IOException, InterruptedException {
        try (BrokerSession session = BrokerSession.open(
                settings.with(ConnectionKeys.CLIENT_ID.name(), ""),
                List.of(LiveLocator.FILTER),
                new PrintWriter(Writer.nullWriter()))) {
            LOG.info("The locator listens on a second connection to {}.", session.broker());
            while (link.get().equals(Optional.of(own))) {
                turn(session::poll);
                tell(live.warnings());
            }
        }
    }

    private void turn(LiveLocator.Feed feed) throws InterruptedException {
        live.turn(feed);
        view = live.view();
        if (turns++ % TURNS_BETWEEN_COT == 0) {
            cot.ifPresent(sender -> sender.offer(view));
        }
    }

    private void tell(List<String> sentences) {
        warnings.raise(sentences);
        note = Stream.of(sentences.stream(), live.silence().stream(), skips.summary().stream())
                .flatMap(some -> some)
                .reduce((one, two) -> one + " " + two);
    }

    private void publish(FixEvent event) {
        LAST_ID.save(host.carried(), locator.lastId());
        byte[] payload = Json.bytes(json -> {
            Envelope.write(json, SharedKeys.gatewayId(settings), host.run());
            event.writeTo(json);
        });
        link.get().ifPresent(own -> own.send(Topics.FIXES, payload, false));
    }

    @Override
    public byte[] plan() {
        return view.planJson(
                note, link.get().filter(own -> own.state().connected()).isPresent(), states.troubles());
    }

    @Override
    public byte[] geoJson() {
        return GeoJson.bytes(view);
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.untilInterrupted(() -> thread.join(5 * RETRY.toMillis()));
        if (!thread.isAlive()) {
            locator.finish();
        }
        cot.ifPresent(CotSender::close);
    }
}
