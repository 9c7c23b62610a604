package pelorus.broker;

import io.moquette.broker.SessionRegistry.EnqueuedMessage;
import io.moquette.broker.SessionRegistry.PublishedMessage;
import io.netty.channel.Channel;
import io.netty.util.AttributeKey;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The messages that wait for one subscriber. Moquette 0.17 has no bound on them, so a slow one would fill the heap. */
@SuppressWarnings("serial") // never serialized
final class SubscriberQueue extends ConcurrentLinkedQueue<EnqueuedMessage> {
    private static final long MAX_BYTES = 4 << 20;

    /** For a message's topic, and the objects around it. */
    private static final int OVERHEAD_BYTES = 400;

    private final AtomicLong bytes = new AtomicLong();
    private boolean told;

    /** For a client that has connected. Its session has no messages unless it has been here before. */
    static void installFor(Channel client) {
        Object connection = client.attr(AttributeKey.valueOf("connection")).get();
        Object holder = Internals.get(Internals.get(connection, "bindedSession"), "sessionQueue");
        if (!(Internals.get(holder, "queue") instanceof SubscriberQueue)) {
            Internals.set(holder, "queue", new SubscriberQueue());
        }
    }

    /** When it is full, new messages are dropped, as Mosquitto drops them. */
    @Override
    public boolean add(EnqueuedMessage message) {
        if (!(message instanceof PublishedMessage) || bytes.get() < MAX_BYTES) {
            bytes.addAndGet(bytesOf(message));
            return super.add(message);
        }
        message.release();
        if (!told) {
            told = true;
            LoggerFactory.getLogger(SubscriberQueue.class)
                    .warn(
                            "A subscriber of the embedded broker is 4 MB behind, and loses messages until it catches up.");
        }
        return false;
    }

    @Override
    public @Nullable EnqueuedMessage poll() {
        EnqueuedMessage message = super.poll();
        bytes.addAndGet(-bytesOf(message));
        return message;
    }

    private static int bytesOf(@Nullable EnqueuedMessage message) {
        return message instanceof PublishedMessage published
                ? published.getPayload().capacity() + OVERHEAD_BYTES
                : 0;
    }
}
