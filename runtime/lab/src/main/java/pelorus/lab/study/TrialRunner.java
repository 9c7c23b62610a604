package pelorus.lab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.paper.FrameAnalysis;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.lab.chart.Chart;
import pelorus.lab.chart.FrameCharts;
import pelorus.pipeline.chain.ChainPlan;

/** One thread's stages for one array. The methods share each run's samples, covariance and eigenvectors. */
final class TrialRunner {
    /** A run's samples, their copy by channel, and the simulator's own buffers. */
    private static final int COPIES_OF_SAMPLES = 5;

    private final List<ComparedMethod> methods;
    private final Layout layout;
    private final FrontEnd frontEnd;
    private final Estimator planned;
    private final SourceLimits counting;
    private final SourceLimits known;
    private final FrameAnalysis analysis;
    private final Optional<AmplitudeErrors> amplitudeErrors;

    /** The plan must be that of a point with the same array and count as this one. */
    TrialRunner(ChainPlan plan, SweepPoint point, List<ComparedMethod> methods) {
        this.methods = methods;
        layout = plan.layout();
        frontEnd = plan.frontEnds().create(plan.settings(), plan.format());
        planned = plan.estimators().create(plan.method(), plan.settings(), layout);
        counting = SourceLimits.of(plan.settings(), layout);
        int sources = point.anglesDeg().size();
        known = new SourceLimits(OptionalInt.of(sources), sources);
        int most = Math.max(counting.max(), known.maxFor(layout.sensors()));
        analysis = FrameAnalysis.withoutFrequencies(layout, most);
        boolean wholeBand = layout.isLine() && !layout.wideband() && !ArrayKeys.BAND.isSet(plan.settings());
        amplitudeErrors = wholeBand ? Optional.of(new AmplitudeErrors(layout, most)) : Optional.empty();
    }

    static long memoryBytes(ChainPlan plan) {
        Layout layout = plan.layout();
        long sampleBytes = layout.frameSamples() * Float.BYTES * plan.format().floatsPerSample();
        return plan.workspaceBytes()
                + FrameAnalysis.memoryBytes(layout, layout.sensors())
                + COPIES_OF_SAMPLES * sampleBytes;
    }

    /** An outcome for each method. */
    List<RunOutcome> run(SweepPoint point, long seed) {
        SweepPoint.Draw draw = point.draw(seed, layout);
        Spectra spectra = spectraOf(draw);
        analysis.forget();
        Optional<Function<Estimate, CumulativeError>> judge =
                amplitudeErrors.flatMap(errors -> draw.narrowband().map(frame -> errors.against(frame, spectra)));
        List<RunOutcome> outcomes = new ArrayList<>();
        for (ComparedMethod method : methods) {
            Estimate estimate = method.paperMethod == null
                    ? planned.estimate(spectra)
                    : analysis.estimate(spectra, method.paperMethod, method.counts() ? counting : known);
            Optional<CumulativeError> amplitudes = judge.map(errorOf -> errorOf.apply(estimate));
            outcomes.add(new RunOutcome(estimate, point.anglesDeg(), draw.noisePower(), amplitudes));
        }
        return outcomes;
    }

    /** What the paper's methods see in one run. */
    List<Chart> illustrate(SweepPoint point, long seed) {
        Spectra spectra = spectraOf(point.draw(seed, layout));
        int maxCount = counting.maxFor(spectra.sensors());
        if (maxCount == 0) {
            return List.of();
        }
        FrameCharts charts = new FrameCharts(analysis, layout, spectra);
        double[] trueDeg =
                point.anglesDeg().stream().mapToDouble(angle -> angle).toArray();
        return List.of(
                charts.spectraOverAngle(maxCount).marking(trueDeg),
                charts.eigenvalues().marking(trueDeg.length),
                charts.peaks(maxCount).marking(trueDeg.length),
                charts.scores(counting).marking(trueDeg.length));
    }

    private Spectra spectraOf(SweepPoint.Draw draw) {
        frontEnd.begin();
        frontEnd.add(draw.samples(), 0, (int) layout.frameSamples());
        return frontEnd.finish();
    }
}
