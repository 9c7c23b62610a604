package pelorus.updater;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.host.Installer;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.io.Threads;
import pelorus.support.swap.SwapState;

/** The updater's thread. It takes chunks off the MQTT client's hands, and announces each outcome unasked. */
final class UpdateWorker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UpdateWorker.class);
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{8,64}");
    private static final SwapState<String> ANNOUNCED = new SwapState<>(
            "updater",
            1,
            entries -> entries.get("announced").orElse(""),
            (entries, gist) -> entries.put("announced", gist));

    /** What does not fit is dropped; {@code push} sends again. */
    private static final int MAX_WAITING = 16;

    private static final long WATCHFUL_MS = 50;
    private static final long IDLE_MS = 2000;

    private record QueuedChunk(String id, Chunk chunk) {}

    private final BlockingQueue<Optional<QueuedChunk>> queuedChunks = new ArrayBlockingQueue<>(MAX_WAITING);
    private final Thread thread = Threads.daemon("updater", this::work);
    private final Receiver receiver;
    private final Installer installer;
    private final Map<String, String> carried;
    private final Predicate<UpdateReply> send;
    private volatile boolean closed;

    /** {@code send} says whether the reply was taken. */
    UpdateWorker(Receiver receiver, Installer installer, Map<String, String> carried, Predicate<UpdateReply> send) {
        this.receiver = receiver;
        this.installer = installer;
        this.carried = carried;
        this.send = send;
    }

    void start() {
        thread.start();
    }

    void deliver(String id, byte[] payload) {
        if (ID.matcher(id).matches()) {
            Chunk.parse(payload).ifPresent(chunk -> post(Optional.of(new QueuedChunk(id, chunk))));
        }
    }

    void wake() {
        post(Optional.empty());
    }

    /** No interrupt, which would close a file that the installer is syncing. */
    @Override
    public void close() {
        closed = true;
        wake();
        Threads.untilInterrupted(thread::join);
    }

    private void post(Optional<QueuedChunk> queuedChunk) {
        if (!queuedChunks.offer(queuedChunk)) {
            LOG.debug("A command was dropped, as too many are waiting.");
        }
    }

    private void work() {
        receiver.discard();
        try {
            while (!closed) {
                boolean executing =
                        announce().filter(latest -> !latest.isFinal()).isPresent();
                Optional<QueuedChunk> queuedChunk =
                        queuedChunks.poll(executing ? WATCHFUL_MS : IDLE_MS, TimeUnit.MILLISECONDS);
                if (queuedChunk != null) {
                    queuedChunk.ifPresent(this::answer);
                }
                receiver.expire().ifPresent(this::tell);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        announce();
        receiver.discard();
    }

    private void answer(QueuedChunk queuedChunk) {
        try {
            receiver.receive(queuedChunk.id(), queuedChunk.chunk()).ifPresent(this::tell);
        } catch (RuntimeException bug) {
            // This thread is the only way in from afar, so it must outlive its own bugs.
            LOG.error("A command could not be handled.", bug);
            receiver.discard();
            tell(UpdateReply.failed(queuedChunk.id(), "The gateway could not handle the package: " + bug));
        }
    }

    /** Once in each process, so that the end of a change is told even if its {@code push} has gone. */
    private Optional<UpdateReply> announce() {
        Optional<UpdateReply> latest = installer.latest().map(UpdateReply::of);
        latest.filter(reply -> !gist(reply).equals(ANNOUNCED.load(carried))).ifPresent(this::tell);
        return latest;
    }

    private void tell(UpdateReply reply) {
        if (send.test(reply) && installer.latest().map(UpdateReply::of).equals(Optional.of(reply))) {
            ANNOUNCED.save(carried, gist(reply));
        }
    }

    private static String gist(UpdateReply reply) {
        return reply.id() + " " + reply.state();
    }
}
