package pelorus.locator.order;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import pelorus.api.report.TrackEvent;
import pelorus.support.io.TextFiles;

/** Merges files of JSON lines by time. Within a window of many events, their order does not matter. */
public final class EventFiles {
    private static final int MAX_LINE_CHARACTERS = 32 << 10;
    private static final int HEAP_BYTES_PER_EVENT = 2000;
    private static final int MAX_WINDOW = 500_000;

    private final String name;
    private final Reader in;
    private final Skips skips;
    private long line;
    private Optional<TrackEvent> next = Optional.empty();

    private EventFiles(String name, InputStream bytes, Skips skips) throws IOException {
        this.name = name;
        this.skips = skips;
        PushbackInputStream stream = new PushbackInputStream(bytes, 4);
        byte[] head = stream.readNBytes(4);
        stream.unread(head);
        in = new BufferedReader(new InputStreamReader(stream, TextFiles.unicodeForm(head)));
        advance();
    }

    /** Files that state no time start together, and with the first that does. The streams stay open. */
    public static void merge(Map<String, InputStream> streams, Skips skips, Consumer<TimedEvent> sink)
            throws IOException {
        List<EventFiles> files = new ArrayList<>();
        for (Map.Entry<String, InputStream> stream : streams.entrySet()) {
            files.add(new EventFiles(stream.getKey(), stream.getValue(), skips));
        }
        files.removeIf(file -> file.next.isEmpty());
        double startS = files.stream()
                .flatMap(file -> file.next.flatMap(TimedEvent::startS).stream())
                .min(Double::compare)
                .orElse(0.0);
        Function<EventFiles, TimedEvent> head = file -> TimedEvent.of(file.next.orElseThrow(), startS);
        PriorityQueue<EventFiles> open = new PriorityQueue<>(Comparator.comparing(head, TimedEvent.BY_TIME));
        open.addAll(files);
        PriorityQueue<TimedEvent> window = new PriorityQueue<>(TimedEvent.BY_TIME);
        long windowSize = Math.min(MAX_WINDOW, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_EVENT);
        while (!open.isEmpty() || !window.isEmpty()) {
            if (open.isEmpty() || window.size() >= windowSize) {
                sink.accept(window.remove());
            } else {
                EventFiles file = open.remove();
                window.add(head.apply(file));
                file.advance();
                file.next.ifPresent(more -> open.add(file));
            }
        }
    }

    private void advance() throws IOException {
        next = Optional.empty();
        StringBuilder text = new StringBuilder();
        for (int letter = 0; letter >= 0 && next.isEmpty(); ) {
            letter = in.read();
            if (letter < 0 || letter == '\n' || letter == '\r') {
                line += letter == '\r' ? 0 : 1;
                String message = text.toString().replace("\uFEFF", "").strip();
                next = message.isEmpty()
                        ? next
                        : skips.parse(
                                message.getBytes(UTF_8),
                                "line " + (letter == '\r' ? line + 1 : line) + " of " + name,
                                unset -> {});
                text.setLength(0);
            } else if (text.length() < MAX_LINE_CHARACTERS) {
                text.append((char) letter);
            }
        }
    }
}
