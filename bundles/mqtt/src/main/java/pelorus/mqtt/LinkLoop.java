package pelorus.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.BadInputException;
import pelorus.api.link.Link;
import pelorus.api.link.LocalBroker;
import pelorus.api.report.Gateway;
import pelorus.host.Host;
import pelorus.mqtt.outbox.Outbox;
import pelorus.mqtt.outbox.OutboxState;
import pelorus.protocol.client.BrokerEndpoint;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.health.GatewayHealth;
import pelorus.protocol.health.Heartbeat;
import pelorus.protocol.health.HostReport;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.protocol.keys.SharedKeys;
import pelorus.protocol.messages.Topics;
import pelorus.support.io.Threads;

/** The link's one thread. Each step dials, reports, sends and stores as far as it can without waiting for the broker. */
final class LinkLoop {
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration SWAP_GRACE = Duration.ofMillis(250);
    private static final Duration STOP_GRACE = Duration.ofSeconds(2);
    private static final Duration STALLED_AFTER = Duration.ofSeconds(30);
    /** Reading a full outbox from a slow card takes long. */
    private static final Duration OPENING = Duration.ofMinutes(10);

    private static final Logger LOG = LoggerFactory.getLogger(LinkLoop.class);

    final Outbox outbox;
    final CommandRouter commands = new CommandRouter();
    final SubscriptionRouter subscriptions = new SubscriptionRouter();
    final Summary summary = new Summary();
    final ClockSteps clock;
    final DeliveryCheck delivery;
    final Heartbeat heartbeat;
    private final LastWill will;

    private final Link link;
    private final LinkEnvironment context;
    private final Host host;
    private final Thread thread = new Thread(this::run, "pelorus-mqtt");
    private volatile LinkSettings settings;
    private volatile @Nullable Gateway gateway;
    private volatile @Nullable LocalBroker localBroker;
    private volatile Reconnector reconnector;
    private volatile @Nullable LinkSession session;
    private volatile boolean stopping;
    private String loggedBug = "";

    LinkLoop(Link link, LinkSettings settings, LinkEnvironment context) {
        this.link = link;
        this.settings = settings;
        this.context = context;
        host = context.host();
        clock = new ClockSteps(context);
        delivery = new DeliveryCheck(context.nanoClock());
        heartbeat = new Heartbeat("MQTT link", OPENING, System::nanoTime);
        will = new LastWill(context);
        commands.add(delivery);
        outbox = new Outbox(host.dataFolder().resolve("outbox"), host.carried(), context.nanoClock());
        reconnector = new Reconnector(settings, this::connect, context.nanoClock());
    }

    void start() {
        thread.start();
    }

    LinkSettings settings() {
        return settings;
    }

    void configure(LinkSettings changed) {
        settings = changed;
        wake();
    }

    void useGateway(@Nullable Gateway present) {
        gateway = present;
    }

    void useBroker(@Nullable LocalBroker present) {
        localBroker = present;
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** Returns when all is acknowledged or stored. */
    void stop() {
        stopping = true;
        wake();
        Threads.untilInterrupted(thread::join);
    }

    /** Empty from the moment that the settings ask for another connection. */
    Optional<Reconnector> reconnector() {
        return Optional.of(reconnector)
                .filter(current -> current.settings().route().equals(settings.route()));
    }

    private void run() {
        guarded(reconnector::advance); // connecting goes on while the outbox is read
        guarded(outbox::open);
        while (!stopping) {
            heartbeat.beat(STALLED_AFTER);
            guarded(this::step);
            guarded(() -> outbox.flushIfDue(settings.outboxBytes()));
            LockSupport.parkNanos(TICK.toNanos());
        }
        guarded(() -> hangUp(host.stopping() ? Optional.of("stopped") : Optional.empty()));
        commands.remove(delivery);
        clock.saveForSuccessor();
        int unstored = outbox.close(settings.outboxBytes());
        if (unstored > 0 && host.stopping()) {
            LOG.warn("{} messages are lost, since neither the broker nor the disk took them.", unstored);
        }
    }

    private void step() {
        LinkSettings wanted = settings;
        clock.observe();
        if (!reconnector.settings().route().equals(wanted.route())) {
            hangUp(Optional.of("reconfigured"));
            reconnector = new Reconnector(wanted, this::connect, context.nanoClock());
        } else if (session != null && will.isOutdated(wanted)) {
            hangUp(Optional.empty());
        }
        reconnector.advance();
        LinkSession current = currentSession();
        if (current != null) {
            commands.subscribe(current.connection(), wanted.topic(""));
            subscriptions.update(current.connection());
            if (!host.stopping()) {
                current.report(this::snapshot, wanted);
            }
            current.carry(wanted, clock);
            delivery.advance(current.connection(), wanted);
        }
    }

    private @Nullable LinkSession currentSession() {
        MqttConnection connection = reconnector.connection().orElse(null);
        LinkSession current = session;
        if (current != null && !current.connection().equals(connection)) {
            current.collect();
            current = null;
        }
        if (current == null && connection != null) {
            commands.forgetSubscriptions();
            delivery.newConnection();
            current = new LinkSession(connection, reconnector.settings(), outbox, summary, context);
        }
        session = current;
        return current;
    }

    /** Without a reason subscribers are told nothing, since the next connection is there in a moment. */
    private void hangUp(Optional<String> offlineReason) {
        LinkSettings old = reconnector.settings();
        Duration grace = offlineReason.isPresent() ? STOP_GRACE : SWAP_GRACE;
        LinkSession last = currentSession();
        if (last != null) {
            MqttConnection connection = last.connection();
            await(connection, grace.dividedBy(2), () -> {
                last.carry(settings, clock);
                return outbox.isEmpty();
            });
            offlineReason.ifPresent(reason -> connection.publish(
                    old.topic(Topics.STATUS), StatusJson.offline(old.gateway(), host, reason), true));
            await(connection, grace.dividedBy(2), () -> connection.pending() == 0);
            last.collect();
            if (offlineReason.isPresent() && connection.pending() > 0) {
                connection.fail("it is too slow"); // so that the will says offline in our stead
            }
        }
        session = null;
        reconnector.leave();
    }

    private void await(MqttConnection connection, Duration limit, BooleanSupplier done) {
        long startNanos = context.nanoClock().getAsLong();
        while (!done.getAsBoolean()
                && connection.isUp()
                && context.nanoClock().getAsLong() - startNanos < limit.toNanos()) {
            outbox.flushIfDue(settings.outboxBytes());
            LockSupport.parkNanos(TICK.toNanos() / 10);
        }
    }

    /** Reads the password and the certificates each time, so that renewed ones are taken up. */
    private MqttConnection connect(LinkSettings route) {
        LocalBroker local = localBroker;
        int localPort = ConnectionKeys.BROKER_PORT.get(route.all());
        if (!ConnectionKeys.URL.isSet(route.all()) && (local == null || !local.listensOn(localPort))) {
            throw new BadInputException("The embedded broker is not running on port " + localPort + ".");
        }
        BrokerEndpoint endpoint = BrokerEndpoint.read(route.all(), context.environment());
        MqttConnection connection =
                new MqttConnection(endpoint, route.clientId(), message -> hear(message, route), this::wake);
        will.giveTo(connection, route);
        return connection;
    }

    private void hear(IncomingMessage message, LinkSettings route) {
        commands.deliver(message, route.topic(""));
        subscriptions.deliver(message);
        Optional.ofNullable(session).ifPresent(current -> current.hear(message));
    }

    private StatusSnapshot snapshot() {
        OutboxState stored = outbox.state();
        List<String> warnings = new ArrayList<>(stored.warnings());
        reconnector.warning().ifPresent(warnings::add);
        delivery.fault().ifPresent(warnings::add);
        clock.warning().ifPresent(warnings::add);
        GatewayHealth health = GatewayHealth.of(gateway, link, HostReport.of(host));
        warnings.addAll(health.partProblems());
        return new StatusSnapshot(
                reconnector.settings().gateway(),
                host.run(),
                health,
                List.copyOf(host.bundles()),
                stored,
                warnings,
                SharedKeys.recording(settings.all()));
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
