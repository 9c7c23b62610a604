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
import pelorus.api.link.LocalBroker;
import pelorus.api.report.Gateway;
import pelorus.host.Host;
import pelorus.mqtt.client.Connection;
import pelorus.mqtt.client.Endpoint;
import pelorus.mqtt.client.Incoming;
import pelorus.mqtt.outbox.Outbox;
import pelorus.mqtt.outbox.OutboxState;
import pelorus.support.keys.MqttKeys;
import pelorus.support.messages.Topics;

/** The link's one thread. Each step dials, reports, sends and stores as far as it can without waiting for the broker. */
final class LinkLoop {
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration SWAP_GRACE = Duration.ofMillis(250);
    private static final Duration STOP_GRACE = Duration.ofSeconds(2);
    private static final Logger LOG = LoggerFactory.getLogger(LinkLoop.class);

    final Outbox outbox;
    final Commands commands = new Commands();
    final Summary summary = new Summary();
    volatile LinkSettings settings;
    volatile @Nullable Gateway gateway;
    volatile @Nullable LocalBroker localBroker;

    private final Surroundings surroundings;
    private final Host host;
    private final Thread thread = new Thread(this::run, "pelorus-mqtt");
    private volatile Dialer dialer;
    private volatile @Nullable Session session;
    private volatile boolean stopping;
    private String loggedBug = "";

    LinkLoop(LinkSettings settings, Surroundings surroundings) {
        this.settings = settings;
        this.surroundings = surroundings;
        host = surroundings.host();
        outbox = new Outbox(host.dataFolder().resolve("outbox"), host.carried(), surroundings.nanoClock());
        dialer = new Dialer(settings, this::connect, surroundings.nanoClock());
    }

    void start() {
        thread.start();
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** Returns when all is acknowledged or stored. */
    void stop() {
        stopping = true;
        wake();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Empty from the moment that the settings ask for another connection. */
    Optional<Dialer> dialer() {
        return Optional.of(dialer).filter(current -> current.settings().route().equals(settings.route()));
    }

    private void run() {
        guarded(dialer::advance); // connecting goes on while the outbox is read
        guarded(outbox::open);
        while (!stopping) {
            guarded(this::step);
            guarded(() -> outbox.secure(settings.outboxBytes()));
            LockSupport.parkNanos(TICK.toNanos());
        }
        guarded(() -> hangUp(host.stopping() ? Optional.of("stopped") : Optional.empty()));
        int unstored = outbox.close(settings.outboxBytes());
        if (unstored > 0 && host.stopping()) {
            LOG.warn("{} messages are lost, since neither the broker nor the disk took them.", unstored);
        }
    }

    private void step() {
        LinkSettings wanted = settings;
        if (!dialer.settings().route().equals(wanted.route())) {
            hangUp(Optional.of("reconfigured"));
            dialer = new Dialer(wanted, this::connect, surroundings.nanoClock());
        }
        dialer.advance();
        Session current = currentSession();
        if (current != null) {
            commands.subscribe(current.connection(), wanted.topic(""));
            if (!host.stopping()) {
                current.report(this::condition, wanted);
            }
            current.carry();
        }
    }

    private @Nullable Session currentSession() {
        Connection connection = dialer.connection().orElse(null);
        Session current = session;
        if (current != null && !current.connection().equals(connection)) {
            current.collect();
            current = null;
        }
        if (current == null && connection != null) {
            commands.forgetSubscriptions();
            current = new Session(connection, dialer.settings(), outbox, summary, surroundings);
        }
        session = current;
        return current;
    }

    /** In a swap there is no reason, and subscribers are told nothing: the successor is there in a moment. */
    private void hangUp(Optional<String> offlineReason) {
        LinkSettings old = dialer.settings();
        Duration grace = offlineReason.isPresent() ? STOP_GRACE : SWAP_GRACE;
        Session last = currentSession();
        if (last != null) {
            Connection connection = last.connection();
            await(connection, grace.dividedBy(2), () -> {
                last.carry();
                return outbox.isEmpty();
            });
            offlineReason.ifPresent(reason -> connection.publish(
                    old.topic(Topics.STATUS), StatusJson.offline(old.gateway(), host.run(), reason), true));
            await(connection, grace.dividedBy(2), () -> connection.pending() == 0);
            last.collect();
            if (offlineReason.isPresent() && connection.pending() > 0) {
                connection.fail("it is too slow"); // so that the will says offline in our stead
            }
        }
        session = null;
        dialer.leave();
    }

    private void await(Connection connection, Duration limit, BooleanSupplier done) {
        long startNanos = surroundings.nanoClock().getAsLong();
        while (!done.getAsBoolean()
                && connection.isUp()
                && surroundings.nanoClock().getAsLong() - startNanos < limit.toNanos()) {
            outbox.secure(settings.outboxBytes());
            LockSupport.parkNanos(TICK.toNanos() / 10);
        }
    }

    /** Reads the password and the certificates each time, so that renewed ones are taken up. */
    private Connection connect(LinkSettings route) {
        LocalBroker local = localBroker;
        int localPort = MqttKeys.BROKER_PORT.get(route.all());
        if (!MqttKeys.URL.isSet(route.all()) && (local == null || !local.listensOn(localPort))) {
            throw new BadInputException("The embedded broker is not running on port " + localPort + ".");
        }
        Endpoint endpoint = Endpoint.read(route.all(), surroundings.environment());
        Connection connection = new Connection(endpoint, route.clientId(), message -> hear(message, route), this::wake);
        connection.setWill(route.topic(Topics.STATUS), StatusJson.offline(route.gateway(), host.run(), "lost"));
        return connection;
    }

    private void hear(Incoming message, LinkSettings route) {
        commands.deliver(message, route.topic(""));
        Optional.ofNullable(session).ifPresent(current -> current.hear(message));
    }

    private Condition condition() {
        OutboxState stored = outbox.state();
        List<String> warnings = new ArrayList<>(stored.warnings());
        dialer.warning().ifPresent(warnings::add);
        return new Condition(
                dialer.settings().gateway(),
                host.run(),
                Optional.ofNullable(gateway).map(Gateway::state),
                List.copyOf(host.bundles()),
                stored,
                warnings);
    }

    /** The gateway's only way to be reached must outlive a bug, or a moment without memory. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!e.toString().equals(loggedBug)) {
                loggedBug = e.toString();
                LOG.error("The MQTT link met an error, and goes on.", e);
            }
        }
    }
}
