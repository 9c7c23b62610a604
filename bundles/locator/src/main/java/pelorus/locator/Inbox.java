package pelorus.locator;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import pelorus.protocol.client.IncomingMessage;

/** Messages on their way from the gateway's connection, which must never wait, to the locator's thread. */
final class Inbox implements LiveLocator.Feed {
    /** About a second of the largest site. */
    private static final int MAX_BYTES = 8 << 20;

    private static final int OVERHEAD_BYTES = 100;

    private final BlockingQueue<IncomingMessage> messages = new LinkedBlockingQueue<>();
    private final Semaphore freeBytes = new Semaphore(MAX_BYTES);
    private final AtomicBoolean overflowed = new AtomicBoolean();

    void offer(String topic, byte[] payload) {
        IncomingMessage message = new IncomingMessage(topic, payload, false);
        if (freeBytes.tryAcquire(bytesOf(message))) {
            messages.add(message);
        } else {
            overflowed.set(true);
        }
    }

    @Override
    public Optional<IncomingMessage> poll(Duration wait) throws InterruptedException {
        Optional<IncomingMessage> message = Optional.ofNullable(messages.poll(wait.toNanos(), NANOSECONDS));
        message.ifPresent(taken -> freeBytes.release(bytesOf(taken)));
        return message;
    }

    /** Whether messages have been dropped since the last call. */
    boolean hasOverflowed() {
        return overflowed.getAndSet(false);
    }

    private static int bytesOf(IncomingMessage message) {
        return message.topic().length() + message.payload().length + OVERHEAD_BYTES;
    }
}
