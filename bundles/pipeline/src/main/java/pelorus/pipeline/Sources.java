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
final class Sources {
    private final List<SourceFactory> factories = new ArrayList<>();
    private @Nullable Lease lease;

    synchronized void add(SourceFactory factory) {
        factories.add(0, factory);
    }

    void remove(SourceFactory factory) {
        synchronized (this) {
            factories.remove(factory);
        }
        revokeIf(held -> held.isOf(factory), Lease.Cause.SWAP);
    }

    synchronized Lease lease(Settings settings, String bookmark) throws StageMissing {
        if (factories.isEmpty()) {
            throw new StageMissing("No acquisition bundle is running.");
        }
        try {
            lease = new Lease(SourceChoice.of(settings, factories), bookmark);
            return lease;
        } catch (BadInputException notOffered) {
            throw new StageMissing(notOffered.getMessage());
        }
    }

    void closeIfStalled(Duration limit) {
        revokeIf(held -> held.stalledFor(limit), Lease.Cause.STALL);
    }

    void closeCurrent() {
        revokeIf(held -> true, Lease.Cause.SWAP);
    }

    private void revokeIf(Predicate<Lease> condition, Lease.Cause cause) {
        Optional<Lease> held = current().filter(condition);
        try {
            if (held.isPresent()) {
                held.get().revoke(cause);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Optional<Lease> current() {
        return Optional.ofNullable(lease);
    }
}
