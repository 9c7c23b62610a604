package pelorus.mqtt.outbox;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what the outbox loses, and says each kind of trouble once. Thread-safe. */
final class Losses {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    enum Trouble {
        UNWRITABLE,
        OVERFLOW,
        FULL,
        DAMAGED,
        UNREADABLE,
        NEWER
    }

    private final AtomicLong dropped = new AtomicLong();
    private final Map<Trouble, String> standing = new ConcurrentSkipListMap<>();

    void count(long messages) {
        dropped.addAndGet(messages);
    }

    void report(Trouble trouble, String sentence) {
        if (standing.put(trouble, sentence) == null) {
            LOG.warn(sentence);
        }
    }

    void clear(Trouble trouble) {
        standing.remove(trouble);
    }

    OutboxState state(long messages, long bytes) {
        return new OutboxState(
                messages,
                bytes,
                dropped.get(),
                Optional.ofNullable(standing.get(Trouble.UNWRITABLE)),
                List.copyOf(standing.values()));
    }
}
