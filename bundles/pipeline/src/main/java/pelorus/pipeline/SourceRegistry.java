package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SourceFactory;
import pelorus.pipeline.chain.SourceChoice;
import pelorus.support.io.Threads;
import pelorus.support.settings.Parsers;

/** The source factories that are there now, and the lease on the one in use. */
final class SourceRegistry {
    private final List<SourceFactory> factories = new ArrayList<>();
    private final PipelineStatus status;
    private volatile Optional<SourceLease> lease = Optional.empty();

    SourceRegistry(PipelineStatus status) {
        this.status = status;
    }

    synchronized void add(SourceFactory factory) {
        factories.add(0, factory);
    }

    /** Returns when its source is closed. */
    void remove(SourceFactory factory) {
        status.firstStart = false;
        synchronized (this) {
            factories.remove(factory);
        }
        revokeIf(held -> held.factory.equals(factory), Optional.empty());
    }

    synchronized SourceLease lease(Settings settings, String bookmark) throws StageMissing {
        if (factories.isEmpty()) {
            throw new StageMissing("No acquisition bundle is running.");
        }
        try {
            SourceLease next = new SourceLease(SourceChoice.of(settings, factories), bookmark);
            lease = Optional.of(next);
            return next;
        } catch (BadInputException notOffered) {
            throw new StageMissing(notOffered.getMessage());
        }
    }

    /** Tells of a source that has stalled, and closes it where that can help. */
    void watch(Duration limit) {
        if (lease.filter(held -> held.stalledFor(limit)).isPresent()) {
            status.sourceLost(silence(limit));
            revokeIf(held -> held.stalledFor(limit) && held.canBeReopened(), Optional.of(silence(limit)));
        }
    }

    static String silence(Duration limit) {
        return "The source sent no samples for " + Parsers.plain(limit.toMillis() / 1e3) + " s.";
    }

    /** Present if a source was closed for a stall, and has still not returned after this long. */
    Optional<String> stuck(Duration limit) {
        return lease.filter(held -> held.stall().isPresent() && held.stalledFor(limit))
                .map(held -> "The input has stalled, and cannot be closed.");
    }

    synchronized boolean allAreShipped() {
        return factories.stream().allMatch(Pipeline::isShipped);
    }

    void closeCurrent() {
        revokeIf(held -> true, Optional.empty());
    }

    private void revokeIf(Predicate<SourceLease> condition, Optional<String> forStall) {
        lease.filter(condition).ifPresent(held -> Threads.untilInterrupted(() -> held.revoke(forStall)));
    }
}
