package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SourceFactory;
import pelorus.pipeline.chain.SourceChoice;
import pelorus.support.settings.Parsers;

/** The source factories that are there now, and the lease on the one in use. */
final class SourceRegistry {
    private final List<SourceFactory> factories = new ArrayList<>();
    private @Nullable SourceLease lease;

    synchronized void add(SourceFactory factory) {
        factories.add(0, factory);
    }

    void remove(SourceFactory factory) {
        synchronized (this) {
            factories.remove(factory);
        }
        revokeIf(held -> held.isOf(factory), SourceLease.Cause.SWAP);
    }

    synchronized SourceLease lease(Settings settings, String bookmark) throws StageMissing {
        if (factories.isEmpty()) {
            throw new StageMissing("No acquisition bundle is running.");
        }
        try {
            lease = new SourceLease(SourceChoice.of(settings, factories), bookmark);
            return lease;
        } catch (BadInputException notOffered) {
            throw new StageMissing(notOffered.getMessage());
        }
    }

    /** Tells of a source that has stalled, and closes it where that can help. */
    void watch(Duration limit, Consumer<String> onStall) {
        if (current().filter(held -> held.stalledFor(limit)).isPresent()) {
            onStall.accept(silence(limit));
            revokeIf(held -> held.stalledFor(limit) && held.canBeReopened(), SourceLease.Cause.STALL);
        }
    }

    static String silence(Duration limit) {
        return "The source sent no samples for " + Parsers.plain(limit.toMillis() / 1e3) + " s.";
    }

    /** Whether a source was closed for a stall, and has still not returned after this long. */
    boolean isStuck(Duration limit) {
        return current()
                .filter(held -> held.revoked().equals(Optional.of(SourceLease.Cause.STALL)) && held.stalledFor(limit))
                .isPresent();
    }

    synchronized boolean allAreShipped() {
        return factories.stream().allMatch(Pipeline::isShipped);
    }

    void closeCurrent() {
        revokeIf(held -> true, SourceLease.Cause.SWAP);
    }

    private void revokeIf(Predicate<SourceLease> condition, SourceLease.Cause cause) {
        Optional<SourceLease> held = current().filter(condition);
        try {
            if (held.isPresent()) {
                held.get().revoke(cause);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Optional<SourceLease> current() {
        return Optional.ofNullable(lease);
    }
}
