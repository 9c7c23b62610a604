package pelorus.protocol.messages;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * What a bundle adds to the gateway's {@code warnings} about things outside the gateway. They are no vitals, so they
 * take no update back. They travel in the host's map, and lapse unless the bundle raises them again.
 */
public record PartWarnings(Map<String, String> carried, String part) {
    private static final String PREFIX = "warnings.";
    private static final Duration LASTING = Duration.ofSeconds(30);

    /** Replaces the part's sentences, and logs the new ones. */
    public void raise(List<String> sentences) {
        // The first line is the time, on the monotonic clock.
        String earlier = carried.put(PREFIX + part, System.nanoTime() + "\n" + String.join("\n", sentences));
        sentences.stream()
                .filter(sentence -> earlier == null || !earlier.contains(sentence))
                .forEach(LoggerFactory.getLogger(PartWarnings.class)::warn);
    }

    /** Those of all parts. */
    public static Stream<String> of(Map<String, String> carried) {
        return new TreeMap<>(carried)
                .entrySet().stream()
                        .filter(entry -> entry.getKey().startsWith(PREFIX))
                        .map(entry -> entry.getValue().lines().toList())
                        .filter(lines -> System.nanoTime() - Long.parseLong(lines.get(0)) < LASTING.toNanos())
                        .flatMap(lines -> lines.stream().skip(1));
    }
}
