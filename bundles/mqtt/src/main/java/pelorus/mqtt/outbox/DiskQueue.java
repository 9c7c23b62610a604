package pelorus.mqtt.outbox;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pelorus.mqtt.outbox.Losses.Trouble;
import pelorus.mqtt.outbox.SegmentFormat.Content;
import pelorus.support.settings.Sizes;

/**
 * The messages on disk, in small files that are only appended to, and deleted whole. Acknowledgements are not written,
 * so after a kill the oldest file is sent again from its start. For one thread.
 */
final class DiskQueue {
    private static final int MAX_SEGMENT_BYTES = 128 << 10;
    private static final int MIN_SEGMENTS = 16;

    /** A file, whose messages have consecutive serials. */
    private static final class Segment {
        final Path file;
        final long first;
        int count;
        long bytes;
        boolean growing;

        Segment(Path file, long first) {
            this.file = file;
            this.first = first;
        }

        long last() {
            return first + count - 1;
        }
    }

    private final SegmentFolder folder;
    private final Losses losses;
    private final Deque<Segment> segments = new ArrayDeque<>();
    private long acknowledged = Long.MIN_VALUE;
    private long bytes;
    private long messages;
    private @Nullable Segment loadedSegment;
    private List<OutboxMessage> loaded = List.of();

    DiskQueue(SegmentFolder folder, Losses losses) {
        this.folder = folder;
        this.losses = losses;
    }

    /** Takes up the files of earlier runs, and gives their messages serials from {@code firstSerial}. */
    void open(long firstSerial) {
        long serial = firstSerial;
        for (Path file : folder.existing()) {
            Content content = folder.read(file, serial).orElse(null);
            if (content != null) {
                losses.count(content.lost());
                Segment segment = new Segment(file, serial);
                segments.add(segment);
                grow(segment, content.messages().size(), file.toFile().length());
                serial += segment.count;
            }
        }
        acknowledge(firstSerial - 1);
    }

    /** Stores the first of these messages, as many as suit one file, and returns how many. */
    int append(List<OutboxMessage> waiting, long limitBytes) throws IOException {
        long segmentBytes = Math.min(MAX_SEGMENT_BYTES, limitBytes / MIN_SEGMENTS);
        OutboxMessage first = waiting.get(0);
        Segment segment = segments.peekLast();
        if (segment == null
                || !segment.growing
                || segment.bytes >= segmentBytes
                || segment.last() + 1 != first.serial()) {
            segment = new Segment(folder.newFile(), first.serial());
        }
        int count = 0;
        for (long size = segment.bytes; count < waiting.size() && size < segmentBytes; count++) {
            size += SegmentFormat.bytes(waiting.get(count));
        }
        byte[] encoded = SegmentFormat.encode(segment.count == 0, waiting.subList(0, count));
        segment.growing = false;
        folder.append(segment.file, segment.bytes, encoded);
        segment.growing = true;
        if (segment.count == 0) {
            segments.add(segment);
        }
        grow(segment, count, encoded.length);
        return count;
    }

    /** Drops the oldest files until the rest fit the limit. */
    void makeRoom(long limitBytes) {
        while (!segments.isEmpty() && bytes > limitBytes) {
            losses.count(segments.element().count - acknowledgedInOldest());
            losses.report(
                    Trouble.FULL,
                    "The outbox is full at " + Sizes.describe(limitBytes)
                            + " (mqtt.outbox.limit), so its oldest messages are dropped.");
            removeOldest();
        }
    }

    /** Some of the messages that follow a serial, in order; none only if there are none. */
    List<OutboxMessage> after(long lastSent, int max) {
        long serial = Math.max(lastSent, acknowledged);
        for (Segment segment : segments) {
            if (segment.last() > serial) {
                List<OutboxMessage> all = load(segment);
                int from = (int) (Math.max(serial + 1, segment.first) - segment.first);
                if (from < all.size()) {
                    return all.subList(from, Math.min(all.size(), from + max));
                }
            }
        }
        return List.of();
    }

    void acknowledge(long serial) {
        acknowledged = Math.max(acknowledged, serial);
        while (!segments.isEmpty() && (segments.element().last() <= acknowledged || segments.element().count == 0)) {
            removeOldest();
        }
        if (segments.isEmpty()) {
            losses.clear(Trouble.FULL);
        }
    }

    /** Cuts what has been acknowledged from the oldest file, so that the next start does not repeat it. */
    void close() {
        if (acknowledgedInOldest() > 0) {
            List<OutboxMessage> all = load(segments.element());
            if (acknowledgedInOldest() < all.size()) {
                folder.rewrite(segments.element().file, all.subList(acknowledgedInOldest(), all.size()));
            }
        }
    }

    long messages() {
        return messages - acknowledgedInOldest();
    }

    long bytes() {
        return bytes;
    }

    private List<OutboxMessage> load(Segment segment) {
        if (segment.count > 0 && (!segment.equals(loadedSegment) || loaded.size() != segment.count)) {
            List<OutboxMessage> found = folder.read(segment.file, segment.first)
                    .map(Content::messages)
                    .orElse(List.of());
            loaded = found.subList(0, Math.min(found.size(), segment.count));
            loadedSegment = segment;
            if (loaded.size() < segment.count) {
                losses.count(segment.count - loaded.size());
                grow(segment, loaded.size() - segment.count, 0);
                segment.growing = false;
            }
        }
        return segment.count == 0 ? List.of() : loaded;
    }

    private int acknowledgedInOldest() {
        Segment oldest = segments.peek();
        return oldest == null || acknowledged < oldest.first
                ? 0
                : (int) Math.min(oldest.count, acknowledged - oldest.first + 1);
    }

    private void grow(Segment segment, int moreMessages, long moreBytes) {
        segment.count += moreMessages;
        segment.bytes += moreBytes;
        messages += moreMessages;
        bytes += moreBytes;
    }

    private void removeOldest() {
        Segment oldest = segments.remove();
        messages -= oldest.count;
        bytes -= oldest.bytes;
        folder.delete(oldest.file);
        if (oldest.equals(loadedSegment)) {
            loadedSegment = null;
            loaded = List.of();
        }
    }
}
