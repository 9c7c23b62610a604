package pelorus.api.subscription;

import java.util.function.BiConsumer;

/** What the {@link pelorus.api.link.Link} service also is, unless it comes from the MQTT bundle of release 1 or 2. */
public interface Subscriptions {
    /** One filter, which is subscribed anew after each connect. */
    interface Subscription extends AutoCloseable {
        /** Whether the broker has refused it on the present connection. */
        boolean isRefused();

        @Override
        void close();
    }

    /**
     * Subscribes with QoS 0, so that these messages do not queue up in front of the gateway's commands.
     *
     * @param filter a whole topic filter, not one relative to the gateway's prefix
     * @param sink takes the topic and payload of each message that is not retained. It must not block.
     * @throws IllegalArgumentException if the filter is not valid
     */
    Subscription subscribe(String filter, BiConsumer<String, byte[]> sink);
}
