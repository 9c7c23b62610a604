package pelorus.estimator.auto;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.spectra.Layout;

/** Offers {@code auto} for narrowband input. */
@Component
public final class AutoFactory implements EstimatorFactory {
    @Override
    public List<String> methods(Layout layout) {
        return layout.wideband() ? List.of() : List.of(AutoEstimator.METHOD);
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        return AutoEstimator.memoryBytes(AutoOptions.from(settings, layout), layout);
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        return new AutoEstimator(AutoOptions.from(settings, layout), layout);
    }
}
