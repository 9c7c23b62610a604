package pelorus.locator.order;

import static pelorus.locator.order.StationClock.MAX_LAG_S;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.messages.Topics;
import pelorus.support.settings.Quoted;

/**
 * Holds live events until the other stations have reached their time. Time moves with the second foremost station, so
 * two that catch up after an outage are still matched. The site's time is the one that most stations' clocks agree on.
 * A station that is far from it is left out, and when it is set back the events' time scale runs on.
 */
public final class LiveOrder {
    /** Three seconds of the largest site, at four events a second for each track. */
    private static final int MAX_EVENTS = 50_000;

    /** A smaller site has room for a backlog. */
    private static final int BACKLOG_EVENTS = 24_000;

    private static final int MAX_STREAMS = 256;
    private static final int MAX_WARNINGS = 8;

    /** A stream that has been silent for so long holds nobody back. */
    private static final double SILENT_S = 3;

    /** Gives a stream that has just begun, or come back, time to be noticed. */
    private static final double HOLD_S = 1;

    /** A time that falls by more has been set back, or its events are being sent again. */
    private static final double STEP_BACK_S = 2;

    /** So long without any message draws a note. A broker that hides a topic may accept the subscription to it. */
    private static final double UNHEARD_S = 60;

    private static final String NO_TRACKS = "The locator has received no tracks. Unless no source has been heard yet,"
            + " check that the gateways use this broker and have tracker.enabled on, and that its access rules let the"
            + " locator read " + Topics.prefix("+") + Topics.TRACKS + ".";

    /** The events of one gateway, through all its runs. If they state no time, those of one run. */
    private static final class Sender {
        private final PriorityQueue<TimedEvent> waiting = new PriorityQueue<>(TimedEvent.BY_TIME);
        private final StationClock clock;
        private final double startS;
        private Optional<TrackEvent> last = Optional.empty();
        private double newestS = Double.NEGATIVE_INFINITY;
        private double heardS = Double.NEGATIVE_INFINITY;

        Sender(String gateway, double startS) {
            clock = new StationClock(gateway);
            this.startS = startS;
        }
    }

    private record Mark(double wallS, double timeS) {}

    private final Map<List<String>, Sender> streams = new LinkedHashMap<>();
    private final Deque<Mark> marks = new ArrayDeque<>();
    private final Skips skips;
    private double releasedS = Double.NEGATIVE_INFINITY;
    private double siteLeadS = Double.NaN;
    private double shiftS;
    private double sharedStartS;
    private int waiting;
    private double firstWallS = Double.POSITIVE_INFINITY;
    private double listenedS;
    private boolean heard;

    public LiveOrder(Skips skips) {
        this.skips = skips;
    }

    /** {@code wallS} is from a monotonic clock. */
    public void add(byte[] message, String topic, double wallS) {
        heard = true;
        skips.parse(
                        message,
                        "one on " + Quoted.of(topic),
                        unset -> streamOf(unset, wallS).clock.hearUnset(wallS))
                .ifPresent(event -> add(event, wallS));
    }

    private void add(TrackEvent event, double wallS) {
        Sender stream = streamOf(event, wallS);
        TimedEvent timed = TimedEvent.of(event, stream.startS);
        if (timed.timeS() < stream.newestS - STEP_BACK_S) {
            drop(stream, later -> later.timeS() > timed.timeS(), Skips.Cause.LATE);
            stream.newestS = timed.timeS();
        }
        if (event.stamp().time().isPresent()) {
            stream.clock.hear(timed.timeS() + event.stamp().durationS() / 2, wallS);
        }
        stream.waiting.add(timed);
        stream.newestS = Math.max(stream.newestS, timed.timeS());
        stream.heardS = wallS;
        stream.last = Optional.of(event);
        if (++waiting > capacity()) {
            waiting--;
            Sender fullest = Collections.max(streams.values(), Comparator.comparingInt(each -> each.waiting.size()));
            skips.add(Skips.Cause.LATE, fullest.waiting.remove().event());
        }
    }

    private int capacity() {
        return Math.max(BACKLOG_EVENTS, Math.min(MAX_EVENTS, MAX_EVENTS * streams.size() / 64));
    }

    private Sender streamOf(TrackEvent event, double wallS) {
        FrameStamp stamp = event.stamp();
        List<String> key = List.of(stamp.gateway(), stamp.time().isPresent() ? "" : stamp.run());
        if (!streams.containsKey(key) && streams.size() == MAX_STREAMS) {
            Sender oldest = Collections.min(streams.values(), Comparator.comparingDouble(stream -> stream.heardS));
            drop(oldest, all -> true, Skips.Cause.TOO_MANY);
            streams.values().remove(oldest);
        }
        return streams.computeIfAbsent(key, unused -> new Sender(stamp.gateway(), startS(event, wallS)));
    }

    private void drop(Sender stream, Predicate<TimedEvent> which, Skips.Cause cause) {
        stream.waiting.stream().filter(which).forEach(lost -> skips.add(cause, lost.event()));
        waiting -= stream.waiting.size();
        stream.waiting.removeIf(which);
        waiting += stream.waiting.size();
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
        firstWallS = Math.min(firstWallS, wallS);
        listenedS = wallS - firstWallS;
        judgeClocks(wallS);
        followStepBack(wallS);
        double leaderS = trusted()
                .map(stream -> stream.newestS)
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .findFirst()
                .orElse(Double.NEGATIVE_INFINITY);
        List<Sender> active = active(wallS);
        // With the room running out, to wait for one station would cost the events of all.
        double patienceS = waiting < capacity() * 3 / 4 ? MAX_LAG_S : 0;
        double reachedS = active.stream()
                .mapToDouble(stream -> stream.newestS)
                .filter(timeS -> timeS > leaderS - patienceS)
                .reduce(leaderS, Math::min);
        marks.add(new Mark(wallS, reachedS));
        while (!marks.isEmpty() && marks.element().wallS() <= wallS - HOLD_S) {
            releasedS = Math.max(releasedS, Math.min(reachedS, marks.remove().timeS()));
        }
        List<TimedEvent> due = new ArrayList<>();
        for (Sender stream : streams.values()) {
            if (stream.clock.isLeftOut()) { // until it is named, the judgement may yet change
                boolean named = stream.clock.warning().isPresent() && stream.clock.isSteady();
                drop(stream, event -> named || event.timeS() <= releasedS, Skips.Cause.WRONG_CLOCK);
            }
            while (!stream.waiting.isEmpty() && stream.waiting.element().timeS() <= releasedS) {
                TimedEvent next = stream.waiting.remove();
                due.add(new TimedEvent(next.timeS() + shiftS, next.event()));
            }
        }
        waiting -= due.size();
        due.stream().sorted(TimedEvent.BY_TIME).forEach(sink);
        return active.size() < 2 && releasedS >= reachedS;
    }

    /** The last event of each gateway that has been heard since then, whether or not it has been passed on. */
    public List<TrackEvent> lastEvents(double sinceWallS) {
        Map<String, TrackEvent> byGateway = new LinkedHashMap<>();
        streams.values().stream()
                .filter(stream -> stream.heardS >= sinceWallS)
                .flatMap(stream -> stream.last.stream())
                .forEach(event -> byGateway.put(event.stamp().gateway(), event));
        return List.copyOf(byGateway.values());
    }

    /** Present while no track at all has come. That is no fault, since the site may be quiet. */
    public Optional<String> silence() {
        return heard || listenedS < UNHEARD_S ? Optional.empty() : Optional.of(NO_TRACKS);
    }

    /** A sentence for each station whose clock is wrong, up to a few. */
    public List<String> warnings() {
        return streams.values().stream()
                .flatMap(stream -> stream.clock.warning().stream())
                .limit(MAX_WARNINGS)
                .toList();
    }

    private void judgeClocks(double wallS) {
        List<StationClock> voters = streams.values().stream()
                .map(stream -> stream.clock)
                .filter(clock -> clock.isRecent(wallS) && clock.isSteady())
                .toList();
        siteLeadS = StationClock.elect(voters, siteLeadS)
                .map(clock -> clock.timeS(0))
                .orElse(siteLeadS);
        streams.values().forEach(stream -> stream.clock.judge(siteLeadS, voters, wallS));
    }

    /** Goes back far enough for any station that lags. The shift grows by as much, so the time passed on never falls. */
    private void followStepBack(double wallS) {
        trusted()
                .map(stream -> stream.clock)
                .filter(clock -> clock.isRecent(wallS))
                .sorted(Comparator.comparingDouble(clock -> -clock.timeS(wallS)))
                .skip(1)
                .findFirst()
                .filter(clock -> clock.isSteady() && clock.timeS(wallS) < releasedS - STEP_BACK_S)
                .ifPresent(clock -> {
                    double stepS = releasedS - (clock.timeS(wallS) - MAX_LAG_S);
                    releasedS -= stepS;
                    shiftS += stepS;
                    marks.clear();
                });
    }

    private Stream<Sender> trusted() {
        return streams.values().stream().filter(stream -> !stream.clock.isLeftOut());
    }

    private List<Sender> active(double wallS) {
        return trusted().filter(stream -> wallS - stream.heardS < SILENT_S).toList();
    }
}
