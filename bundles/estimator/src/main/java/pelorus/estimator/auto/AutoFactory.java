package pelorus.estimator.auto;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.space.AnyShape;
import pelorus.api.spectra.Layout;
import pelorus.api.stream.StreamEstimator;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.iq.IqMaps;
import pelorus.estimator.network.Weights;
import pelorus.estimator.search.AutoOptions;
import pelorus.estimator.search.SourceReport;
import pelorus.estimator.sound.SoundMaps;
import pelorus.estimator.subchannel.SubChannelEstimator;

/** Offers {@code auto}, for any array and any input. */
@Component
public final class AutoFactory implements EstimatorFactory, AnyShape {
    @Override
    public List<String> methods(Layout layout) {
        return List.of(SourceReport.METHOD);
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        AutoOptions options = AutoOptions.from(settings, layout);
        return (layout.wideband() ? SoundMaps.memoryBytes(layout, options) : IqMaps.memoryBytes(layout, options))
                + SourceReport.memoryBytes(layout, options, layout.wideband() ? SoundMaps.bands(layout) : 1)
                + DtftDisplay.memoryBytes(layout)
                + Weights.MEMORY_BYTES;
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        return create(settings, layout, Weights.shipped(layout.wideband()));
    }

    /** With other weights than those shipped. The estimator takes them for its own use. */
    public static StreamEstimator create(Settings settings, Layout layout, Weights weights) {
        AutoEstimator estimator = new AutoEstimator(layout, AutoOptions.from(settings, layout), weights);
        return layout.wideband() ? estimator : new SubChannelEstimator(estimator, settings, layout);
    }
}
