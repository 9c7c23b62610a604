package pelorus.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.report.Setup;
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

    /** A chain, and how it is reported. */
    record Built(Chain chain, Setup setup) {}

    final StageGuard guard;
    private final Supplier<Settings> settings;
    private final PipelineStatus status;
    private final List<FrontEndFactory> frontEnds = new CopyOnWriteArrayList<>();
    private final List<EstimatorFactory> estimators = new CopyOnWriteArrayList<>();
    private final ReentrantLock inStage = new ReentrantLock(true);
    private @Nullable Built built;

    StageRegistry(Supplier<Settings> settings, PipelineStatus status) {
        this.settings = settings;
        this.status = status;
        guard = new StageGuard(2, settings); // after one stall the stages are built afresh, and may stall again
    }

    void add(FrontEndFactory factory) {
        frontEnds.add(0, factory);
    }

    void add(EstimatorFactory factory) {
        estimators.add(0, factory);
    }

    void remove(FrontEndFactory factory) {
        dismiss(frontEnds, factory);
    }

    void remove(EstimatorFactory factory) {
        dismiss(estimators, factory);
    }

    boolean frontEndsAreShipped() {
        return frontEnds.stream().allMatch(Pipeline::isShipped);
    }

    FrameQueue.Size queueSize(StreamFormat format) throws StageMissing {
        inStage.lock();
        try {
            ChainPlan plan = plan(settings.get(), format);
            return guard.call(ESTIMATOR, () -> FrameQueue.sizeFor(plan));
        } finally {
            inStage.unlock();
        }
    }

    /** Runs a job on the chain for the present settings, which is built first if need be. */
    <T> T withChain(StreamFormat format, long queueBytes, Function<Built, T> job) throws StageMissing {
        inStage.lock();
        try {
            Settings wanted = settings.get();
            // Objects.equals knows the same instance at once. A record's own equals is slow on its first call.
            if (built == null
                    || !Objects.equals(built.chain.plan().settings(), wanted)
                    || !Objects.equals(built.chain.plan().format(), format)) {
                built = null; // the old workspaces must go before the new ones come
                ChainPlan plan = plan(wanted, format);
                built = guard.call(ESTIMATOR, () -> build(plan, queueBytes));
            }
            return job.apply(built);
        } finally {
            inStage.unlock();
        }
    }

    /** Waits for the frame in hand. */
    void discardChain() {
        inStage.lock();
        try {
            built = null;
        } finally {
            inStage.unlock();
        }
    }

    /** Waits for the frame in hand, but not for one that has stalled. */
    private <T> void dismiss(List<T> factories, T factory) {
        status.firstStart = false;
        factories.remove(factory);
        guard.hurry();
        inStage.lock();
        try {
            built = null;
            guard.forget();
        } finally {
            inStage.unlock();
        }
        status.forgetBugs();
    }

    private ChainPlan plan(Settings wanted, StreamFormat format) throws StageMissing {
        FrontEndFactory frontEnd =
                frontEnds.stream().findFirst().orElseThrow(() -> new StageMissing("No front end bundle is running."));
        List<EstimatorFactory> offered = List.copyOf(estimators);
        if (offered.isEmpty()) {
            throw new StageMissing("No estimator bundle is running.");
        }
        Layout layout = guard.call(FRONT_END, () -> ChainPlan.layoutOf(wanted, format, frontEnd));
        try {
            return guard.call(ESTIMATOR, () -> ChainPlan.of(wanted, format, layout, frontEnd, offered));
        } catch (BadInputException notOffered) {
            throw new StageMissing(notOffered.getMessage());
        }
    }

    private static Built build(ChainPlan plan, long queueBytes) {
        Chain chain = plan.create(queueBytes);
        String sourceType = PipelineKeys.SOURCE_TYPE.get(plan.settings());
        String kernel = chain.frontEnd().kernel();
        long memoryBytes = plan.workspaceBytes() + queueBytes + plan.format().heldBytes();
        return new Built(
                chain, new Setup(sourceType, plan.format(), plan.layout(), plan.method(), kernel, memoryBytes));
    }
}
