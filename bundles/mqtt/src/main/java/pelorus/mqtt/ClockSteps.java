package pelorus.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pelorus.api.report.FrameStamp;
import pelorus.protocol.messages.Envelope;
import pelorus.support.swap.SwapState;

/**
 * Notes where the wall clock was set, by comparing it with the monotonic one, and mends the times of the messages that
 * waited meanwhile. A recording's own times lie outside the spans that the clock ran through, and stay. Thread-safe.
 */
final class ClockSteps {
    /** A board without a battery starts in 1970, in 2000, or on the day that its system was built. */
    private static final int EARLIEST_SET_YEAR = 2025;

    private static final long EARLIEST_SET_MS = startOfYearMs(EARLIEST_SET_YEAR);
    /** No digital recording is older, so such a time is wrong whichever run or release wrote it. */
    private static final long EARLIEST_RECORDED_MS = startOfYearMs(1980);

    private static final long LEAST_STEP_MS = 2000;
    private static final int MAX_SPANS = 16;
    private static final Pattern STAMP = Pattern.compile(
            "\"run\":\"([^\"]*)\",\"seq\":(\\d{1,18}),(\"time\":\"([^\"]+)\"(,\"clock\":\"unset\")?),\"offset_s\":[^,]+,\"duration_s\":([\\d.E-]+)");
    private static final Pattern BEGAN = Pattern.compile("(?<=\"began\":\")[^\"]+");

    private static final SwapState<List<Span>> SWAP_STATE = new SwapState<>(
            "mqtt.clock",
            1,
            entries -> entries.get("spans").orElse("").lines().map(Span::parse).toList(),
            (entries, spans) ->
                    entries.put("spans", spans.stream().map(Span::text).collect(Collectors.joining("\n"))));

    /** A time, in monotonic milliseconds, in which the wall clock was {@code aheadMs} ahead of those. */
    private record Span(long aheadMs, long fromMs, long toMs, long lastSeq) {
        static Span parse(String text) {
            long[] numbers =
                    Stream.of(text.split(" ", -1)).mapToLong(Long::parseLong).toArray();
            return new Span(numbers[0], numbers[1], numbers[2], numbers[3]);
        }

        String text() {
            return aheadMs + " " + fromMs + " " + toMs + " " + lastSeq;
        }

        boolean contains(long wallMs) {
            return wallMs - aheadMs > fromMs - LEAST_STEP_MS && wallMs - aheadMs < toMs + LEAST_STEP_MS;
        }
    }

    private final LinkEnvironment context;
    private final List<Span> earlier = new ArrayList<>();
    private Span present;

    ClockSteps(LinkEnvironment context) {
        this.context = context;
        earlier.addAll(SWAP_STATE.load(context.host().carried()));
        long nowMs = monotonicMs();
        present = earlier.isEmpty()
                ? new Span(context.clock().millis() - nowMs, nowMs, nowMs, -1)
                : earlier.remove(earlier.size() - 1);
    }

    /** Call it often: a step is placed between two calls. */
    synchronized void observe() {
        long nowMs = monotonicMs();
        long aheadMs = context.clock().millis() - nowMs;
        if (monotonicMs() - nowMs > LEAST_STEP_MS / 10) {
            return; // a pause between the two readings would look like a step
        }
        Span extended = new Span(present.aheadMs, present.fromMs, nowMs, present.lastSeq);
        if (Math.abs(aheadMs - present.aheadMs) < LEAST_STEP_MS) {
            present = extended;
        } else {
            earlier.add(extended);
            earlier.subList(0, Math.max(0, earlier.size() - MAX_SPANS)).clear();
            present = new Span(aheadMs, present.toMs, nowMs, present.lastSeq);
        }
    }

    synchronized Optional<String> warning() {
        return isSet()
                ? Optional.empty()
                : Optional.of("The gateway's clock is not set, so the times of its messages are wrong.");
    }

    /** For a new message. The mark is stored with it, and so outlasts a restart, which the spans do not. */
    synchronized byte[] marked(byte[] message, FrameStamp stamp) {
        observe();
        if (stamp.run().equals(context.host().run())) {
            present = new Span(present.aheadMs, present.fromMs, present.toMs, stamp.seq());
        }
        boolean mayBeWrong = stamp.time()
                .filter(time -> time.toEpochMilli() < EARLIEST_SET_MS)
                .isPresent();
        return mayBeWrong ? revised(message, false) : message;
    }

    /** For a message that is being sent. */
    synchronized byte[] corrected(byte[] message) {
        return revised(message, isSet());
    }

    synchronized void saveForSuccessor() {
        SWAP_STATE.save(context.host().carried(), spans().toList());
    }

    private byte[] revised(byte[] message, boolean correct) {
        String text = new String(message, ISO_8859_1);
        Matcher stamp = STAMP.matcher(text);
        // With no step and a likely year there is nothing to mend. Parsing each time would keep much code compiled.
        if (!stamp.find() || (earlier.isEmpty() && stamp.group(4).compareTo(String.valueOf(EARLIEST_SET_YEAR)) > 0)) {
            return message;
        }
        long startMs = Instant.parse(stamp.group(4)).toEpochMilli();
        // The pipeline reads the clock at a frame's end.
        long endMs = startMs + Math.round(1e3 * Double.parseDouble(stamp.group(6)));
        Optional<Span> span = stamp.group(1).equals(context.host().run())
                ? spanOf(endMs, Long.parseLong(stamp.group(2)))
                : Optional.empty();
        long stepMs = span.map(then -> present.aheadMs - then.aheadMs).orElse(0L);
        String fields;
        String rest = text.substring(stamp.end(3));
        if (correct && Math.abs(stepMs) >= LEAST_STEP_MS) {
            fields = fields(startMs + stepMs, "corrected");
            rest = BEGAN.matcher(rest)
                    .replaceFirst(
                            began -> Envelope.time(Instant.parse(began.group()).plusMillis(stepMs)));
        } else if (startMs < (span.isPresent() ? EARLIEST_SET_MS : EARLIEST_RECORDED_MS)) {
            fields = fields(startMs, "unset");
        } else {
            return message;
        }
        return (text.substring(0, stamp.start(3)) + fields + rest).getBytes(ISO_8859_1);
    }

    /** A clock that was set back shows some times twice, and then the frame's number decides. */
    private Optional<Span> spanOf(long wallMs, long seq) {
        List<Span> fitting = spans().filter(span -> span.contains(wallMs)).toList();
        return fitting.stream()
                .filter(span -> seq <= span.lastSeq)
                .findFirst()
                .or(() -> fitting.stream().reduce((older, newer) -> newer));
    }

    private Stream<Span> spans() {
        return Stream.concat(earlier.stream(), Stream.of(present));
    }

    private static String fields(long timeMs, String clock) {
        return "\"time\":\"" + Envelope.time(Instant.ofEpochMilli(timeMs)) + "\",\"clock\":\"" + clock + "\"";
    }

    private boolean isSet() {
        return present.aheadMs + present.toMs >= EARLIEST_SET_MS;
    }

    private long monotonicMs() {
        return Math.floorDiv(context.nanos(), 1_000_000);
    }

    private static long startOfYearMs(int year) {
        return TimeUnit.DAYS.toMillis(LocalDate.ofYearDay(year, 1).toEpochDay());
    }
}
