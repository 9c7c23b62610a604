package pelorus.locator;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pelorus.locator.map.SiteView;
import pelorus.locator.order.LiveOrder;
import pelorus.locator.order.Skips;
import pelorus.protocol.client.IncomingMessage;
import pelorus.protocol.messages.Topics;

/** Feeds a {@link Locator} from a broker. For one thread. */
public final class LiveLocator {
    public static final String FILTER = Topics.prefix("+") + Topics.TRACKS;

    private static final Duration TURN = Duration.ofMillis(250);

    private final LiveOrder order;
    private final Locator locator;

    /** Where the messages come from. */
    @FunctionalInterface
    public interface Feed {
        /** The next message, or none after the wait. */
        Optional<IncomingMessage> poll(Duration wait) throws InterruptedException;
    }

    public LiveLocator(Skips skips, Locator locator) {
        order = new LiveOrder(skips);
        this.locator = locator;
    }

    /** Takes the messages of a quarter of a second, and solves what is due. */
    public void turn(Feed feed) throws InterruptedException {
        long endNanos = System.nanoTime() + TURN.toNanos();
        for (long leftNanos = TURN.toNanos(); leftNanos > 0; leftNanos = endNanos - System.nanoTime()) {
            feed.poll(Duration.ofNanos(leftNanos))
                    .filter(message -> !message.retained())
                    .ifPresent(message -> order.add(message.payload(), message.topic(), System.nanoTime() / 1e9));
        }
        if (order.release(System.nanoTime() / 1e9, locator::accept)) {
            locator.finish();
        }
    }

    /** With each station once, where it last said that it stands. A single one shows too. */
    SiteView view() {
        return locator.view(order.lastEvents(System.nanoTime() / 1e9 - Site.FORGOTTEN_S));
    }

    /** Present while no track at all has come. */
    public Optional<String> silence() {
        return order.silence();
    }

    /** A sentence for each station whose clock is wrong. */
    public List<String> warnings() {
        return order.warnings();
    }
}
