package pelorus.estimator.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.judge.CountPosterior;
import pelorus.estimator.judge.Doubts;
import pelorus.numerics.Steering;

/**
 * Describes the judged sources that the settings ask for: those in the sector and the dynamic range, as many as are
 * allowed or demanded. The others stay in the fit, so that they neither bend nor feed the reported ones.
 */
final class SoundReport {
    private static final Comparator<Bearing> BY_ANGLE = Comparator.comparingDouble(Bearing::angleDeg);
    private static final Comparator<Bearing> STRONGEST_FIRST =
            Comparator.comparingDouble(Bearing::powerDb).reversed();

    /** A source within this cosine of broadside is equal in all channels. */
    private static final double BROADSIDE = 0.02;

    private final SoundSettings settings;
    private final SoundAnalysis analysis;
    private final SoundJudge judge;
    private final SourceMeasures measures;
    private final int[] chosen;
    /** By rank: whether a candidate is reported, or would be if it were a source. */
    private final boolean[] wanted;

    private final List<Bearing> bearings = new ArrayList<>();
    private final CountPosterior posterior;
    private boolean electrical;

    SoundReport(SoundSettings settings, SoundAnalysis analysis, SoundJudge judge, int mostCandidates) {
        this.settings = settings;
        this.analysis = analysis;
        this.judge = judge;
        measures = new SourceMeasures(analysis);
        posterior = new CountPosterior(settings.limits());
        chosen = new int[mostCandidates];
        wanted = new boolean[mostCandidates + 1];
    }

    /** For a frame with no two live sensors. */
    Estimate ofNothing() {
        Arrays.fill(wanted, true);
        return new Estimate(
                SoundEstimator.METHOD, List.of(), reportedPosterior(new double[] {1}, 1), 0, 1, false, List.of());
    }

    Estimate of(WidebandSpectra spectra, double[] probabilities, int judged) {
        CandidateRanking ranking = judge.ranking();
        int sources = Math.min(judged, Math.min(ranking.size(), analysis.mostSources()));
        Arrays.fill(wanted, true);
        for (int rank = 0; rank < ranking.size(); rank++) {
            chosen[rank] = ranking.candidate(rank);
            wanted[rank] = settings.outside(analysis.cosine(chosen[rank], 0)) == 0;
        }
        bearings.clear();
        describe(spectra, sources, sources);
        int known = Math.min(settings.limits().known().orElse(0), analysis.mostSources());
        boolean madeUp = bearings.size() < known;
        if (madeUp) {
            // The sources keep their own fit: an added direction may slide onto one of them, and would spoil its power.
            List<Bearing> judgedBearings = List.copyOf(bearings);
            bearings.clear();
            describe(spectra, makeUp(sources, known), 0);
            Collections.copy(bearings, judgedBearings);
        }
        boolean misfit = sources > 0 && ranking.logOdds(0, CandidateRanking.MISFIT) > 0;
        List<String> warnings = new Doubts(
                        bearings.size(),
                        sources == spectra.sensors() - 1,
                        misfit,
                        isAny(CandidateRanking.MERGED, sources),
                        isAny(CandidateRanking.NEAR, sources))
                .warnings(bearings, settings.limits());
        if (electrical) {
            warnings.add(Doubts.ELECTRICAL);
        }
        bearings.sort(STRONGEST_FIRST);
        bearings.subList(Math.min(bearings.size(), settings.limits().max()), bearings.size())
                .clear();
        bearings.sort(BY_ANGLE);
        double meanSnr = 0;
        for (Bearing bearing : bearings) {
            meanSnr += Math.pow(10, bearing.snrDb() / 10) / bearings.size();
        }
        return new Estimate(
                SoundEstimator.METHOD,
                bearings,
                reportedPosterior(probabilities, spectra.sensors()),
                measures.noise() * spectra.powerScale() / analysis.window.bins(),
                1 / (1 + meanSnr),
                !bearings.isEmpty() && !madeUp,
                warnings);
    }

    /** Locates the first chosen candidates. The first {@code optional} of them are left out where they are unwanted. */
    private void describe(WidebandSpectra spectra, int count, int optional) {
        analysis.locate(spectra, chosen, count);
        measures.measure(count);
        electrical = false;
        double strongest = 0;
        for (int source = 0; source < count; source++) {
            strongest = Math.max(strongest, measures.energy(source));
        }
        for (int source = 0; source < count; source++) {
            SoundJudge.Direction direction = judge.direction(
                    analysis.bearingFeatures(source), analysis.bearings(source), analysis.scatters(source));
            double error = Math.hypot(direction.error(), unseenError(count));
            List<Double> aliases = measures.aliases(source, direction.cosine());
            double cosine = preferred(direction.cosine(), aliases);
            double energy = measures.energy(source);
            if (source < optional) {
                wanted[source] = !analysis.hasStopped(source, settings.threshold())
                        && settings.outside(cosine) <= error
                        && energy >= settings.weakestShare() * strongest;
            }
            if (source >= optional || wanted[source]) {
                electrical |= Math.abs(cosine) < Math.max(BROADSIDE, error) && measures.isPeriodic(source);
                bearings.add(new Bearing(
                        Steering.angleDeg(settings.intoSector(cosine)),
                        // Half the farthest that two standard errors reach stays finite at the ends of the axis.
                        Steering.errorDeg(settings.intoSector(cosine), 2 * error) / 2,
                        10 * Math.log10(energy * spectra.powerScale()),
                        10 * Math.log10(energy * spectra.sensors() / measures.noise()),
                        measures.peakHz(source),
                        aliases.isEmpty() ? aliases : otherAnglesDeg(direction.cosine(), aliases, cosine),
                        measures.signature(source)));
            }
        }
    }

    /** With no sensor left over to show the array's phase errors, they are taken to be as large as is tolerated. */
    private double unseenError(int count) {
        Window window = analysis.window;
        return count < window.sensors() - 1
                ? 0
                : settings.toleranceRad()
                        / Steering.phaseRad(window.weights.rmsHz(), Math.sqrt(window.aperture.inertia()));
    }

    /** Of directions that fit equally, always the one in the sector and nearest broadside, so that it holds still. */
    private double preferred(double cosine, List<Double> aliases) {
        double best = cosine;
        for (int index = 0; index < aliases.size(); index++) {
            double alias = aliases.get(index);
            double nearer = settings.outside(best) - settings.outside(alias);
            best = nearer > 0 || (nearer == 0 && Math.abs(alias) < Math.abs(best)) ? alias : best;
        }
        return best;
    }

    private List<Double> otherAnglesDeg(double cosine, List<Double> aliases, double reported) {
        aliases.add(cosine);
        return aliases.stream()
                .filter(alias -> alias != reported && settings.outside(alias) == 0)
                .map(Steering::angleDeg)
                .sorted()
                .toList();
    }

    /** Chooses a known count of candidates: the likeliest in the sector, which begin with the sources, then the others, then any again. */
    private int makeUp(int sources, int known) {
        CandidateRanking ranking = judge.ranking();
        int count = 0;
        for (int pass = 0; count < known; pass++) {
            for (int rank = 0; rank < ranking.size() && count < known; rank++) {
                boolean fresh = rank < sources || !analysis.repeats(ranking.candidate(rank), chosen, count);
                if (pass > 1 || (fresh && wanted[rank] == (pass == 0))) {
                    chosen[count++] = ranking.candidate(rank);
                }
            }
        }
        return count;
    }

    private boolean isAny(int verdict, int sources) {
        boolean any = false;
        for (int rank = 0; rank < sources; rank++) {
            any |= wanted[rank] && judge.ranking().logOdds(rank, verdict) > 0;
        }
        return any;
    }

    /** The judge counts all sources; this counts those that would be reported. */
    private List<Double> reportedPosterior(double[] judged, int sensors) {
        posterior.begin(sensors);
        int reported = 0;
        for (int count = 0; count < judged.length; count++) {
            posterior.add(reported, judged[count]);
            reported += count < wanted.length && wanted[count] ? 1 : 0;
        }
        return posterior.values(bearings.size());
    }
}
