package pelorus.protocol.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import pelorus.api.Settings;
import pelorus.protocol.keys.ConnectionKeys;
import pelorus.support.io.Backoff;
import pelorus.support.io.Threads;

/** A subscriber's connection to a broker. It comes back by itself, subscriptions and all, while it is being polled. For one thread. */
public final class BrokerSession implements AutoCloseable {
    private static final int MAX_WAITING_MESSAGES = 2048;
    private static final Duration POLL_STEP = Duration.ofMillis(100);

    private final BrokerEndpoint endpoint;
    private final Optional<String> clientId;
    private final List<String> filters;
    private final PrintWriter err;
    private final BlockingQueue<IncomingMessage> inbox = new ArrayBlockingQueue<>(MAX_WAITING_MESSAGES);
    private final Semaphore changes = new Semaphore(0);
    private final Backoff backoff = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(4));
    private MqttConnection connection;
    private boolean away;
    private long retryNanos;

    private BrokerSession(Settings settings, List<String> filters, PrintWriter err) {
        endpoint = BrokerEndpoint.read(settings, System.getenv());
        clientId = ConnectionKeys.CLIENT_ID.find(settings);
        this.filters = List.copyOf(filters);
        this.err = err;
        connection = newConnection();
    }

    /**
     * Returns once the filters are subscribed, or fails with the cause in a user's words.
     *
     * @param settings the {@code mqtt.*} keys; without a URL, loopback at {@code broker.port}
     * @param err where the loss and the return of the broker are told
     */
    public static BrokerSession open(Settings settings, List<String> filters, PrintWriter err)
            throws IOException, InterruptedException {
        BrokerSession session = new BrokerSession(settings, filters, err);
        if (!session.establish()) {
            session.close();
            throw new IOException("Cannot connect to the broker " + session.describeFailure());
        }
        return session;
    }

    /** The next message, or none after the wait. */
    public Optional<IncomingMessage> poll(Duration wait) throws InterruptedException {
        long endNanos = System.nanoTime() + wait.toNanos();
        while (true) {
            long leftNanos = endNanos - System.nanoTime();
            IncomingMessage message = inbox.poll(Math.min(leftNanos, POLL_STEP.toNanos()), NANOSECONDS);
            if (message != null || leftNanos <= 0) {
                return Optional.ofNullable(message);
            }
            recover();
        }
    }

    /** Sends with QoS 1 and waits for the broker's acknowledgement; false if the broker is away. */
    public boolean publish(String topic, byte[] payload) throws InterruptedException {
        recover();
        return connection.isUp() && await(connection.publish(topic, payload, false));
    }

    /** Has the broker send the retained messages of these filters, in their order. They stay subscribed, at QoS 0. */
    public void requestRetained(List<String> wanted) {
        connection.subscribe(wanted, 0, allowed -> {});
    }

    public boolean isConnected() {
        return connection.isUp();
    }

    public String broker() {
        return endpoint.url.toString();
    }

    @Override
    public void close() {
        connection.leave();
    }

    private MqttConnection newConnection() {
        String randomId =
                "pelorus-cli-" + Integer.toHexString(ThreadLocalRandom.current().nextInt());
        // A reader that falls behind holds the broker back, which then queues or drops by its own rules.
        Consumer<IncomingMessage> take = message -> Threads.untilInterrupted(() -> inbox.put(message));
        return new MqttConnection(endpoint, clientId.orElse(randomId), take, changes::release);
    }

    private boolean establish() throws InterruptedException {
        MqttConnection attempt = connection;
        attempt.open();
        if (!await(attempt::isUp)) {
            return false;
        }
        AtomicInteger unanswered = new AtomicInteger(filters.size());
        for (String filter : filters) {
            attempt.subscribe(List.of(filter), 1, allowed -> {
                if (allowed) {
                    unanswered.decrementAndGet();
                } else {
                    attempt.fail("it refuses a subscription to " + filter + ". Check its access rules");
                }
            });
        }
        return await(() -> unanswered.get() == 0 || inbox.remainingCapacity() == 0);
    }

    private void recover() throws InterruptedException {
        if (connection.isUp()) {
            return;
        }
        if (!away) {
            away = true;
            err.println("Lost the broker " + describeFailure() + " Trying again.");
        } else if (System.nanoTime() - retryNanos < 0) {
            return;
        } else {
            connection.close();
            connection = newConnection();
            if (establish()) {
                away = false;
                backoff.reset();
                err.println("Connected again.");
            }
        }
        retryNanos = System.nanoTime() + backoff.next().toNanos();
    }

    private boolean await(BooleanSupplier done) throws InterruptedException {
        long startNanos = System.nanoTime();
        while (!done.getAsBoolean() && connection.failure().isEmpty()) {
            if (System.nanoTime() - startNanos > MqttConnection.GREETING_TIMEOUT.toNanos()) {
                connection.fail("it does not answer");
            } else if (changes.tryAcquire(POLL_STEP.toMillis(), MILLISECONDS)) {
                changes.drainPermits();
            }
        }
        return done.getAsBoolean();
    }

    private String describeFailure() {
        return broker() + ": " + connection.failure().orElse("it does not answer") + ".";
    }
}
