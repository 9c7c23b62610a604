package pelorus.cli.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.cli.Stages;
import pelorus.cli.page.Chart;
import pelorus.cli.page.FrameCharts;
import pelorus.estimator.array.SourceLimits;
import pelorus.estimator.paper.FrameAnalysis;
import pelorus.estimator.paper.Method;
import pelorus.pipeline.chain.ChainPlan;
import pelorus.support.keys.ArrayKeys;
import pelorus.support.keys.EstimatorKeys;

/** One thread's stages for one array. The methods share each run's samples, covariance and eigenvectors. */
final class Workbench {
    /** A run's samples, their copy by channel, and the simulator's own buffers. */
    private static final int COPIES_OF_SAMPLES = 5;

    private final List<Contender> contenders;
    private final Layout layout;
    private final FrontEnd frontEnd;
    private final Estimator planned;
    private final SourceLimits counting;
    private final SourceLimits known;
    private final FrameAnalysis analysis;
    private final Optional<AmplitudeJudge> judge;

    /** The plan must be {@link #plan} of a point with the same array and count as this one. */
    Workbench(ChainPlan plan, Point point, List<Contender> contenders) {
        this.contenders = contenders;
        layout = plan.layout();
        frontEnd = plan.frontEnds().create(plan.settings(), plan.format());
        planned = plan.estimators().create(plan.method(), plan.settings(), layout);
        counting = SourceLimits.of(plan.settings(), layout);
        int sources = point.anglesDeg().size();
        known = new SourceLimits(OptionalInt.of(sources), sources);
        int most = Math.max(counting.max(), known.maxFor(layout.sensors()));
        analysis = FrameAnalysis.withoutFrequencies(layout, most);
        boolean wholeBand = !layout.wideband() && !ArrayKeys.BAND.isSet(plan.settings());
        judge = wholeBand ? Optional.of(new AmplitudeJudge(layout, most)) : Optional.empty();
    }

    static ChainPlan plan(Point point, Settings settings, List<Contender> contenders) {
        String method = (contenders.contains(Contender.AUTO) ? Contender.AUTO : Contender.MAP_DTFT).label();
        ChainPlan plan =
                Stages.plan(point.settings(settings).with(EstimatorKeys.METHOD.name(), method), point.format());
        SourceLimits.of(plan.settings(), plan.layout());
        return plan;
    }

    static long memoryBytes(ChainPlan plan) {
        Layout layout = plan.layout();
        return plan.workspaceBytes()
                + FrameAnalysis.memoryBytes(layout, layout.sensors())
                + COPIES_OF_SAMPLES
                        * layout.frameSamples()
                        * Float.BYTES
                        * plan.format().floatsPerSample();
    }

    /** An outcome for each contender. */
    List<Outcome> run(Point point, long seed) {
        Point.Draw draw = point.draw(seed, layout);
        Spectra spectra = spectraOf(draw);
        analysis.forget();
        judge.ifPresent(AmplitudeJudge::forget);
        List<Outcome> outcomes = new ArrayList<>();
        for (Contender contender : contenders) {
            Optional<Method> method = contender.paperMethod();
            Estimate estimate = method.isEmpty()
                    ? planned.estimate(spectra)
                    : analysis.estimate(spectra, method.get(), contender.counts() ? counting : known);
            List<Double> foundDeg =
                    estimate.sources().stream().map(Bearing::angleDeg).toList();
            Optional<CumulativeError> amplitudes = judge.flatMap(
                    amplitudeJudge -> draw.narrowband().map(frame -> amplitudeJudge.errorOf(foundDeg, frame, spectra)));
            outcomes.add(new Outcome(estimate, draw.anglesDeg(), draw.noisePower(), amplitudes));
        }
        return outcomes;
    }

    /** What the paper's methods see in one run. */
    List<Chart> illustrate(Point point, long seed) {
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

    private Spectra spectraOf(Point.Draw draw) {
        frontEnd.begin();
        frontEnd.add(draw.samples(), 0, (int) layout.frameSamples());
        return frontEnd.finish();
    }
}
