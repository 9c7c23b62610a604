package pelorus.mqtt.outbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import pelorus.mqtt.outbox.Losses.Trouble;
import pelorus.support.io.Failures;
import pelorus.support.settings.Sizes;

/**
 * New letters wait in memory. Those that a broker acknowledges in time never reach the disk; the others are written and
 * synced before they are a second old. Any thread may call {@link #add} and {@link #state}, which never wait for the
 * disk; one thread calls the rest.
 */
public final class Outbox {
    /** Leaves the rest of a second for the caller's tick and the sync. */
    public static final Duration PATIENCE = Duration.ofMillis(700);

    static final int MAX_MEMORY_BYTES = 1 << 20;

    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final long FIRST_STORED_SERIAL = Long.MIN_VALUE / 2;
    private static final String CARRIED_LETTERS = "mqtt.outbox.letters";
    private static final String CARRIED_DROPPED = "mqtt.outbox.dropped";

    private record Fresh(Letter letter, long addedNanos) {}

    private final Losses losses = new Losses();
    private final SegmentFolder folder;
    private final DiskQueue disk;
    private final Map<String, String> carried;
    private final LongSupplier nanoClock;
    private final Deque<Fresh> memory = new ArrayDeque<>();
    private long memoryBytes;
    private long nextSerial;
    private long storedLetters = -1;
    private long storedBytes;
    private long retryNanos;

    /** {@code carried} takes across a swap what the disk would not. */
    public Outbox(Path path, Map<String, String> carried, LongSupplier nanoClock) {
        this.carried = carried;
        this.nanoClock = nanoClock;
        folder = new SegmentFolder(path, losses);
        disk = new DiskQueue(folder, losses);
        retryNanos = nanoClock.getAsLong();
        losses.count(Long.parseLong(carried.getOrDefault(CARRIED_DROPPED, "0")));
        byte[] inherited = carried.getOrDefault(CARRIED_LETTERS, "").getBytes(ISO_8859_1);
        SegmentFormat.decode(inherited, 0).letters().forEach(letter -> add(letter.topic(), letter.payload()));
        carried.remove(CARRIED_LETTERS);
    }

    /** Reads what earlier runs left, which goes out before anything new. */
    public void open() {
        disk.open(FIRST_STORED_SERIAL);
        settle(Long.MIN_VALUE);
    }

    public synchronized void add(String topic, byte[] payload) {
        Letter letter = new Letter(nextSerial++, topic, payload);
        memory.add(new Fresh(letter, nanoClock.getAsLong()));
        memoryBytes += SegmentFormat.bytes(letter);
        while (memoryBytes > MAX_MEMORY_BYTES) {
            memoryBytes -= SegmentFormat.bytes(memory.remove().letter());
            losses.count(1);
            losses.report(
                    Trouble.OVERFLOW,
                    "Neither the broker nor the disk takes messages, so the oldest of the "
                            + Sizes.describe(MAX_MEMORY_BYTES) + " in memory are dropped.");
        }
    }

    /** Up to {@code max} of the letters that follow a serial, in order; none only if there are none. */
    public List<Letter> after(long serial, int max) {
        List<Letter> stored = disk.after(serial, max);
        if (!stored.isEmpty()) {
            return stored;
        }
        acknowledge(Long.MIN_VALUE); // reading may have found files to be empty
        return inMemory(serial, max);
    }

    /** The broker has this letter and all before it. */
    public void acknowledge(long serial) {
        disk.acknowledge(serial);
        settle(serial);
    }

    /** Call it at least ten times a second. It writes only if a letter has waited for {@link #PATIENCE}. */
    public void secure(long limitBytes) {
        if (isDue() && nanoClock.getAsLong() - retryNanos >= 0) {
            store(limitBytes);
        }
    }

    /** Stores all that is left, and returns how many letters the disk did not take. */
    public int close(long limitBytes) {
        store(limitBytes);
        disk.close();
        List<Letter> rest = inMemory(Long.MIN_VALUE, Integer.MAX_VALUE);
        carried.put(CARRIED_LETTERS, new String(SegmentFormat.encode(true, rest), ISO_8859_1));
        carried.put(CARRIED_DROPPED, Long.toString(state().dropped()));
        return rest.size();
    }

    /** False too until {@link #open} has looked at the disk. */
    public synchronized boolean isEmpty() {
        return storedLetters == 0 && memory.isEmpty();
    }

    public synchronized OutboxState state() {
        return losses.state(Math.max(0, storedLetters) + memory.size(), storedBytes + memoryBytes);
    }

    private void store(long limitBytes) {
        List<Letter> rest = inMemory(Long.MIN_VALUE, Integer.MAX_VALUE);
        try {
            while (!rest.isEmpty()) {
                int stored = disk.append(rest, limitBytes);
                disk.makeRoom(limitBytes);
                settle(rest.get(stored - 1).serial());
                rest = rest.subList(stored, rest.size());
                losses.clear(Trouble.UNWRITABLE);
            }
        } catch (IOException e) {
            retryNanos = nanoClock.getAsLong() + RETRY.toNanos();
            String reason =
                    Failures.reason(e).replaceFirst(".*\\((.*)\\)$", "$1"); // java.io puts the file's name first
            losses.report(
                    Trouble.UNWRITABLE,
                    "The outbox cannot write to " + folder.path() + ": " + reason
                            + ". Messages wait in memory, and would be lost in a restart.");
        }
    }

    private synchronized boolean isDue() {
        return !memory.isEmpty()
                && (memoryBytes > MAX_MEMORY_BYTES / 4
                        || nanoClock.getAsLong() - memory.element().addedNanos() >= PATIENCE.toNanos());
    }

    private synchronized List<Letter> inMemory(long afterSerial, int max) {
        return memory.stream()
                .map(Fresh::letter)
                .filter(letter -> letter.serial() > afterSerial)
                .limit(max)
                .toList();
    }

    /** Takes letters up to a serial from memory and notes the disk's figures in one step, so none is ever uncounted. */
    private synchronized void settle(long serial) {
        while (!memory.isEmpty() && memory.element().letter().serial() <= serial) {
            memoryBytes -= SegmentFormat.bytes(memory.remove().letter());
        }
        storedLetters = disk.letters();
        storedBytes = disk.bytes();
        if (memory.isEmpty()) {
            losses.clear(Trouble.OVERFLOW);
            losses.clear(Trouble.UNWRITABLE);
        }
    }
}
