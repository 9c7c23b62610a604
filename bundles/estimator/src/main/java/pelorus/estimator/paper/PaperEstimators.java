package pelorus.estimator.paper;

import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.estimate.EstimatorFactory;
import pelorus.api.space.AnyShape;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.array.SourceLimits;

/** Offers the paper's methods, for any array. */
@Component
public final class PaperEstimators implements EstimatorFactory, AnyShape {
    @Override
    public List<String> methods(Layout layout) {
        return Method.labels();
    }

    @Override
    public long memoryBytes(String method, Settings settings, Layout layout) {
        return FrameAnalysis.memoryBytes(
                        layout, SourceLimits.of(settings, layout).max())
                + DtftDisplay.memoryBytes(layout);
    }

    @Override
    public Estimator create(String method, Settings settings, Layout layout) {
        SourceLimits limits = SourceLimits.of(settings, layout);
        Method chosen = Method.valueOf(method.toUpperCase(Locale.ROOT).replace('-', '_'));
        return new OneMethod(chosen, limits, new FrameAnalysis(layout, limits.max()), new DtftDisplay(layout));
    }

    private record OneMethod(Method method, SourceLimits limits, FrameAnalysis analysis, DtftDisplay display)
            implements Estimator {
        @Override
        public Estimate estimate(Spectra spectra) {
            analysis.forget();
            return analysis.estimate(spectra, method, limits);
        }

        @Override
        public AngularSpectrum angularSpectrum(Spectra spectra) {
            return display.of(spectra);
        }
    }
}
