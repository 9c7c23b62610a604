package pelorus.locator.order;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import pelorus.api.report.FrameStamp;
import pelorus.api.report.TrackEvent;
import pelorus.protocol.messages.TrackJson;
import pelorus.support.settings.Quoted;

/** Counts the events that are of no use, by cause, and says each cause once. */
public final class Skips {
    private static final int MAX_BYTES = 16 << 10;
    private static final int MAX_NAME_CHARACTERS = 128;
    private static final int MAX_ALIASES = 16;

    /** 30,000 years; a time beyond it has too few digits left for seconds. */
    private static final double MAX_TIME_S = 1e12;

    private final Map<Cause, Long> counts = new EnumMap<>(Cause.class);
    private final Consumer<String> notes;

    /** Why an event is skipped. */
    public enum Cause {
        MALFORMED("malformed", "Give the track events of a gateway or of 'analyze --tracks --json'."),
        NO_STATION("without a station", "Set station.position and station.axis on each gateway."),
        UNSET_CLOCK("from an unset clock", "Give each gateway the time, by NTP or GPS."),
        WRONG_CLOCK("from a clock that disagrees with the others", "Give each gateway the time, by NTP or GPS."),
        OTHER_SITE(
                "from another site",
                "Give all stations station.position within 200 km of each other, or all station.position.m."),
        LATE("late or repeated", "If that lasts, check the gateways' clocks."),
        TOO_MANY(
                "beyond the limits",
                "The locator takes 64 stations with 64 tracks each; give a larger site several brokers.");

        private final String words;
        private final String cure;

        Cause(String words, String cure) {
            this.words = words;
            this.cure = cure;
        }
    }

    public Skips(Consumer<String> notes) {
        this.notes = notes;
    }

    public void add(Cause cause, String detail) {
        if (counts.merge(cause, 1L, Long::sum) == 1) {
            notes.accept("Skipping events that are " + cause.words + ", first " + detail.replaceAll("\\p{Cc}", "?")
                    + ". " + cause.cure);
        }
    }

    public void add(Cause cause, TrackEvent event) {
        String first = counts.containsKey(cause) ? "" : Quoted.of(event.stamp().gateway());
        add(cause, "one of " + first);
    }

    /** Empty while none has been skipped. */
    public Optional<String> summary() {
        return counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().words)
                .reduce((one, two) -> one + ", " + two)
                .map(all -> "Skipped events: " + all + ".");
    }

    /** The event in a message, if the locator can use it. */
    Optional<TrackEvent> parse(byte[] message, String where, Consumer<TrackEvent> ofUnsetClock) {
        try {
            if (message.length > MAX_BYTES) {
                throw new IOException("it is too long");
            }
            TrackEvent event = TrackJson.parse(message);
            if (!isSane(event)) {
                throw new IOException("a value is out of range");
            }
            if (event.station().isEmpty()) {
                add(Cause.NO_STATION, event);
            } else if (new String(message, UTF_8).contains("\"clock\":\"unset\"")) {
                add(Cause.UNSET_CLOCK, event);
                ofUnsetClock.accept(event);
            } else {
                return Optional.of(event);
            }
        } catch (IOException e) {
            add(Cause.MALFORMED, where + " (" + e.getMessage() + ")");
        }
        return Optional.empty();
    }

    private static boolean isSane(TrackEvent event) {
        FrameStamp stamp = event.stamp();
        return event.angleDeg() >= 0
                && event.angleDeg() <= 180
                && event.stdDeg() >= 0
                && event.stdDeg() <= 360
                && event.bearingDeg() >= 0
                && event.bearingDeg() <= 360
                && event.bearingStdDeg() >= 0
                && event.bearingStdDeg() <= 360
                && Math.abs(event.bearingRateDegPerS()) < 1e6
                && event.ageS() >= 0
                && Math.abs(event.rateDegPerS()) < 1e6
                && event.aliasesDeg().size() <= MAX_ALIASES
                && stamp.durationS() >= 0
                && Math.abs(TimedEvent.of(event, 0).timeS()) < MAX_TIME_S
                && Math.abs(stamp.offsetS()) < MAX_TIME_S
                && stamp.gateway().length() + stamp.run().length() <= MAX_NAME_CHARACTERS;
    }
}
