package pelorus.pipeline;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.health.ListenerState;
import pelorus.api.report.Detection;
import pelorus.api.report.ReportListener;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.messages.DetectionJson;
import pelorus.protocol.messages.Topics;
import pelorus.protocol.messages.TrackJson;
import pelorus.support.io.Threads;

/** Puts each report into every listener's queue, in one order. Sending never waits for a listener. */
final class Dispatcher {
    /** The listener that takes reports off the gateway. */
    static final String MQTT = "mqtt";

    private static final Duration FLUSH_PATIENCE = Duration.ofSeconds(1);

    private final PipelineStatus status;
    private final LongSupplier nanoClock;
    private final List<ListenerQueue> queues = new CopyOnWriteArrayList<>();
    private Optional<Spool> spool = Optional.empty();

    /** It keeps reports for the listeners that an earlier pipeline knew, and goes on counting their losses. */
    Dispatcher(Map<String, Long> droppedByName, PipelineStatus status, LongSupplier nanoClock) {
        this.status = status;
        this.nanoClock = nanoClock;
        droppedByName.forEach((name, dropped) -> queues.add(new ListenerQueue(name, dropped, status, nanoClock)));
    }

    synchronized void spoolTo(Path file) {
        spool = Optional.of(new Spool(file, vacantQueue(MQTT)));
    }

    synchronized void add(ReportListener listener) {
        vacantQueue(listener.name()).attach(listener);
    }

    /** Returns when the listener has taken what was waiting for it, or soon if it does not. */
    void remove(ReportListener listener) {
        for (ListenerQueue queue : queues) {
            if (queue.serves(listener)) {
                Threads.untilInterrupted(queue::detach);
            }
        }
    }

    synchronized void send(Consumer<ReportListener> report) {
        queues.removeIf(ListenerQueue::isAbandoned);
        queues.forEach(queue -> queue.offer(report));
    }

    synchronized void send(TrackEvent event) {
        spool.ifPresent(file -> file.offer(Topics.TRACKS, () -> TrackJson.bytes(event)));
        send(listener -> listener.onTrack(event));
    }

    boolean anyWantsSpectrum() {
        return queues.stream().anyMatch(ListenerQueue::wantsSpectrum);
    }

    /** The spectrum goes only to those who ask for it, right after its detection. */
    synchronized void send(Detection detection, Optional<AngularSpectrum> spectrum) {
        List<ListenerQueue> watchers =
                queues.stream().filter(ListenerQueue::wantsSpectrum).toList();
        spool.ifPresent(file -> file.offer(Topics.DETECTIONS, () -> DetectionJson.bytes(detection)));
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
        synchronized (this) {
            spool.ifPresent(Spool::settle);
        }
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

    private synchronized boolean anyIsBusy() {
        return queues.stream().anyMatch(ListenerQueue::isBusy);
    }
}
