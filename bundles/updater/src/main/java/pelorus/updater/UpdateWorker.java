package pelorus.updater;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.link.Link;
import pelorus.host.Host;
import pelorus.host.Installer;
import pelorus.protocol.health.Heartbeat;
import pelorus.protocol.update.Chunk;
import pelorus.protocol.update.GetReply;
import pelorus.protocol.update.GetRequest;
import pelorus.protocol.update.UpdateReply;
import pelorus.support.io.Threads;
import pelorus.support.settings.Secrets;
import pelorus.support.swap.SwapState;

/** The updater's thread. It takes commands off the MQTT client's hands, and announces each outcome unasked. */
final class UpdateWorker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UpdateWorker.class);
    private static final Pattern PUSH_TOPIC = Pattern.compile(Chunk.TOPIC + "([A-Za-z0-9_-]{8,64})");
    private static final SwapState<String> ANNOUNCED = new SwapState<>(
            "updater",
            1,
            entries -> entries.get("announced").orElse(""),
            (entries, gist) -> entries.put("announced", gist));

    /** What does not fit is dropped; {@code push} sends again. */
    private static final int MAX_WAITING = 16;

    private static final long WATCHFUL_MS = 50;
    private static final long IDLE_MS = 2000;

    /** Longer than the launcher takes to judge a package's keys. */
    private static final Duration STALLED_AFTER = Duration.ofSeconds(40);

    final Heartbeat heartbeat = new Heartbeat("updater", STALLED_AFTER, System::nanoTime);
    final RoundTripCheck echo = new RoundTripCheck(System::nanoTime);
    private final BlockingQueue<Runnable> jobs = new ArrayBlockingQueue<>(MAX_WAITING);
    private final Thread thread = Threads.daemon("updater", this::work);
    private final Receiver receiver;
    private final GetServer getServer;
    private final Installer installer;
    private final Map<String, String> carried;
    private final Supplier<Optional<Link>> link;
    private volatile boolean closed;

    UpdateWorker(
            Host host,
            Installer installer,
            Downloads downloads,
            Supplier<UpdatePolicy> policy,
            Supplier<Optional<Link>> link) {
        this.installer = installer;
        this.link = link;
        carried = host.carried();
        receiver = new Receiver(installer, policy, host.dataFolder().resolve("incoming"), System::nanoTime);
        LongSupplier backlog =
                () -> link.get().map(open -> open.state().waiting()).orElse(0L);
        getServer = new GetServer(downloads, policy, backlog, System::nanoTime);
    }

    void start() {
        thread.start();
    }

    void deliver(String topic, byte[] payload) {
        Matcher push = PUSH_TOPIC.matcher(topic);
        if (topic.equals(Chunk.ECHO_TOPIC)) {
            post(() -> echo.hear(payload)); // so that it proves this thread too
        } else if (topic.equals(GetRequest.TOPIC)) {
            post(() -> getServer.receive(payload).ifPresent(reply -> send(GetReply.TOPIC, reply.payload())));
        } else if (push.matches()) {
            Chunk.parse(payload).ifPresent(chunk -> post(() -> answer(push.group(1), chunk)));
        }
    }

    void wake() {
        post(() -> {});
    }

    /** No interrupt, which would close a file that the installer is syncing. */
    @Override
    public void close() {
        closed = true;
        wake();
        Threads.untilInterrupted(thread::join);
    }

    private void post(Runnable job) {
        if (!jobs.offer(job)) {
            LOG.debug("A command was dropped, as too many are waiting.");
        }
    }

    private void work() {
        receiver.discard();
        getServer.discard();
        Threads.untilInterrupted(() -> {
            while (!closed) {
                heartbeat.beat(STALLED_AFTER);
                step();
            }
        });
        announce();
        receiver.discard();
        getServer.discard();
    }

    /** This thread is the only way in from afar, so it must outlive its own bugs. */
    private void step() throws InterruptedException {
        try {
            boolean executing = announce().filter(latest -> !latest.isFinal()).isPresent();
            Runnable job = jobs.poll(executing ? WATCHFUL_MS : IDLE_MS, TimeUnit.MILLISECONDS);
            if (job != null) {
                job.run();
            }
            receiver.expire().ifPresent(this::tell);
            getServer.expire();
        } catch (RuntimeException | Error bug) {
            LOG.error("The updater met an error, and goes on.", bug);
            Thread.sleep(IDLE_MS);
        }
    }

    private void answer(String id, Chunk chunk) {
        try {
            receiver.receive(id, chunk).ifPresent(this::tell);
        } catch (RuntimeException | Error bug) {
            LOG.error("A command could not be handled.", bug);
            receiver.discard();
            tell(UpdateReply.failed(id, Secrets.hide("The gateway could not handle the package: " + bug)));
        }
    }

    /** Once in each process, so that the end of a change is told even if its {@code push} has gone. */
    private Optional<UpdateReply> announce() {
        Optional<UpdateReply> latest = installer.latest().map(UpdateReply::of);
        latest.filter(reply -> !gist(reply).equals(ANNOUNCED.load(carried))).ifPresent(this::tell);
        return latest;
    }

    private void tell(UpdateReply reply) {
        if (send(UpdateReply.TOPIC, reply.payload())
                && installer.latest().map(UpdateReply::of).equals(Optional.of(reply))) {
            ANNOUNCED.save(carried, gist(reply));
        }
    }

    /** Returns whether the link took it. */
    private boolean send(String topic, byte[] payload) {
        return link.get().map(open -> open.send(topic, payload, false)).orElse(false);
    }

    private static String gist(UpdateReply reply) {
        return reply.id() + " " + reply.state();
    }
}
