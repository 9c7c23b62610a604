package pelorus.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.source.StreamFormat;
import pelorus.api.spectra.FrontEndFactory;
import pelorus.api.spectra.Layout;
import pelorus.pipeline.chain.Chain;
import pelorus.pipeline.chain.ChainPlan;

/**
 * The front ends and estimators that are there now, and the chain built from them. Their code runs only under one lock,
 * which a removal waits for; so a frame is computed by one version of a stage, and nothing of a removed one is kept.
 */
final class StageRegistry {
    private final List<FrontEndFactory> frontEnds = new CopyOnWriteArrayList<>();
    private final List<EstimatorFactory> estimators = new CopyOnWriteArrayList<>();
    private final ReentrantLock inStage = new ReentrantLock(true);
    private @Nullable Chain chain;

    void add(FrontEndFactory factory) {
        frontEnds.add(0, factory);
    }

    void add(EstimatorFactory factory) {
        estimators.add(0, factory);
    }

    void remove(FrontEndFactory factory) {
        frontEnds.remove(factory);
        discardChain();
    }

    void remove(EstimatorFactory factory) {
        estimators.remove(factory);
        discardChain();
    }

    <T> T withPlan(Settings settings, StreamFormat format, Function<ChainPlan, T> job) throws StageMissing {
        inStage.lock();
        try {
            return job.apply(plan(settings, format));
        } finally {
            inStage.unlock();
        }
    }

    /** Runs a job on the chain for these settings, which is built first if need be. */
    <T> T withChain(Settings settings, StreamFormat format, long queueBytes, Function<Chain, T> job)
            throws StageMissing {
        inStage.lock();
        try {
            Chain current = chain;
            if (current == null
                    || !current.plan().settings().equals(settings)
                    || !current.plan().format().equals(format)) {
                chain = null; // the old workspaces must go before the new ones come
                current = plan(settings, format).create(queueBytes);
                chain = current;
            }
            return job.apply(current);
        } finally {
            inStage.unlock();
        }
    }

    /** Waits for the frame in hand. */
    void discardChain() {
        inStage.lock();
        try {
            chain = null;
        } finally {
            inStage.unlock();
        }
    }

    private ChainPlan plan(Settings settings, StreamFormat format) throws StageMissing {
        Optional<FrontEndFactory> frontEnd = frontEnds.stream().findFirst();
        List<EstimatorFactory> offered = List.copyOf(estimators);
        if (frontEnd.isEmpty() || offered.isEmpty()) {
            throw new StageMissing("No " + (frontEnd.isEmpty() ? "front end" : "estimator") + " bundle is running.");
        }
        Layout layout = frontEnd.get().layout(settings, format);
        try {
            return ChainPlan.of(settings, format, layout, frontEnd.get(), offered);
        } catch (BadInputException notOffered) {
            throw new StageMissing(notOffered.getMessage());
        }
    }
}
