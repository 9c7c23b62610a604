package pelorus.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.link.CommandListener;
import pelorus.api.link.Link;
import pelorus.api.link.LinkState;
import pelorus.api.link.LocalBroker;
import pelorus.api.report.Detection;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.Gateway;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.api.subscription.Subscriptions;
import pelorus.api.subscription.Subscriptions.Subscription;
import pelorus.host.Host;
import pelorus.host.Vital;
import pelorus.mqtt.outbox.Outbox;
import pelorus.mqtt.outbox.OutboxState;
import pelorus.protocol.client.BrokerEndpoint;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.Heartbeat;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.health.StallVital;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.messages.TrackJson;
import pelorus.support.io.Threads;

/**
 * The link to the broker. Each step of its one thread dials, reports, sends and stores as far as it can without waiting
 * for the broker. No call from another thread waits for the broker or the disk, except {@link #stop}.
 */
final class MqttLink implements Link, Subscriptions, ReportListener, Vital {
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration SWAP_GRACE = Duration.ofMillis(250);
    private static final Duration STOP_GRACE = Duration.ofSeconds(2);
    private static final Duration STALLED_AFTER = Duration.ofSeconds(30);
    /** Reading a full outbox from a slow card takes long. */
    private static final Duration OPENING = Duration.ofMinutes(10);

    private static final Logger LOG = LoggerFactory.getLogger(MqttLink.class);

    /** All that lasts as long as one connection. The next one starts afresh, so it sends and subscribes everything again. */
    private record Session(
            MqttConnection connection, OutboxSender sender, StatusPublisher status, HomeAssistant homeAssistant) {}

    final Router router = new Router();

    private final LinkEnvironment context;
    private final Host host;
    private final Supplier<Optional<Gateway>> gateway;
    private final LocalBroker localBroker;
    private final Outbox outbox;
    private final ClockSteps clock;
    private final DeliveryCheck delivery;
    private final LastWill will;
    private final Summary summary = new Summary();
    private final DetectionFilter filter = new DetectionFilter();
    private final Heartbeat heartbeat = new Heartbeat("MQTT link", OPENING, System::nanoTime);
    private final Thread thread = new Thread(this::run, "pelorus-mqtt");
    private volatile LinkSettings settings;
    private volatile Reconnector reconnector;
    private volatile @Nullable Session session;
    private volatile boolean stopping;
    private String loggedBug = "";

    MqttLink(Settings initial, LinkEnvironment context, Supplier<Optional<Gateway>> gateway, LocalBroker localBroker) {
        this.context = context;
        this.gateway = gateway;
        this.localBroker = localBroker;
        settings = new LinkSettings(initial);
        host = context.host();
        clock = new ClockSteps(context);
        delivery = new DeliveryCheck(context.nanoClock());
        will = new LastWill(context);
        outbox = new Outbox(host.dataFolder().resolve("outbox"), host.carried(), context.nanoClock());
        reconnector = new Reconnector(settings, this::connect, context.nanoClock());
        router.add(delivery);
    }

    /** Starts even with credentials that it refuses, since a host that goes on may yet be given good ones. */
    void start() {
        checkCredentials(settings);
        thread.start();
    }

    void configure(Settings all) {
        LinkSettings changed = new LinkSettings(all);
        if (!changed.route.equals(settings.route)) {
            checkCredentials(changed);
        }
        settings = changed;
        wake();
    }

    /** Returns when all is acknowledged or stored. */
    void stop() {
        stopping = true;
        wake();
        Threads.untilInterrupted(thread::join);
    }

    List<StallVital> stallVitals() {
        return List.of(heartbeat.vital(), router.vital());
    }

    void add(CommandListener listener) {
        router.add(listener);
        wake();
    }

    @Override
    public String name() {
        return "mqtt";
    }

    @Override
    public void onDetection(Detection detection) {
        summary.hear(detection, settings.zones);
        if (filter.passes(detection, settings)) {
            post(Topics.DETECTIONS, DetectionJson.bytes(detection, settings.zones), detection.stamp());
        }
    }

    @Override
    public void onTrack(TrackEvent event) {
        post(Topics.TRACKS, TrackJson.bytes(event, settings.zones), event.stamp());
    }

    @Override
    public void onSilence() {
        summary.forget();
        filter.forget();
    }

    @Override
    public boolean delivered() {
        return outbox.isEmpty();
    }

    @Override
    public boolean send(String topic, byte[] payload, boolean retained) {
        Optional<MqttConnection> connection = currentReconnector()
                .flatMap(Reconnector::connection)
                .filter(open -> open.pending() < MqttConnection.MAX_PENDING / 2);
        connection.ifPresent(open -> open.publish(settings.topic(topic), payload, retained));
        return connection.filter(MqttConnection::isUp).isPresent();
    }

    @Override
    public Subscription subscribe(String topicFilter, BiConsumer<String, byte[]> sink) {
        return router.subscribe(topicFilter, sink);
    }

    @Override
    public LinkState state() {
        Optional<String> fault = fault();
        OutboxState stored = outbox.state();
        Optional<String> all = Stream.of(fault.or(delivery::fault), stored.fault())
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + " " + second);
        return new LinkState(
                settings.broker(), fault.isEmpty(), all, stored.messages(), stored.bytes(), stored.dropped());
    }

    /** Why there is no connection with the present settings. */
    @Override
    public Optional<String> fault() {
        return currentReconnector()
                .map(Reconnector::fault)
                .orElse(Optional.of("Not yet connected with the new settings."));
    }

    /** Empty from the moment that the settings ask for another connection. */
    private Optional<Reconnector> currentReconnector() {
        return Optional.of(reconnector).filter(current -> current.settings.route.equals(settings.route));
    }

    private void post(String topic, byte[] payload, FrameStamp stamp) {
        outbox.add(topic, clock.marked(payload, stamp));
        wake();
    }

    private void wake() {
        LockSupport.unpark(thread);
    }

    private void checkCredentials(LinkSettings wanted) {
        try {
            BrokerEndpoint.read(wanted.all, context.environment());
        } catch (BadInputException e) {
            host.refuse(e.getMessage());
        }
    }

    private void run() {
        guarded(reconnector::advance); // connecting goes on while the outbox is read
        guarded(outbox::open);
        while (!stopping) {
            heartbeat.beat(STALLED_AFTER);
            guarded(this::step);
            guarded(() -> outbox.flushIfDue(settings.outboxBytes));
            LockSupport.parkNanos(TICK.toNanos());
        }
        guarded(() -> hangUp(host.stopping() ? Optional.of("stopped") : Optional.empty()));
        router.remove(delivery);
        clock.saveForSuccessor();
        int unstored = outbox.close(settings.outboxBytes);
        if (unstored > 0 && host.stopping()) {
            LOG.warn("{} messages are lost, since neither the broker nor the disk took them.", unstored);
        }
    }

    private void step() {
        LinkSettings wanted = settings;
        clock.observe();
        if (!reconnector.settings.route.equals(wanted.route)) {
            hangUp(Optional.of("reconfigured"));
            reconnector = new Reconnector(wanted, this::connect, context.nanoClock());
        } else if (session != null && will.isOutdated(wanted)) {
            hangUp(Optional.empty());
        }
        reconnector.advance();
        Session current = currentSession();
        if (current != null) {
            router.update(current.connection());
            if (!host.stopping()) {
                current.status()
                        .publish(this::snapshot, wanted)
                        .ifPresent(told -> current.homeAssistant().publish(told, wanted));
            }
            current.sender().advance(wanted.outboxPerS);
            delivery.advance(current.connection(), wanted);
        }
    }

    private @Nullable Session currentSession() {
        MqttConnection connection = reconnector.connection().orElse(null);
        Session current = session;
        if (current != null && !current.connection().equals(connection)) {
            current.sender().collect();
            current = null;
        }
        if (current == null && connection != null) {
            router.newConnection(reconnector.settings.topic(""));
            delivery.newConnection();
            current = new Session(
                    connection,
                    new OutboxSender(connection, outbox, clock, reconnector.settings, context.nanoClock()),
                    new StatusPublisher(connection, context),
                    new HomeAssistant(connection, summary, context));
        }
        session = current;
        return current;
    }

    /** Without a reason subscribers are told nothing, since the next connection is there in a moment. */
    private void hangUp(Optional<String> offlineReason) {
        LinkSettings old = reconnector.settings;
        Duration grace = offlineReason.isPresent() ? STOP_GRACE : SWAP_GRACE;
        Session last = currentSession();
        if (last != null) {
            MqttConnection connection = last.connection();
            await(connection, grace.dividedBy(2), () -> {
                last.sender().advance(settings.outboxPerS);
                return outbox.isEmpty();
            });
            offlineReason.ifPresent(reason ->
                    connection.publish(old.topic(Topics.STATUS), OwnStatus.offline(old.gateway, host, reason), true));
            await(connection, grace.dividedBy(2), () -> connection.pending() == 0);
            last.sender().collect();
            if (offlineReason.isPresent() && connection.pending() > 0) {
                connection.fail("it is too slow"); // so that the will says offline in our stead
            }
        }
        session = null;
        reconnector.leave();
    }

    private void await(MqttConnection connection, Duration limit, BooleanSupplier done) {
        long startNanos = context.nanos();
        while (!done.getAsBoolean() && connection.isUp() && context.nanos() - startNanos < limit.toNanos()) {
            outbox.flushIfDue(settings.outboxBytes);
            LockSupport.parkNanos(TICK.toNanos() / 10);
        }
    }

    /** Reads the password and the certificates each time, so that renewed ones are taken up. */
    private MqttConnection connect(LinkSettings route) {
        int localPort = ConnectionKeys.BROKER_PORT.get(route.all);
        if (!ConnectionKeys.URL.isSet(route.all) && !localBroker.listensOn(localPort)) {
            throw new BadInputException("The embedded broker is not running on port " + localPort + ".");
        }
        BrokerEndpoint endpoint = BrokerEndpoint.read(route.all, context.environment());
        MqttConnection connection = new MqttConnection(endpoint, route.clientId(), this::hear, this::wake);
        will.giveTo(connection, route);
        return connection;
    }

    /** Runs on Paho's thread. */
    private void hear(IncomingMessage message) {
        router.deliver(message);
        Optional.ofNullable(session)
                .ifPresent(current -> current.homeAssistant().hear(message));
    }

    private OwnStatus snapshot() {
        OutboxState stored = outbox.state();
        List<String> warnings = new ArrayList<>(stored.warnings());
        reconnector.warning().ifPresent(warnings::add);
        delivery.fault().ifPresent(warnings::add);
        clock.warning().ifPresent(warnings::add);
        GatewayHealth health = GatewayHealth.of(gateway.get().orElse(null), this, HostReport.of(host));
        warnings.addAll(health.partProblems());
        return new OwnStatus(
                reconnector.settings.gateway,
                host.run(),
                health,
                List.copyOf(host.bundles()),
                stored,
                warnings,
                SharedKeys.recording(settings.all));
    }

    /** The gateway's only way to be reached must outlive a bug, or a moment without memory. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            if (!e.toString().equals(loggedBug)) {
                loggedBug = e.toString();
                LOG.error("The MQTT link met an error, and goes on.", e);
            }
        }
    }
}
