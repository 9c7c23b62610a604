package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import pelorus.api.health.ListenerState;
import pelorus.api.report.ReportListener;
import pelorus.protocol.health.StallTimer;
import pelorus.support.io.Threads;

/**
 * One listener's reports, and the thread that delivers them. No other thread runs the listener's code or waits for it
 * without a limit. The queue outlasts a swap: it goes to the next listener of the same name.
 */
final class ListenerQueue {
    static final int CAPACITY = 4096;

    /** A listener that takes longer over one call is blocked, and nothing waits for it any more. */
    static final Duration BLOCKED_AFTER = Duration.ofSeconds(5);

    /** A listener that is away for longer has been removed, not swapped. */
    static final Duration MAX_ABSENCE = Duration.ofMinutes(1);

    /** From here on a recording waits, and spectra, which are large, are left out. */
    private static final int BEHIND = 64;

    private static final Duration DETACH_PATIENCE = Duration.ofMillis(500);

    final String name;
    private final PipelineStatus status;
    private final StallTimer call;
    private final StallTimer absence;
    private final Deque<Consumer<ReportListener>> reports = new ArrayDeque<>();
    private @Nullable ReportListener listener;
    private @Nullable Thread thread;
    private long finished;
    private long dropped;
    private long droppedInCall;
    private boolean wantsSpectrum;
    private boolean delivered;
    private boolean keptForEver;

    ListenerQueue(String name, long dropped, PipelineStatus status, LongSupplier nanoClock) {
        this.name = name;
        this.dropped = dropped;
        this.status = status;
        call = new StallTimer(nanoClock);
        absence = new StallTimer(nanoClock);
        absence.start();
    }

    synchronized void attach(ReportListener arrived) {
        listener = arrived;
        absence.stop();
        delivered = false;
        askIfIdle();
        thread = Threads.daemon("listener-" + name, () -> deliverTo(arrived));
        thread.start();
    }

    /** Lets the listener take what is waiting now, and finish its call. One that does not is interrupted and left. */
    void detach() throws InterruptedException {
        Thread leaving;
        synchronized (this) {
            long wanted = finished + reports.size() + (call.isRunning() ? 1 : 0);
            long endNanos = System.nanoTime() + DETACH_PATIENCE.toNanos();
            while (finished < wanted && !isBlocked() && endNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, endNanos - System.nanoTime());
            }
            leaving = Objects.requireNonNull(thread);
            listener = null;
            thread = null;
            wantsSpectrum = false;
            call.stop();
            absence.start();
            notifyAll();
        }
        leaving.join(2 * DETACH_PATIENCE.toMillis());
        leaving.interrupt();
        status.clearFailure(name);
    }

    synchronized boolean serves(@Nullable ReportListener other) {
        return Objects.equals(listener, other);
    }

    /** With no room the oldest is dropped, since a fresh bearing is worth more. */
    synchronized void offer(Consumer<ReportListener> report) {
        if (reports.size() == CAPACITY) {
            reports.remove();
            droppedInCall++;
            status.listenerOverflowed(name, ++dropped);
        }
        reports.add(report);
        notifyAll();
    }

    synchronized boolean wantsSpectrum() {
        return wantsSpectrum && reports.size() < BEHIND;
    }

    /** Whether it is far behind, and may yet catch up. */
    synchronized boolean isWorthWaitingFor() {
        return reports.size() >= BEHIND && !absence.hasLasted(BLOCKED_AFTER) && !isBlocked();
    }

    /** How many reports it is behind, not counting those that it lost before its present call. */
    synchronized long lag() {
        return listener == null || isBlocked() ? 0 : reports.size() + droppedInCall + (call.isRunning() ? 1 : 0);
    }

    synchronized boolean isBusy() {
        return listener != null && (call.isRunning() || !reports.isEmpty()) && !isBlocked();
    }

    /** Whether the listener says that it has passed everything on, or is blocked and never will. */
    synchronized boolean isDelivered() {
        if (listener == null) {
            return reports.isEmpty();
        }
        if (isBlocked() || (!isBusy() && delivered)) {
            return true;
        }
        askIfIdle();
        return false;
    }

    /** Whether nobody takes its reports at the moment. */
    synchronized boolean isAway() {
        return listener == null || call.hasLasted(DETACH_PATIENCE);
    }

    synchronized void keepForEver() {
        keptForEver = true;
    }

    synchronized boolean isAbandoned() {
        return !keptForEver && absence.hasLasted(MAX_ABSENCE);
    }

    synchronized ListenerState state() {
        return new ListenerState(name, reports.size(), dropped, isBlocked(), status.failureOf(name));
    }

    /** A listener is asked what it wants, and whether it is done, after each report: so it gets an empty one. */
    private void askIfIdle() {
        if (!isBusy()) {
            offer(target -> {});
        }
    }

    private boolean isBlocked() {
        return call.hasLasted(BLOCKED_AFTER);
    }

    private void deliverTo(ReportListener target) {
        for (Consumer<ReportListener> report = next(); report != null; report = next()) {
            try {
                report.accept(target);
                finish(target.wantsSpectrum(), target.delivered());
            } catch (RuntimeException | Error bug) {
                status.noteFailure(name, "The listener " + name + " failed: " + bug, bug);
                finish(false, false);
            }
        }
    }

    /** Null once this thread's listener has left. */
    private synchronized @Nullable Consumer<ReportListener> next() {
        while (isMine() && reports.isEmpty()) {
            try {
                wait();
            } catch (InterruptedException byTheListener) {
                LoggerFactory.getLogger(ListenerQueue.class).debug("The listener {} interrupted its thread.", name);
            }
        }
        if (!isMine()) {
            return null;
        }
        call.start();
        droppedInCall = 0;
        return reports.remove();
    }

    private synchronized void finish(boolean nowWantsSpectrum, boolean nowDelivered) {
        if (isMine()) {
            call.stop();
            finished++;
            wantsSpectrum = nowWantsSpectrum;
            delivered = nowDelivered;
            notifyAll();
        }
    }

    private boolean isMine() {
        return Thread.currentThread().equals(thread);
    }
}
