package pelorus.estimator.auto;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.spectra.Layout;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.subchannel.SubChannelEstimator;

/** Offers {@code auto} for narrowband input. */
@Component
public final class AutoFactory implements EstimatorFactory {
    /** The networks, and the buffer that they are read through. */
    private static final long JUDGE_BYTES = 512 << 10;

    @Override
    public List<String> methods(Layout layout) {
        return layout.wideband() ? List.of() : List.of(AutoEstimator.METHOD);
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        return Proposals.memoryBytes(AutoOptions.from(settings, layout), layout)
                + DtftDisplay.memoryBytes(layout)
                + JUDGE_BYTES;
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        return new SubChannelEstimator(
                new AutoEstimator(settings, layout, HypothesisJudge.shippedWeights()), settings, layout);
    }
}
