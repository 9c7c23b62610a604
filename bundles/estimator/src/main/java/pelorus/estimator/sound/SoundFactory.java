package pelorus.estimator.sound;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.spectra.Layout;
import pelorus.api.stream.StreamEstimator;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.judge.Weights;

/** Offers {@code auto} for wideband input. */
@Component
public final class SoundFactory implements EstimatorFactory {
    /** The networks, the buffer that they are read through, and scalars and short lists. */
    private static final long FIXED_BYTES = 1 << 20;

    @Override
    public List<String> methods(Layout layout) {
        return layout.wideband() ? List.of(SoundEstimator.METHOD) : List.of();
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        SoundSettings sound = SoundSettings.of(settings, layout);
        return FIXED_BYTES
                + SoundAnalysis.memoryBytes(layout, sound.limits().max(), sound.historyS())
                + DtftDisplay.memoryBytes(layout);
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        return create(settings, layout, SoundJudge.shipped());
    }

    /** With other weights than those shipped. The estimator takes them for its own use. */
    public static StreamEstimator create(Settings settings, Layout layout, Weights weights) {
        return new SoundEstimator(layout, SoundSettings.of(settings, layout), weights);
    }
}
