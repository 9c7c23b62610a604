package pelorus.mqtt;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.link.CommandListener;
import pelorus.api.subscription.Subscriptions.Subscription;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.client.MqttConnection;
import pelorus.protocol.health.StallTimer;
import pelorus.protocol.health.StallVital;
import pelorus.support.io.Threads;

/** Keeps the connection subscribed for other bundles, and hands them their messages. They may come and go on any thread. */
final class Router {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    /** For each command listener. What does not fit is dropped; {@code push} sends again. */
    private static final int MAX_WAITING = 32;

    private static final Duration BLOCKED_AFTER = Duration.ofSeconds(5);

    private final List<Route> routes = new CopyOnWriteArrayList<>();
    private final Set<String> subscribed = new HashSet<>();
    private volatile String prefix = "";

    /** The route of a command listener has a mailbox, QoS 1, and a filter below the gateway's prefix. */
    private final class Route implements Subscription {
        private final String filter;
        private final BiConsumer<String, byte[]> sink;
        private final @Nullable Mailbox mailbox;
        private volatile boolean refused;
        private boolean requested;

        Route(String filter, BiConsumer<String, byte[]> sink, @Nullable Mailbox mailbox) {
            MqttTopic.validate(filter, true);
            this.filter = filter;
            this.sink = sink;
            this.mailbox = mailbox;
        }

        String wholeFilter() {
            return mailbox == null ? filter : prefix + filter;
        }

        void request(MqttConnection connection) {
            requested = true;
            refused = false;
            connection.subscribe(List.of(wholeFilter()), mailbox == null ? 0 : 1, allowed -> {
                refused = !allowed;
                if (mailbox != null && allowed) {
                    mailbox.post(mailbox.listener::onConnected);
                } else if (mailbox != null) {
                    LOG.warn(
                            "The broker refuses a subscription to {}, so no command can arrive. Check its access rules.",
                            wholeFilter());
                }
            });
        }

        @Override
        public boolean isRefused() {
            return refused;
        }

        @Override
        public void close() {
            routes.remove(this);
            if (mailbox != null) {
                mailbox.executor.shutdownNow();
            }
        }
    }

    /** One command listener, called on a thread of its own. So one that blocks cannot keep a package from the updater. */
    private static final class Mailbox {
        final CommandListener listener;
        final StallTimer call = new StallTimer(System::nanoTime);
        final ThreadPoolExecutor executor = new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MAX_WAITING),
                job -> Threads.daemon("commands", job),
                new ThreadPoolExecutor.DiscardPolicy());

        Mailbox(CommandListener listener) {
            this.listener = listener;
        }

        void deliver(String topic, byte[] payload) {
            post(() -> listener.onCommand(topic, payload));
        }

        void post(Runnable job) {
            executor.execute(() -> {
                call.start();
                try {
                    job.run();
                } catch (RuntimeException | Error e) {
                    LOG.warn("A command listener failed: {}", e.toString());
                } finally {
                    call.stop();
                }
            });
        }
    }

    Subscription subscribe(String filter, BiConsumer<String, byte[]> sink) {
        Route route = new Route(filter, sink, null);
        routes.add(route);
        return route;
    }

    void add(CommandListener listener) {
        try {
            Mailbox mailbox = new Mailbox(listener);
            routes.add(new Route(
                    listener.filter(),
                    (topic, payload) -> mailbox.deliver(topic.substring(prefix.length()), payload),
                    mailbox));
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("A command listener has no valid filter: {}", e.toString());
        }
    }

    void remove(CommandListener listener) {
        routes.stream()
                .filter(route -> route.mailbox != null && route.mailbox.listener.equals(listener))
                .forEach(Route::close);
    }

    /** A new connection has no subscriptions. For the link's thread. */
    void newConnection(String gatewayPrefix) {
        prefix = gatewayPrefix;
        subscribed.clear();
        routes.forEach(route -> route.requested = false);
    }

    /** Subscribes what is new, and unsubscribes what nobody wants any more. For the link's thread. */
    void update(MqttConnection connection) {
        List<String> wanted = routes.stream().map(Route::wholeFilter).toList();
        subscribed.stream().filter(filter -> !wanted.contains(filter)).forEach(connection::unsubscribe);
        subscribed.retainAll(wanted);
        for (Route route : routes) {
            if (!route.requested) {
                subscribed.add(route.wholeFilter());
                route.request(connection);
            }
        }
    }

    /** Paho would end the connection over an exception, such as its own for a topic that it finds invalid. */
    void deliver(IncomingMessage message) {
        for (Route route : routes) {
            try {
                if (!message.retained() && MqttTopic.isMatched(route.wholeFilter(), message.topic())) {
                    route.sink.accept(message.topic(), message.payload());
                }
            } catch (RuntimeException e) {
                LOG.debug("A subscriber failed.", e);
            }
        }
    }

    StallVital vital() {
        return new StallVital(
                "command listener",
                false,
                () -> routes.stream()
                        .filter(route -> route.mailbox != null && route.mailbox.call.hasLasted(BLOCKED_AFTER))
                        .map(route -> "The listener for the commands on " + route.filter + " is blocked.")
                        .findFirst());
    }
}
