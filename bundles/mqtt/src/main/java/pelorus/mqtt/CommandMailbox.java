package pelorus.mqtt;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.link.CommandListener;
import pelorus.support.io.Threads;

/** One command listener, called on a thread of its own. So one that blocks cannot keep a package from the updater. */
final class CommandMailbox {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    /** What does not fit is dropped; {@code push} sends again. */
    private static final int MAX_WAITING = 32;

    private static final Duration BLOCKED_AFTER = Duration.ofSeconds(5);

    final CommandListener listener;
    private final ThreadPoolExecutor executor = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(MAX_WAITING),
            job -> Threads.daemon("commands", job),
            new ThreadPoolExecutor.DiscardPolicy());
    private volatile OptionalLong callNanos = OptionalLong.empty();

    CommandMailbox(CommandListener listener) {
        this.listener = listener;
    }

    void answered(String filter, boolean allowed) {
        if (allowed) {
            post(listener::onConnected);
        } else {
            LOG.warn(
                    "The broker refuses a subscription to {}, so no command can arrive. Check its access rules.",
                    filter);
        }
    }

    void deliver(String topic, byte[] payload) {
        post(() -> listener.onCommand(topic, payload));
    }

    private void post(Runnable call) {
        executor.execute(() -> {
            callNanos = OptionalLong.of(System.nanoTime());
            try {
                call.run();
            } catch (RuntimeException | Error e) {
                LOG.warn("A command listener failed: {}", e.toString());
            } finally {
                callNanos = OptionalLong.empty();
            }
        });
    }

    boolean isBlocked() {
        return callNanos.stream().anyMatch(sinceNanos -> System.nanoTime() - sinceNanos > BLOCKED_AFTER.toNanos());
    }

    void close() {
        executor.shutdownNow();
    }
}
