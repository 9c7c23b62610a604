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
import pelorus.support.io.Sizes;
import pelorus.support.swap.SwapState;

/**
 * New messages wait in memory. Those that a broker acknowledges in time never reach the disk; the others are written and
 * synced before they are a second old. Any thread may call {@link #add} and {@link #state}, which never wait for the
 * disk; one thread calls the rest.
 */
public final class Outbox {
    /** Leaves the rest of a second for the caller's tick and the sync. */
    public static final Duration PATIENCE = Duration.ofMillis(700);

    static final int MAX_MEMORY_BYTES = 1 << 20;

    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final long FIRST_STORED_SERIAL = Long.MIN_VALUE / 2;
    private static final SwapState<Unstored> SWAP_STATE =
            new SwapState<>("mqtt.outbox", 1, Unstored::read, Unstored::write);

    /** What the disk would not take, in the form of an outbox file, and the count of what was lost. */
    private record Unstored(List<OutboxMessage> messages, long dropped) {
        static Unstored read(SwapState.Entries entries) {
            byte[] file = entries.get("letters").orElse("").getBytes(ISO_8859_1);
            return new Unstored(SegmentFormat.decode(file, 0).messages(), entries.getLong("dropped"));
        }

        static void write(SwapState.Entries entries, Unstored state) {
            entries.put("letters", new String(SegmentFormat.encode(true, state.messages), ISO_8859_1));
            entries.put("dropped", state.dropped);
        }
    }

    private record Fresh(OutboxMessage message, long addedNanos) {}

    private final Losses losses = new Losses();
    private final SegmentFolder folder;
    private final DiskQueue disk;
    private final Map<String, String> carried;
    private final LongSupplier nanoClock;
    private final Deque<Fresh> memory = new ArrayDeque<>();
    private long memoryBytes;
    private long nextSerial;
    private long storedMessages = -1;
    private long storedBytes;
    private long retryNanos;

    /** {@code carried} takes across a swap what the disk would not. */
    public Outbox(Path path, Map<String, String> carried, LongSupplier nanoClock) {
        this.carried = carried;
        this.nanoClock = nanoClock;
        folder = new SegmentFolder(path, losses);
        disk = new DiskQueue(folder, losses);
        retryNanos = nanoClock.getAsLong();
        Unstored inherited = SWAP_STATE.load(carried);
        losses.count(inherited.dropped());
        inherited.messages().forEach(message -> add(message.topic(), message.payload()));
        SWAP_STATE.save(carried, new Unstored(List.of(), inherited.dropped()));
    }

    /** Reads what earlier runs left, which goes out before anything new. */
    public void open() {
        disk.open(FIRST_STORED_SERIAL);
        settle(Long.MIN_VALUE);
    }

    public synchronized void add(String topic, byte[] payload) {
        OutboxMessage message = new OutboxMessage(nextSerial++, topic, payload);
        memory.add(new Fresh(message, nanoClock.getAsLong()));
        memoryBytes += SegmentFormat.bytes(message);
        while (memoryBytes > MAX_MEMORY_BYTES) {
            memoryBytes -= SegmentFormat.bytes(memory.remove().message());
            losses.count(1);
            losses.report(
                    Trouble.OVERFLOW,
                    "Neither the broker nor the disk takes messages, so the oldest of the "
                            + Sizes.describe(MAX_MEMORY_BYTES) + " in memory are dropped.");
        }
    }

    /** Up to {@code max} of the messages that follow a serial, in order; none only if there are none. */
    public List<OutboxMessage> after(long serial, int max) {
        List<OutboxMessage> stored = disk.after(serial, max);
        if (!stored.isEmpty()) {
            return stored;
        }
        acknowledge(Long.MIN_VALUE); // reading may have found files to be empty
        return inMemory(serial, max);
    }

    /** The broker has this message and all before it. */
    public void acknowledge(long serial) {
        disk.acknowledge(serial);
        settle(serial);
    }

    /** Call it at least ten times a second. It writes only if a message has waited for {@link #PATIENCE}. */
    public void flushIfDue(long limitBytes) {
        if (isDue() && nanoClock.getAsLong() - retryNanos >= 0) {
            store(limitBytes);
        }
    }

    /** Stores all that is left, and returns how many messages the disk did not take. */
    public int close(long limitBytes) {
        store(limitBytes);
        disk.close();
        List<OutboxMessage> rest = inMemory(Long.MIN_VALUE, Integer.MAX_VALUE);
        SWAP_STATE.save(carried, new Unstored(rest, state().dropped()));
        return rest.size();
    }

    /** How many messages have been added. */
    public synchronized long added() {
        return nextSerial;
    }

    /** False too until {@link #open} has looked at the disk. */
    public synchronized boolean isEmpty() {
        return storedMessages == 0 && memory.isEmpty();
    }

    public synchronized OutboxState state() {
        return losses.state(Math.max(0, storedMessages) + memory.size(), storedBytes + memoryBytes);
    }

    private void store(long limitBytes) {
        List<OutboxMessage> rest = inMemory(Long.MIN_VALUE, Integer.MAX_VALUE);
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

    private synchronized List<OutboxMessage> inMemory(long afterSerial, int max) {
        return memory.stream()
                .map(Fresh::message)
                .filter(message -> message.serial() > afterSerial)
                .limit(max)
                .toList();
    }

    /** Takes messages up to a serial from memory and notes the disk's figures in one step, so none is ever uncounted. */
    private synchronized void settle(long serial) {
        while (!memory.isEmpty() && memory.element().message().serial() <= serial) {
            memoryBytes -= SegmentFormat.bytes(memory.remove().message());
        }
        storedMessages = disk.messages();
        storedBytes = disk.bytes();
        if (memory.isEmpty()) {
            losses.clear(Trouble.OVERFLOW);
            losses.clear(Trouble.UNWRITABLE);
        }
    }
}
