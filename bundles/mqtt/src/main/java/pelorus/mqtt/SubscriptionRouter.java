package pelorus.mqtt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pelorus.api.subscription.Subscriptions;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.client.MqttConnection;

/** Keeps the connection subscribed to the filters of other bundles, and hands them their messages. Thread-safe. */
final class SubscriptionRouter implements Subscriptions {
    private final List<Route> routes = new CopyOnWriteArrayList<>();
    private final Map<String, AtomicBoolean> refusedByFilter = new HashMap<>();
    private @Nullable MqttConnection connection;

    private final class Route implements Subscription {
        private final String filter;
        private final BiConsumer<String, byte[]> sink;

        Route(String filter, BiConsumer<String, byte[]> sink) {
            this.filter = filter;
            this.sink = sink;
        }

        @Override
        public boolean isRefused() {
            synchronized (SubscriptionRouter.this) {
                return refusedByFilter.getOrDefault(filter, new AtomicBoolean()).get();
            }
        }

        @Override
        public void close() {
            routes.remove(this);
        }
    }

    @Override
    public Subscription subscribe(String filter, BiConsumer<String, byte[]> sink) {
        MqttTopic.validate(filter, true);
        Route route = new Route(filter, sink);
        routes.add(route);
        return route;
    }

    /** Subscribes what is new, and unsubscribes what nobody wants any more. */
    synchronized void update(MqttConnection current) {
        if (!current.equals(connection)) {
            connection = current;
            refusedByFilter.clear();
        }
        List<String> wanted = routes.stream().map(route -> route.filter).toList();
        refusedByFilter.keySet().stream()
                .filter(filter -> !wanted.contains(filter))
                .forEach(current::unsubscribe);
        refusedByFilter.keySet().retainAll(wanted);
        for (String filter : wanted) {
            AtomicBoolean refused = new AtomicBoolean();
            if (refusedByFilter.putIfAbsent(filter, refused) == null) {
                current.subscribe(List.of(filter), 0, allowed -> refused.set(!allowed));
            }
        }
    }

    /** Paho would end the connection over an exception. */
    void deliver(IncomingMessage message) {
        for (Route route : routes) {
            try {
                if (!message.retained() && MqttTopic.isMatched(route.filter, message.topic())) {
                    route.sink.accept(message.topic(), message.payload());
                }
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(SubscriptionRouter.class).debug("A subscriber failed.", e);
            }
        }
    }
}
