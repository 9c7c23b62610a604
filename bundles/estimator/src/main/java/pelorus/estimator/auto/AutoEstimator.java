package pelorus.estimator.auto;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.api.stream.StreamEstimator;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.iq.IqMaps;
import pelorus.estimator.network.Weights;
import pelorus.estimator.search.AutoOptions;
import pelorus.estimator.search.DirectionMaps;
import pelorus.estimator.search.SourceReport;
import pelorus.estimator.sound.SoundMaps;
import pelorus.estimator.sound.VoteWeights;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.Kernels;

/** Keeps a {@link SourceReport} for the sensors that are alive, and makes a new one when they change. For one thread. */
final class AutoEstimator implements StreamEstimator {
    private final Layout layout;
    private final AutoOptions options;
    private final Weights weights;
    private final DtftDisplay display;
    private int[] live = {};
    private @Nullable SourceReport report;

    AutoEstimator(Layout layout, AutoOptions options, Weights weights) {
        this.layout = layout;
        this.options = options;
        this.weights = weights;
        display = new DtftDisplay(layout);
        prepare(IntStream.range(0, layout.sensors()).toArray());
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        return estimate(spectra, false);
    }

    @Override
    public Estimate estimateNext(Spectra spectra) {
        return estimate(spectra, true);
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return display.of(spectra);
    }

    private Estimate estimate(Spectra spectra, boolean follows) {
        if (spectra.sensors() < 2) {
            return SourceReport.ofSilence(options.limits());
        }
        boolean same = spectra.sensors() == live.length;
        for (int sensor = 0; sensor < live.length && same; sensor++) {
            same = spectra.layoutIndex(sensor) == live[sensor];
        }
        if (!same) {
            prepare(IntStream.range(0, spectra.sensors())
                    .map(spectra::layoutIndex)
                    .toArray());
        }
        return Objects.requireNonNull(report).of(spectra, follows);
    }

    private void prepare(int[] sensors) {
        live = sensors;
        report = null; // so that the heap never holds two
        Aperture aperture = Aperture.of(layout, sensors);
        Kernel kernel = Kernels.forThisMachine();
        DirectionMaps maps = layout.wideband()
                ? new SoundMaps(layout, options, aperture, VoteWeights.of(weights.get(Weights.VOTES), kernel), kernel)
                : new IqMaps(layout, options, aperture);
        report = new SourceReport(layout, options, maps, weights, kernel);
    }
}
