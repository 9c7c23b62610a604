package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pelorus.api.Settings;
import pelorus.pipeline.chain.PipelineKeys;
import pelorus.protocol.health.StallTimer;
import pelorus.protocol.health.StallVital;
import pelorus.support.io.Threads;
import pelorus.support.settings.Parsers;

/**
 * Runs stages' code on a thread of its own, and gives up on a call that does not return. Java cannot end that thread, so
 * it is left behind, and the next call gets a new one. One thread calls at a time; any may ask how things stand.
 */
final class StageGuard {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    /** A stage may take this many times as long as it ever has. */
    private static final int SLOWDOWN = 4;
    /** A stall is reported for this long, and one that follows within ten times that is no longer bad luck. */
    private static final Duration REPORTED = Duration.ofMinutes(1);

    /** A call was given up. */
    static final class Stalled extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stalled(String sentence) {
            super(sentence, null, false, false);
        }
    }

    /** That a part does not return, or did not a short while ago. */
    private record Stall(String part, String sentence, boolean repeated) {}

    private final int maxStuck;
    private final Supplier<Settings> settings;
    private final List<ExecutorService> stuck = new ArrayList<>();
    private final AtomicLong longestNanos = new AtomicLong();
    private final StallTimer sinceLast = new StallTimer(System::nanoTime);
    private @Nullable ExecutorService executor;
    private volatile Optional<Stall> overdue = Optional.empty();
    private volatile boolean hurried;
    private Optional<Stall> last = Optional.empty();

    /** With {@code maxStuck} threads left behind, calls fail at once until one of them returns. */
    StageGuard(int maxStuck, Supplier<Settings> settings) {
        this.maxStuck = maxStuck;
        this.settings = settings;
    }

    <T> T call(String part, Supplier<T> code) {
        return call(part, Duration.ZERO, code);
    }

    /** Throws what the code throws, or {@link Stalled}. A call is reported as overdue after a third of the limit. */
    <T> T call(String part, Duration leastLimit, Supplier<T> code) {
        Duration timeout = PipelineKeys.STAGE_TIMEOUT.get(settings.get());
        Duration limit = Collections.max(List.of(timeout, leastLimit, Duration.ofNanos(SLOWDOWN * longestNanos.get())));
        Future<T> result = thread().submit(() -> timed(code));
        try {
            Duration waited = StallTimer.await(result, Duration.ofMillis(limit.toMillis() / 3), () -> false);
            if (!result.isDone()) {
                overdue = Optional.of(new Stall(part, StallVital.stalled(part), false));
                waited = waited.plus(StallTimer.await(result, limit.minus(waited), () -> hurried));
            }
            if (!result.isDone()) {
                throw giveUp(part, waited);
            }
            return result.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw giveUp(part, Duration.ZERO);
        } finally {
            overdue = Optional.empty();
        }
    }

    /** Why the call in hand holds the frames up, if it does. */
    Optional<String> fault() {
        return overdue.map(Stall::sentence);
    }

    /** The essential vital shows only a stall that a fresh start has not helped, or for which there is no thread left. */
    StallVital vital(String part, boolean essential) {
        return new StallVital(part, essential, () -> stall(part, essential).map(Stall::sentence));
    }

    private synchronized Optional<Stall> stall(String part, boolean essential) {
        Optional<Stall> shown = isExhausted()
                ? last
                : last.filter(stall -> !sinceLast.hasLasted(REPORTED))
                        .or(() -> overdue)
                        .filter(stall -> stall.repeated() || !essential);
        return shown.filter(stall -> stall.part().equals(part));
    }

    /** A removal or a stop is waiting, so an overdue call is given up at once, until {@link #close}. */
    void hurry() {
        hurried = true;
    }

    /** Ends the thread. A later call starts another. */
    synchronized void close() {
        hurried = false;
        if (executor != null) {
            executor.shutdown();
            executor = null;
        }
    }

    /** The stage has gone, and its successor is not to blame for it. */
    synchronized void forget() {
        close();
        stuck.clear();
        last = Optional.empty();
        longestNanos.set(0);
    }

    /** A call that ends after it was given up counts too, so a stage that is merely slow gets its time. */
    private <T> T timed(Supplier<T> code) {
        long startNanos = System.nanoTime();
        T result = code.get();
        longestNanos.accumulateAndGet(System.nanoTime() - startNanos, Math::max);
        return result;
    }

    private synchronized ExecutorService thread() {
        if (isExhausted()) {
            throw new Stalled(last.orElseThrow().sentence());
        }
        if (executor == null) {
            executor = Executors.newSingleThreadExecutor(job -> Threads.daemon("stage", job));
        }
        return executor;
    }

    private synchronized Stalled giveUp(String part, Duration waited) {
        ExecutorService left = Objects.requireNonNull(executor);
        executor = null;
        left.shutdownNow();
        stuck.add(left);
        boolean again = last.isPresent() && !sinceLast.hasLasted(REPORTED.multipliedBy(10));
        String sentence = "The " + part + " stalled for " + Parsers.plain(waited.toMillis() / 1e3) + " s.";
        last = Optional.of(new Stall(part, sentence, again));
        sinceLast.start();
        LOG.error("{} If it is only slow, raise {}.", sentence, PipelineKeys.STAGE_TIMEOUT.name());
        return new Stalled(sentence);
    }

    private boolean isExhausted() {
        stuck.removeIf(ExecutorService::isTerminated);
        return stuck.size() >= maxStuck;
    }
}
