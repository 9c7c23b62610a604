package pelorus.locator.order;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;

/**
 * A track's event, on the time scale of the whole site.
 *
 * @param timeS of the middle of its frame: since 1970, or else since the recordings began. It runs on where the site's
 *     clocks are set back.
 */
public record TimedEvent(double timeS, TrackEvent event) {
    static final Comparator<TimedEvent> BY_TIME = Comparator.comparingDouble(TimedEvent::timeS);

    /** {@code startS} is when its stream began, in case it states no time. */
    static TimedEvent of(TrackEvent event, double startS) {
        FrameStamp stamp = event.stamp();
        return new TimedEvent(
                stamp.time().map(TimedEvent::seconds).orElse(startS + stamp.offsetS()) + stamp.durationS() / 2, event);
    }

    /** How far the site's time scale is ahead of the time that it states, if it states one. */
    public Optional<Double> shiftS() {
        return event.stamp().time().map(time -> timeS - of(event, 0).timeS());
    }

    /** When its stream began, if it tells. */
    static Optional<Double> startS(TrackEvent event) {
        return event.stamp().time().map(time -> seconds(time) - event.stamp().offsetS());
    }

    private static double seconds(Instant time) {
        return (double) time.getEpochSecond() + time.getNano() / 1e9;
    }
}
