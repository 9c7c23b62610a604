package pelorus.estimator.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aliases;
import pelorus.estimator.array.DtftDisplay;
import pelorus.estimator.judge.CountPosterior;
import pelorus.estimator.judge.Doubts;
import pelorus.estimator.judge.Weights;
import pelorus.numerics.Steering;

/** {@code auto} for narrowband input: reports the hypothesis that the judge chooses. For one thread. */
final class AutoEstimator implements Estimator {
    static final String METHOD = "auto";

    private static final Comparator<Bearing> BY_ANGLE = Comparator.comparingDouble(Bearing::angleDeg);

    /** A signature with errors of twice the tolerated size fits no direction. */
    private static final double POOR_FIT = 4;

    private final AutoOptions options;
    private final Layout layout;
    private final DtftDisplay display;
    private final Proposals proposals;
    private final HypothesisJudge judge;
    private final CountPosterior posterior;
    private final double[] peaksHz;
    private final List<FittedWave> sources = new ArrayList<>();

    AutoEstimator(Settings settings, Layout layout, Weights weights) {
        this.layout = layout;
        options = AutoOptions.from(settings, layout);
        display = new DtftDisplay(layout);
        proposals = new Proposals(settings, layout);
        judge = new HypothesisJudge(weights);
        posterior = new CountPosterior(options.limits());
        peaksHz = new double[options.maxWaves(layout.sensors())];
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        NarrowbandSpectra frame = (NarrowbandSpectra) spectra;
        List<Hypothesis> hypotheses = proposals.of(frame);
        posterior.begin(frame.sensors());
        if (hypotheses.isEmpty()) {
            return new Estimate(METHOD, List.of(), posterior.add(0, 1).values(0), 0, 1, false, List.of());
        }
        judge.judgeWaves(hypotheses);
        Hypothesis chosen = judge.choose(hypotheses);
        judge.widenErrors(chosen);
        sources.clear();
        collect(chosen, true, true, Integer.MAX_VALUE);
        float[] offsets = judge.countProbabilities(hypotheses, chosen);
        for (int index = 0; index < offsets.length; index++) {
            posterior.add(sources.size() + index - HypothesisJudge.MOST_OFFSET, offsets[index]);
        }
        Doubts doubts = new Doubts(
                sources.size(),
                chosen.sources() == frame.sensors() - 1,
                fitsNoDirection(hypotheses, chosen),
                !sources.isEmpty() && hidesPair(hypotheses, chosen),
                false);
        boolean madeUp = sources.size() < options.limits().known().orElse(0);
        if (madeUp) {
            makeUp(frame, chosen, options.limits().max());
        }
        while (sources.size() > options.limits().max()) {
            sources.remove(sources.size() - 1);
        }
        return report(frame, chosen, doubts, !sources.isEmpty() && !madeUp);
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return display.of(spectra);
    }

    /** Enough waves fit any signature, so this asks the fits that have only as many waves as there are sources. */
    private boolean fitsNoDirection(List<Hypothesis> hypotheses, Hypothesis chosen) {
        int waves = Math.max(1, chosen.sources());
        boolean misfit = false;
        for (int index = 0; index < hypotheses.size(); index++) {
            Hypothesis fit = hypotheses.get(index);
            if (fit.admissible && fit.waves.size() == waves) {
                if (fit.arrayError <= POOR_FIT * options.tolerance()) {
                    return false;
                }
                misfit = true;
            }
        }
        return misfit;
    }

    /** A merged pair gives the same answer as one wave, so the judge may have chosen either. */
    private static boolean hidesPair(List<Hypothesis> hypotheses, Hypothesis chosen) {
        Hypothesis next = Hypothesis.neighbour(hypotheses, hypotheses.indexOf(chosen), 1);
        return chosen.unresolved || (next.admissible && next.unresolved);
    }

    /** The user knows better: every wave counts, those in the sector first, and more are fitted if need be. */
    private void makeUp(NarrowbandSpectra frame, Hypothesis chosen, int wanted) {
        collect(chosen, false, true, wanted);
        while (sources.size() < wanted && proposals.force(frame, chosen)) {
            sources.clear();
            collect(chosen, false, true, wanted);
        }
        collect(chosen, false, false, wanted);
    }

    /** Adds waves to the sources, strongest first. One within two standard errors of the sector is on its edge. */
    private void collect(Hypothesis chosen, boolean judgedOnly, boolean sectorOnly, int most) {
        for (int rank = 0; rank < chosen.waves.size() && sources.size() < most; rank++) {
            FittedWave wave = chosen.waves.get(rank);
            boolean inSector =
                    proposals.geometry.beyondSector(wave.cosine) <= Significance.STANDARD_ERRORS * wave.deviation;
            if ((wave.isSource() || !judgedOnly) && (inSector || !sectorOnly) && !sources.contains(wave)) {
                sources.add(wave);
            }
        }
    }

    private Estimate report(NarrowbandSpectra frame, Hypothesis chosen, Doubts doubts, boolean credible) {
        Observation observation = proposals.observation(chosen);
        if (!sources.isEmpty()) {
            proposals.findPeaks(frame, chosen, peaksHz);
        }
        List<Bearing> bearings = new ArrayList<>(sources.size());
        double meanSnr = 0;
        for (FittedWave source : sources) {
            double cosine = proposals.geometry.inSector(source.cosine);
            double snr = source.power * observation.sensors() / chosen.noise;
            bearings.add(new Bearing(
                    Steering.angleDeg(cosine),
                    Steering.errorDeg(cosine, 2 * source.deviation) / 2,
                    10 * Math.log10(source.power * observation.powerScale()),
                    10 * Math.log10(snr),
                    peaksHz[source.index],
                    Aliases.of(frame, layout.cyclesPerMetre(0), layout.sector(), Steering.angleDeg(cosine))));
            meanSnr += snr / sources.size();
        }
        bearings.sort(BY_ANGLE);
        return new Estimate(
                METHOD,
                bearings,
                posterior.values(bearings.size()),
                chosen.noise * observation.powerScale() / observation.snapshots(),
                1 / (1 + meanSnr),
                credible,
                doubts.warnings(bearings, options.limits()));
    }
}
