package pelorus.locator.order;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import pelorus.api.report.TrackEvent;
import pelorus.support.io.TextLines;

/** Merges files of JSON lines by time. Within a window of many events, their order does not matter. */
public final class EventFiles {
    private static final int HEAP_BYTES_PER_EVENT = 2000;
    private static final int MAX_WINDOW = 500_000;

    private final String name;
    private final TextLines lines;
    private final Skips skips;
    private Optional<TrackEvent> next = Optional.empty();

    private EventFiles(String name, InputStream bytes, Skips skips) throws IOException {
        this.name = name;
        this.skips = skips;
        lines = new TextLines(bytes);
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
        while (next.isEmpty()) {
            Optional<String> line = lines.next();
            if (line.isEmpty()) {
                return;
            }
            next = skips.parse(line.get().getBytes(UTF_8), "line " + lines.number() + " of " + name, unset -> {});
        }
    }
}
