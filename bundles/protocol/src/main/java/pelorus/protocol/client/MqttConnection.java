package pelorus.protocol.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import pelorus.support.io.Threads;

/**
 * One attempt to reach a broker, with a clean session. Once it has failed it stays failed: make a new one. Any thread
 * may call it, and only the two ways to end it wait.
 */
public final class MqttConnection implements AutoCloseable {
    /** Callers keep {@link #pending} well below this. */
    public static final int MAX_PENDING = 512;

    public static final Duration GREETING_TIMEOUT = Duration.ofSeconds(20);

    private static final int SUBSCRIPTION_REFUSED = 0x80;
    // Paho logs failures that we report in better words. The field keeps the level from being collected.
    private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

    private final BrokerEndpoint endpoint;
    private final Consumer<IncomingMessage> onMessage;
    private final Runnable onChange;
    private final PahoThreads threads = new PahoThreads();
    private final BrokerSocket socket;
    private final MqttAsyncClient client;
    private final MqttConnectOptions options = new MqttConnectOptions();
    private final Deque<IMqttToken> unacknowledged = new ArrayDeque<>();
    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
    private volatile boolean greeted;
    private volatile boolean givenUp;

    /** Both callbacks run on Paho's threads; {@code onChange} follows each answer and the failure. */
    public MqttConnection(
            BrokerEndpoint endpoint, String clientId, Consumer<IncomingMessage> onMessage, Runnable onChange) {
        PAHO_LOG.setLevel(Level.OFF);
        this.endpoint = endpoint;
        this.onMessage = onMessage;
        this.onChange = onChange;
        try {
            socket = new BrokerSocket(endpoint);
            client = new MqttAsyncClient(
                    BrokerSocket.STAND_IN_URL,
                    clientId,
                    new MemoryPersistence(),
                    new ScheduledExecutorPingSender(threads),
                    threads);
        } catch (IOException | MqttException e) {
            throw new IllegalStateException("Paho refused to make a client", e);
        }
        client.setCallback(new Events());
        options.setSocketFactory(socket.asFactory());
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setMaxInflight(MAX_PENDING);
        options.setKeepAliveInterval((int) endpoint.keepAlive.toSeconds());
        endpoint.user.ifPresent(options::setUserName);
        endpoint.password.ifPresent(password -> options.setPassword(password.toCharArray()));
    }

    /** What the broker shall publish, retained, if the connection ends without {@link #leave}. */
    public void setWill(String topic, byte[] payload) {
        options.setWill(topic, payload, 1, true);
    }

    /** Starts connecting. The caller gives up after {@link #GREETING_TIMEOUT}. */
    public void open() {
        attempt(() -> client.connect(options, null, whenAnswered(token -> greeted = true)));
    }

    public boolean isUp() {
        return greeted && failure().isEmpty();
    }

    /** Whether the broker accepted it, whatever has happened since. */
    public boolean wasGreeted() {
        return greeted;
    }

    /** Words that follow the broker's address and a colon. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure.get());
    }

    /** Sends with QoS 1. The result tells, whenever it is asked, whether the broker has acknowledged the message. */
    public BooleanSupplier publish(String topic, byte[] payload, boolean retained) {
        try {
            IMqttToken token = client.publish(topic, payload, 1, retained);
            synchronized (unacknowledged) {
                pending();
                unacknowledged.add(token);
            }
            return () -> token.isComplete() && token.getException() == null;
        } catch (MqttException e) {
            fail(e);
            return () -> false;
        }
    }

    /** Sends with QoS 0. */
    public void publishQos0(String topic, byte[] payload) {
        attempt(() -> client.publish(topic, payload, 0, false));
    }

    /** Messages that the broker has yet to acknowledge. */
    public int pending() {
        synchronized (unacknowledged) {
            while (!unacknowledged.isEmpty() && unacknowledged.element().isComplete()) {
                unacknowledged.remove();
            }
            return unacknowledged.size();
        }
    }

    /** Paho frees an acknowledged message's place on its callback thread, which can lag far behind {@link #pending}. */
    public boolean hasRoom() {
        return isUp() && client.getInFlightMessageCount() < MAX_PENDING / 2;
    }

    /** Subscribes in one packet, and tells {@code onAnswer} whether the broker allows the first filter. */
    public void subscribe(List<String> filters, int qos, Consumer<Boolean> onAnswer) {
        attempt(() -> client.subscribe(
                filters.toArray(String[]::new),
                filters.stream().mapToInt(filter -> qos).toArray(),
                null,
                whenAnswered(token -> onAnswer.accept(token.getGrantedQos()[0] != SUBSCRIPTION_REFUSED))));
    }

    public void unsubscribe(String filter) {
        attempt(() -> client.unsubscribe(filter));
    }

    /** Gives the connection up, for a cause of the caller's. */
    public void fail(String cause) {
        if (failure.get() == null) {
            givenUp = true;
        }
        end(cause);
    }

    /** Whether the caller ended it, and not the broker or the line. */
    public boolean wasGivenUp() {
        return givenUp;
    }

    private void end(String cause) {
        failure.compareAndSet(null, cause);
        socket.cut();
        onChange.run();
    }

    /** Says goodbye, so that the broker forgets the will, and closes. */
    public void leave() {
        if (isUp()) {
            attempt(() -> client.disconnect(0).waitForCompletion(500));
        }
        close();
    }

    /** Cuts the line, and waits a moment for the threads. Only one that waits for a name server can take longer. */
    @Override
    public void close() {
        fail("the connection was closed");
        threads.shutdown();
        Threads.untilInterrupted(() -> threads.awaitTermination(150, MILLISECONDS));
    }

    private interface PahoCall {
        void run() throws MqttException;
    }

    private void attempt(PahoCall call) {
        try {
            call.run();
        } catch (MqttException e) {
            fail(e);
        }
    }

    private void fail(Throwable cause) {
        end(FailureCauses.of(cause, greeted, endpoint.url.tls()));
    }

    private IMqttActionListener whenAnswered(Consumer<IMqttToken> action) {
        return new IMqttActionListener() {
            @Override
            public void onSuccess(IMqttToken token) {
                action.accept(token);
                onChange.run();
            }

            @Override
            public void onFailure(IMqttToken token, Throwable cause) {
                fail(cause);
            }
        };
    }

    private final class Events implements MqttCallback {
        @Override
        public void connectionLost(Throwable cause) {
            fail(cause);
        }

        @Override
        public void messageArrived(String topic, MqttMessage message) {
            onMessage.accept(new IncomingMessage(topic, message.getPayload(), message.isRetained()));
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {
            onChange.run();
        }
    }
}
