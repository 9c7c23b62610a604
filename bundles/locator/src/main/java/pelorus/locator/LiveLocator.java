package pelorus.locator;

import java.time.Duration;
import java.util.List;
import pelorus.locator.order.LiveOrder;
import pelorus.locator.order.Skips;
import pelorus.protocol.client.BrokerSession;
import pelorus.protocol.messages.Topics;

/** Feeds a {@link Locator} from a broker. For one thread. */
public final class LiveLocator {
    public static final List<String> FILTERS = List.of(Topics.prefix("+") + Topics.TRACKS);

    private static final Duration TURN = Duration.ofMillis(250);

    private final LiveOrder order;
    private final Locator locator;

    public LiveLocator(Skips skips, Locator locator) {
        order = new LiveOrder(skips);
        this.locator = locator;
    }

    /** Takes the messages of a quarter of a second, and solves what is due. */
    public void turn(BrokerSession session) throws InterruptedException {
        long endNanos = System.nanoTime() + TURN.toNanos();
        for (long leftNanos = TURN.toNanos(); leftNanos > 0; leftNanos = endNanos - System.nanoTime()) {
            session.poll(Duration.ofNanos(leftNanos))
                    .filter(message -> !message.retained())
                    .ifPresent(message -> order.add(message.payload(), message.topic(), System.nanoTime() / 1e9));
        }
        if (order.release(System.nanoTime() / 1e9, locator::accept)) {
            locator.finish();
        }
    }
}
