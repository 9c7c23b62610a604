package pelorus.mqtt;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.link.CommandListener;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.client.MqttConnection;

/** Subscribes for the command listeners, and hands them their messages. Listeners may come and go on any thread. */
final class CommandRouter {
    private static final Logger LOG = LoggerFactory.getLogger(CommandRouter.class);

    private final List<CommandListener> listeners = new CopyOnWriteArrayList<>();
    private final Set<CommandListener> subscribed = new HashSet<>();

    void add(CommandListener listener) {
        listeners.add(listener);
    }

    synchronized void remove(CommandListener listener) {
        listeners.remove(listener);
        subscribed.remove(listener);
    }

    /** A new connection has no subscriptions. */
    synchronized void forgetSubscriptions() {
        subscribed.clear();
    }

    synchronized void subscribe(MqttConnection connection, String prefix) {
        for (CommandListener listener : listeners) {
            if (subscribed.add(listener)) {
                guarded(() -> {
                    String filter = prefix + listener.filter();
                    connection.subscribe(filter, allowed -> answered(listener, filter, allowed));
                });
            }
        }
    }

    void deliver(IncomingMessage message, String prefix) {
        if (message.retained() || !message.topic().startsWith(prefix)) {
            return;
        }
        String topic = message.topic().substring(prefix.length());
        for (CommandListener listener : listeners) {
            guarded(() -> {
                if (MqttTopic.isMatched(prefix + listener.filter(), message.topic())) {
                    listener.onCommand(topic, message.payload());
                }
            });
        }
    }

    private void answered(CommandListener listener, String filter, boolean allowed) {
        if (!allowed) {
            LOG.warn(
                    "The broker refuses a subscription to {}, so no command can arrive. Check its access rules.",
                    filter);
        } else if (listeners.contains(listener)) {
            guarded(listener::onConnected);
        }
    }

    /** Paho would end the connection over a listener's mistake. */
    private static void guarded(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("A command listener failed: {}", e.toString());
        }
    }
}
