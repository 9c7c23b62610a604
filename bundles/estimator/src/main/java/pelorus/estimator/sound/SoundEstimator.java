package pelorus.estimator.sound;

import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.api.stream.StreamEstimator;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.judge.Weights;

/** Has the analysis propose, the judge decide and the report describe. For one thread. */
final class SoundEstimator implements StreamEstimator {
    static final String METHOD = "auto";
    /** A frame whose count is this sure needs no history, which would only blur what moves. */
    private static final double SURE = 0.9;

    private final SoundSettings settings;
    private final SoundAnalysis analysis;
    private final SoundJudge judge;
    private final SoundReport report;
    private final DtftDisplay display;

    SoundEstimator(Layout layout, SoundSettings settings, Weights weights) {
        this.settings = settings;
        int mostCandidates =
                SoundAnalysis.mostCandidates(layout, settings.limits().max());
        analysis = new SoundAnalysis(layout, settings.limits().max(), settings.historyS());
        judge = new SoundJudge(weights, analysis, mostCandidates);
        report = new SoundReport(settings, analysis, judge, mostCandidates);
        display = new DtftDisplay(layout);
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        return estimate((WidebandSpectra) spectra, false);
    }

    @Override
    public Estimate estimateNext(Spectra spectra) {
        return estimate((WidebandSpectra) spectra, true);
    }

    private Estimate estimate(WidebandSpectra spectra, boolean follows) {
        if (!analysis.append(spectra, follows)) {
            return report.ofNothing();
        }
        double[] posterior = judge(spectra, false);
        if (analysis.hasHistory() && posterior[SoundJudge.likeliest(posterior)] < SURE) {
            posterior = judge(spectra, true);
        }
        int count = Math.min(SoundJudge.likeliest(posterior), analysis.significantWaves(settings.threshold()));
        return report.of(spectra, posterior, count);
    }

    private double[] judge(WidebandSpectra spectra, boolean withHistory) {
        analysis.search(spectra, withHistory, settings.limits().known().orElse(0));
        return judge.count();
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return display.of(spectra);
    }
}
