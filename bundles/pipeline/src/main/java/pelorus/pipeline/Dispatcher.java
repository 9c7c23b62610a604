package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.report.ReportListener;

/** Hands each report to every listener, in order, and keeps the reports of one that is away for a swap. */
final class Dispatcher {
    static final int MAX_HELD_REPORTS = 4096;

    /** A listener that is away for longer has been removed, not swapped. */
    static final Duration MAX_ABSENCE = Duration.ofSeconds(60);

    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private record Backlog(long sinceNanos, Deque<Consumer<ReportListener>> reports) {}

    private final Status status;
    private final LongSupplier nanoClock;
    private final Map<ReportListener, String> present = new LinkedHashMap<>();
    private final Map<String, Backlog> absent = new HashMap<>();
    private final Deque<Consumer<ReportListener>> pending = new ArrayDeque<>();
    private boolean dispatching;

    Dispatcher(Status status, LongSupplier nanoClock) {
        this.status = status;
        this.nanoClock = nanoClock;
    }

    /** Keeps reports for listeners that an earlier pipeline knew, and that are not here yet. */
    synchronized void expect(Collection<String> names) {
        names.stream()
                .filter(name -> !present.containsValue(name))
                .forEach(name -> absent.putIfAbsent(name, new Backlog(nanoClock.getAsLong(), new ArrayDeque<>())));
    }

    synchronized List<String> names() {
        return Stream.concat(present.values().stream(), absent.keySet().stream())
                .distinct()
                .toList();
    }

    synchronized void add(ReportListener listener) {
        String name = listener.name();
        present.put(listener, name);
        Backlog backlog = absent.remove(name);
        if (backlog != null) {
            dispatching = true;
            backlog.reports().forEach(report -> call(listener, name, report));
            dispatching = false;
            drain();
        }
    }

    synchronized void remove(ReportListener listener) {
        String name = present.remove(listener);
        if (name != null) {
            status.listenerWorks(name);
            expect(List.of(name));
        }
    }

    /** A report that a listener sends while it is being called follows the one in hand. */
    synchronized void send(Consumer<ReportListener> report) {
        pending.add(report);
        if (!dispatching) {
            drain();
        }
    }

    /** For what is of use only now, and only to those who ask for it. */
    synchronized void sendToWatchers(Consumer<ReportListener> report) {
        present.forEach((listener, name) -> {
            if (holds(listener, ReportListener::wantsSpectrum)) {
                call(listener, name, report);
            }
        });
    }

    synchronized boolean anyWantsSpectrum() {
        return present.keySet().stream().anyMatch(listener -> holds(listener, ReportListener::wantsSpectrum));
    }

    synchronized boolean allDelivered() {
        forgetRemoved();
        return absent.values().stream().allMatch(backlog -> backlog.reports().isEmpty())
                && present.keySet().stream().allMatch(listener -> holds(listener, ReportListener::delivered));
    }

    private void drain() {
        dispatching = true;
        forgetRemoved();
        while (!pending.isEmpty()) {
            Consumer<ReportListener> report = pending.remove();
            present.forEach((listener, name) -> call(listener, name, report));
            absent.forEach((name, backlog) -> hold(name, backlog, report));
        }
        dispatching = false;
    }

    private void hold(String name, Backlog backlog, Consumer<ReportListener> report) {
        if (backlog.reports().size() == MAX_HELD_REPORTS) {
            backlog.reports().remove();
        } else if (backlog.reports().size() == MAX_HELD_REPORTS - 1) {
            LOG.warn("{} reports are waiting for {}; from now on the oldest are dropped.", MAX_HELD_REPORTS, name);
        }
        backlog.reports().add(report);
    }

    private void forgetRemoved() {
        long nowNanos = nanoClock.getAsLong();
        absent.values().removeIf(backlog -> nowNanos - backlog.sinceNanos() > MAX_ABSENCE.toNanos());
    }

    private void call(ReportListener listener, String name, Consumer<ReportListener> report) {
        try {
            report.accept(listener);
        } catch (RuntimeException | Error e) {
            status.listenerFailed(name, e);
        }
    }

    private boolean holds(ReportListener listener, Predicate<ReportListener> question) {
        try {
            return question.test(listener);
        } catch (RuntimeException | Error e) {
            status.listenerFailed(String.valueOf(present.get(listener)), e);
            return false;
        }
    }
}
