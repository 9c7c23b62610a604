package pelorus.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.source.SourceFactory;
import pelorus.pipeline.chain.SourceChoice;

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

    void closeIfStalled(Duration limit) {
        revokeIf(held -> held.stalledFor(limit), SourceLease.Cause.STALL);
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
