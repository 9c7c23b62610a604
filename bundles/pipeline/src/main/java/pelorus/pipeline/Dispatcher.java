package pelorus.pipeline;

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

/** Puts each report into every listener's queue, in one order. Sending never waits for a listener. */
final class Dispatcher {
    private static final Duration FLUSH_PATIENCE = Duration.ofSeconds(1);

    private final PipelineStatus status;
    private final LongSupplier nanoClock;
    private final List<ListenerQueue> queues = new CopyOnWriteArrayList<>();

    /** It keeps reports for the listeners that an earlier pipeline knew, and goes on counting their losses. */
    Dispatcher(Map<String, Long> droppedByName, PipelineStatus status, LongSupplier nanoClock) {
        this.status = status;
        this.nanoClock = nanoClock;
        droppedByName.forEach((name, dropped) -> queues.add(new ListenerQueue(name, dropped, status, nanoClock)));
    }

    void add(ReportListener listener) {
        String name = listener.name();
        synchronized (this) {
            ListenerQueue queue = queues.stream()
                    .filter(vacant -> vacant.name.equals(name) && vacant.serves(null))
                    .findFirst()
                    .orElseGet(() -> new ListenerQueue(name, 0, status, nanoClock));
            queue.attach(listener);
            if (!queues.contains(queue)) {
                queues.add(queue);
            }
        }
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

    boolean anyWantsSpectrum() {
        return queues.stream().anyMatch(ListenerQueue::wantsSpectrum);
    }

    /** The spectrum goes only to those who ask for it, right after its detection. */
    synchronized void send(Detection detection, Optional<AngularSpectrum> spectrum) {
        List<ListenerQueue> watchers =
                queues.stream().filter(ListenerQueue::wantsSpectrum).toList();
        send(listener -> listener.onDetection(detection));
        spectrum.ifPresent(levels -> watchers.forEach(queue -> queue.offer(listener -> listener.onSpectrum(levels))));
    }

    boolean anyIsWorthWaitingFor() {
        return queues.stream().anyMatch(ListenerQueue::isWorthWaitingFor);
    }

    /** How many reports the slowest listener is behind. */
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
    }

    List<ListenerState> states() {
        return queues.stream().map(ListenerQueue::state).toList();
    }

    private synchronized boolean anyIsBusy() {
        return queues.stream().anyMatch(ListenerQueue::isBusy);
    }
}
