package pelorus.locator;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.api.link.Link;
import pelorus.api.station.SiteMap;
import pelorus.host.Host;
import pelorus.locator.map.CotSender;
import pelorus.locator.map.FixEvent;
import pelorus.locator.map.GeoJson;
import pelorus.locator.map.PlanJson;
import pelorus.locator.map.SiteView;
import pelorus.locator.order.Skips;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Envelope;
import pelorus.protocol.messages.Topics;
import pelorus.support.io.Failures;
import pelorus.support.io.Threads;
import pelorus.support.json.Json;
import pelorus.support.swap.SwapState;

/** The locator of a gateway. It listens on a connection of its own, and publishes through the gateway's link. */
final class LocatorService implements SiteMap, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocatorService.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final int TURNS_BETWEEN_COT = 4;
    private static final SwapState<Long> LAST_ID =
            new SwapState<>("locator", 1, entries -> entries.getLong("fix"), (entries, id) -> entries.put("fix", id));

    private final Settings settings;
    private final Host host;
    private final Supplier<Optional<Link>> link;
    private final Skips skips = new Skips(LOG::warn);
    private final Locator locator;
    private final Optional<CotSender> cot;
    private final Thread thread = Threads.daemon("locator", this::run);
    private volatile SiteView view;
    private volatile Optional<String> note = Optional.empty();

    LocatorService(Settings settings, Host host, Supplier<Optional<Link>> link) {
        this.settings = settings;
        this.host = host;
        this.link = link;
        locator = new Locator(skips, LAST_ID.load(host.carried()), this::publish);
        view = locator.view();
        cot = LocatorKeys.COT.find(settings).map(target -> new CotSender(target, LOG::warn));
    }

    void start() {
        thread.start();
    }

    private void run() {
        Threads.untilInterrupted(() -> {
            while (true) {
                // The link has made sure that the broker is the gateway's own.
                if (link.get().filter(own -> own.state().connected()).isPresent()) {
                    listen();
                }
                Thread.sleep(RETRY.toMillis() / (note.isPresent() ? 1 : 10));
            }
        });
    }

    private void listen() throws InterruptedException {
        try (BrokerSession session =
                BrokerSession.open(settings, LiveLocator.FILTERS, new PrintWriter(Writer.nullWriter()))) {
            LOG.info("The locator listens to the tracks of all gateways on {}.", session.broker());
            LiveLocator live = new LiveLocator(skips, locator);
            for (long turn = 0; ; turn++) {
                live.turn(session);
                view = locator.view();
                note = skips.summary();
                if (turn % TURNS_BETWEEN_COT == 0) {
                    cot.ifPresent(sender -> sender.offer(view));
                }
            }
        } catch (IOException | RuntimeException e) {
            Optional<String> fault = Optional.of("The locator cannot listen: " + Failures.reason(e));
            fault.filter(unused -> !fault.equals(note)).ifPresent(LOG::warn);
            note = fault;
        }
    }

    private void publish(FixEvent event) {
        LAST_ID.save(host.carried(), locator.lastId());
        link.get()
                .ifPresent(own -> own.send(
                        Topics.FIXES,
                        Json.bytes(json -> {
                            Envelope.write(json, SharedKeys.gatewayId(settings), host.run());
                            event.writeTo(json);
                        }),
                        false));
    }

    @Override
    public byte[] plan() {
        return PlanJson.bytes(view, note);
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
