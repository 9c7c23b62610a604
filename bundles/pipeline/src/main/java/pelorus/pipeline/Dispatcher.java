package pelorus.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.health.ListenerState;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.messages.TrackJson;

/** Puts each report into every listener's queue, in one order. Sending never waits for a listener. */
final class Dispatcher {
    /** The listener that takes reports off the gateway. */
    static final String MQTT = "mqtt";

    /** By then what that listener has taken is with the broker or in the outbox. */
    private static final Duration STORED_AFTER = Duration.ofSeconds(2);

    private static final Duration FLUSH_PATIENCE = Duration.ofSeconds(1);

    private final PipelineStatus status;
    private final LongSupplier nanoClock;
    private final List<ListenerQueue> queues = new CopyOnWriteArrayList<>();
    private Optional<Spool> spool = Optional.empty();
    private long mqttBehindNanos;

    /** It keeps reports for the listeners that an earlier pipeline knew, and goes on counting their losses. */
    Dispatcher(Map<String, Long> droppedByName, PipelineStatus status, LongSupplier nanoClock) {
        this.status = status;
        this.nanoClock = nanoClock;
        droppedByName.forEach((name, dropped) -> queues.add(new ListenerQueue(name, dropped, status, nanoClock)));
    }

    /** From now on the MQTT listener is waited for without limit, and first gets what the spool holds. */
    synchronized void spoolTo(Spool file) {
        spool = Optional.of(file);
        ListenerQueue queue = vacantQueue(MQTT);
        queue.keepForEver();
        file.read().forEach(queue::offer);
        mqttBehindNanos = nanoClock.getAsLong();
    }

    synchronized void add(ReportListener listener) {
        vacantQueue(listener.name()).attach(listener);
    }

    void remove(ReportListener listener) throws InterruptedException {
        for (ListenerQueue queue : queues) {
            if (queue.serves(listener)) {
                queue.detach();
            }
        }
    }

    synchronized void send(Consumer<ReportListener> report) {
        queues.removeIf(ListenerQueue::isAbandoned);
        queues.forEach(queue -> queue.offer(report));
    }

    synchronized void send(TrackEvent event) {
        spool(Topics.TRACKS, () -> TrackJson.bytes(event));
        send(listener -> listener.onTrack(event));
    }

    boolean anyWantsSpectrum() {
        return queues.stream().anyMatch(ListenerQueue::wantsSpectrum);
    }

    /** The spectrum goes only to those who ask for it, right after its detection. */
    synchronized void send(Detection detection, Optional<AngularSpectrum> spectrum) {
        List<ListenerQueue> watchers =
                queues.stream().filter(ListenerQueue::wantsSpectrum).toList();
        spool(Topics.DETECTIONS, () -> DetectionJson.bytes(detection));
        send(listener -> listener.onDetection(detection));
        spectrum.ifPresent(levels -> watchers.forEach(queue -> queue.offer(listener -> listener.onSpectrum(levels))));
    }

    boolean anyIsWorthWaitingFor() {
        return queues.stream().anyMatch(ListenerQueue::isWorthWaitingFor);
    }

    /** How many reports the slowest listener is behind, of those that are not blocked. */
    long lag() {
        return queues.stream().mapToLong(ListenerQueue::lag).max().orElse(0);
    }

    /** Under the lock, so that no listener can publish between the look at one queue and at the next. */
    synchronized boolean allDelivered() {
        queues.removeIf(ListenerQueue::isAbandoned);
        return queues.stream().filter(queue -> !queue.isDelivered()).count() == 0; // each is asked, not just the first
    }

    /** Gives the listeners a moment to take what is waiting, and what they publish meanwhile. */
    void flush() throws InterruptedException {
        long endNanos = System.nanoTime() + FLUSH_PATIENCE.toNanos();
        while (anyIsBusy() && endNanos - System.nanoTime() > 0) {
            Thread.sleep(1);
        }
        settleSpool();
    }

    List<ListenerState> states() {
        return queues.stream().map(ListenerQueue::state).toList();
    }

    private ListenerQueue vacantQueue(String name) {
        return queues.stream()
                .filter(vacant -> vacant.name.equals(name) && vacant.serves(null))
                .findFirst()
                .orElseGet(() -> {
                    ListenerQueue queue = new ListenerQueue(name, 0, status, nanoClock);
                    queues.add(queue);
                    return queue;
                });
    }

    private void spool(String topic, Supplier<byte[]> message) {
        spool.ifPresent(file -> {
            if (anyMqtt(ListenerQueue::isAway)) {
                mqttBehindNanos = nanoClock.getAsLong();
                file.add(topic, message.get());
            } else if (anyMqtt(ListenerQueue::isWorthWaitingFor)) {
                mqttBehindNanos = nanoClock.getAsLong();
            } else if (nanoClock.getAsLong() - mqttBehindNanos > STORED_AFTER.toNanos()) {
                file.clear();
            }
        });
    }

    /** The MQTT bundle stores what it has when it stops, which is after the pipeline. */
    private synchronized void settleSpool() {
        if (!anyMqtt(queue -> queue.isAway() || queue.isBusy())) {
            spool.ifPresent(Spool::clear);
        }
        spool.ifPresent(Spool::catchUp);
    }

    private boolean anyMqtt(Predicate<ListenerQueue> condition) {
        return queues.stream().anyMatch(queue -> queue.name.equals(MQTT) && condition.test(queue));
    }

    private synchronized boolean anyIsBusy() {
        return queues.stream().anyMatch(ListenerQueue::isBusy);
    }
}
