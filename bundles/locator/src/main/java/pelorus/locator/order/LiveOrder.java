package pelorus.locator.order;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import pelorus.api.report.TrackEvent;
import pelorus.support.settings.Quoted;

/**
 * Holds live events until the other stations have reached their time. Time moves with the second foremost station, so
 * one wrong clock cannot run away with it, and two that catch up after an outage are still matched.
 */
public final class LiveOrder {
    private static final int MAX_EVENTS = 24_000;
    private static final int MAX_STREAMS = 256;

    /** A stream that has been silent for so long holds nobody back. */
    private static final double SILENT_S = 3;

    /** Nor does one that is so far behind. */
    private static final double MAX_LAG_S = 30;

    /** Gives a stream that has just begun, or come back, time to be noticed. */
    private static final double HOLD_S = 1;

    /** One run of one gateway. */
    private static final class Run {
        private final PriorityQueue<TimedEvent> waiting = new PriorityQueue<>(TimedEvent.BY_TIME);
        private final double startS;
        private double newestS = Double.NEGATIVE_INFINITY;
        private double heardS;

        Run(double startS) {
            this.startS = startS;
        }
    }

    private record Mark(double wallS, double timeS) {}

    private final Map<List<String>, Run> streams = new HashMap<>();
    private final Deque<Mark> marks = new ArrayDeque<>();
    private final Skips skips;
    private double releasedS = Double.NEGATIVE_INFINITY;
    private double sharedStartS;
    private int waiting;

    public LiveOrder(Skips skips) {
        this.skips = skips;
    }

    /** {@code wallS} is from a monotonic clock. */
    public void add(byte[] message, String topic, double wallS) {
        skips.parse(message, "one on " + Quoted.of(topic)).ifPresent(event -> {
            List<String> key = List.of(event.stamp().gateway(), event.stamp().run());
            if (!streams.containsKey(key) && streams.size() == MAX_STREAMS) {
                Run oldest = Collections.min(streams.values(), Comparator.comparingDouble(stream -> stream.heardS));
                oldest.waiting.forEach(lost -> skips.add(Skips.Cause.TOO_MANY, lost.event()));
                waiting -= oldest.waiting.size();
                streams.values().remove(oldest);
            }
            Run stream = streams.computeIfAbsent(key, unused -> new Run(startS(event, wallS)));
            TimedEvent timed = TimedEvent.of(event, stream.startS);
            stream.waiting.add(timed);
            stream.newestS = Math.max(stream.newestS, timed.timeS());
            stream.heardS = wallS;
            if (++waiting > MAX_EVENTS) {
                waiting--;
                skips.add(
                        Skips.Cause.LATE,
                        Collections.max(streams.values(), Comparator.comparingInt(each -> each.waiting.size()))
                                .waiting
                                .remove()
                                .event());
            }
        });
    }

    /** Streams that state no time start together. Once all have ended, the next ones start a new round. */
    private double startS(TrackEvent first, double wallS) {
        if (active(wallS).isEmpty() && (streams.isEmpty() || releasedS > Double.NEGATIVE_INFINITY)) {
            sharedStartS =
                    TimedEvent.startS(first).orElse(releasedS > Double.NEGATIVE_INFINITY ? releasedS + MAX_LAG_S : 0);
        }
        return sharedStartS;
    }

    /** Passes on what is due. Returns whether fewer than two stations are heard, and all that they sent is dealt with. */
    public boolean release(double wallS, Consumer<TimedEvent> sink) {
        double leaderS = streams.values().stream()
                .map(stream -> stream.newestS)
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .findFirst()
                .orElse(Double.NEGATIVE_INFINITY);
        List<Run> active = active(wallS);
        double reachedS = active.stream()
                .mapToDouble(stream -> stream.newestS)
                .filter(timeS -> timeS > leaderS - MAX_LAG_S)
                .reduce(leaderS, Math::min);
        marks.add(new Mark(wallS, reachedS));
        while (!marks.isEmpty() && marks.element().wallS() <= wallS - HOLD_S) {
            releasedS = Math.max(releasedS, Math.min(reachedS, marks.remove().timeS()));
        }
        List<TimedEvent> due = new ArrayList<>();
        for (Run stream : streams.values()) {
            while (!stream.waiting.isEmpty() && stream.waiting.element().timeS() <= releasedS) {
                due.add(stream.waiting.remove());
            }
        }
        waiting -= due.size();
        due.stream().sorted(TimedEvent.BY_TIME).forEach(sink);
        return active.size() < 2 && releasedS >= reachedS;
    }

    private List<Run> active(double wallS) {
        return streams.values().stream()
                .filter(stream -> wallS - stream.heardS < SILENT_S)
                .toList();
    }
}
