package pelorus.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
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
import pelorus.pipeline.chain.PipelineKeys;

/**
 * The front ends and estimators that are there now, and the chain built from them. Their code runs only under one lock,
 * which a removal waits for; so a frame is computed by one version of a stage, and nothing of a removed one is kept.
 */
final class StageRegistry {
    static final String FRONT_END = "front end";
    static final String ESTIMATOR = "estimator";

    /** After one stall the stages are built afresh, so two threads may be left behind. */
    final StageGuard guard = new StageGuard(2, System::nanoTime);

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
        dismiss();
    }

    void remove(EstimatorFactory factory) {
        estimators.remove(factory);
        dismiss();
    }

    boolean frontEndsAreShipped() {
        return frontEnds.stream().allMatch(Pipeline::isShipped);
    }

    <T> T withPlan(Settings settings, StreamFormat format, Function<ChainPlan, T> job) throws StageMissing {
        inStage.lock();
        try {
            ChainPlan plan = plan(settings, format);
            return guard.call(ESTIMATOR, timeout(settings), () -> job.apply(plan));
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
            // Objects.equals knows the same instance at once. A record's own equals is slow on its first call.
            if (current == null
                    || !Objects.equals(current.plan().settings(), settings)
                    || !Objects.equals(current.plan().format(), format)) {
                chain = null; // the old workspaces must go before the new ones come
                ChainPlan plan = plan(settings, format);
                current = guard.call(ESTIMATOR, timeout(settings), () -> plan.create(queueBytes));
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

    /** Waits for the frame in hand, but not for one that has stalled. */
    private void dismiss() {
        guard.hurry();
        inStage.lock();
        try {
            chain = null;
            guard.forget();
        } finally {
            inStage.unlock();
        }
    }

    private static Duration timeout(Settings settings) {
        return PipelineKeys.STAGE_TIMEOUT.get(settings);
    }

    private ChainPlan plan(Settings settings, StreamFormat format) throws StageMissing {
        Optional<FrontEndFactory> frontEnd = frontEnds.stream().findFirst();
        List<EstimatorFactory> offered = List.copyOf(estimators);
        if (frontEnd.isEmpty() || offered.isEmpty()) {
            throw new StageMissing("No " + (frontEnd.isEmpty() ? "front end" : "estimator") + " bundle is running.");
        }
        Layout layout =
                guard.call(FRONT_END, timeout(settings), () -> ChainPlan.layoutOf(settings, format, frontEnd.get()));
        try {
            return guard.call(
                    ESTIMATOR,
                    timeout(settings),
                    () -> ChainPlan.of(settings, format, layout, frontEnd.get(), offered));
        } catch (BadInputException notOffered) {
            throw new StageMissing(notOffered.getMessage());
        }
    }
}
