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
import pelorus.protocol.health.StallVital;

/** Subscribes for the command listeners, and hands them their messages. Listeners may come and go on any thread. */
final class CommandRouter {
    private static final Logger LOG = LoggerFactory.getLogger(CommandRouter.class);

    private final List<CommandMailbox> mailboxes = new CopyOnWriteArrayList<>();
    private final Set<CommandMailbox> subscribed = new HashSet<>();

    void add(CommandListener listener) {
        try {
            CommandMailbox mailbox = new CommandMailbox(listener);
            MqttTopic.validate(mailbox.filter, true);
            mailboxes.add(mailbox);
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("A command listener has no valid filter: {}", e.toString());
        }
    }

    synchronized void remove(CommandListener listener) {
        List<CommandMailbox> leaving = mailboxes.stream()
                .filter(mailbox -> mailbox.listener.equals(listener))
                .toList();
        mailboxes.removeAll(leaving);
        leaving.forEach(subscribed::remove);
        leaving.forEach(CommandMailbox::close);
    }

    /** A new connection has no subscriptions. */
    synchronized void forgetSubscriptions() {
        subscribed.clear();
    }

    synchronized void subscribe(MqttConnection connection, String prefix) {
        for (CommandMailbox mailbox : mailboxes) {
            if (subscribed.add(mailbox)) {
                String filter = prefix + mailbox.filter;
                connection.subscribe(filter, allowed -> answered(mailbox, filter, allowed));
            }
        }
    }

    void deliver(IncomingMessage message, String prefix) {
        if (message.retained() || !message.topic().startsWith(prefix)) {
            return;
        }
        String topic = message.topic().substring(prefix.length());
        for (CommandMailbox mailbox : mailboxes) {
            if (matches(prefix + mailbox.filter, message.topic())) {
                mailbox.post(listener -> listener.onCommand(topic, message.payload()));
            }
        }
    }

    StallVital vital() {
        return new StallVital(
                "command listener",
                false,
                () -> mailboxes.stream()
                        .filter(CommandMailbox::isBlocked)
                        .map(mailbox -> "The listener for the commands on " + mailbox.filter + " is blocked.")
                        .findFirst());
    }

    private static void answered(CommandMailbox mailbox, String filter, boolean allowed) {
        if (allowed) {
            mailbox.post(CommandListener::onConnected);
        } else {
            LOG.warn(
                    "The broker refuses a subscription to {}, so no command can arrive. Check its access rules.",
                    filter);
        }
    }

    /** Paho would end the connection over a topic that it finds invalid. */
    private static boolean matches(String filter, String topic) {
        try {
            return MqttTopic.isMatched(filter, topic);
        } catch (IllegalArgumentException invalid) {
            return false;
        }
    }
}
