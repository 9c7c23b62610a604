package pelorus.estimator.auto;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pelorus.api.spectra.NarrowbandSpectra;

/**
 * Decides which of the fitted waves are sources. The others are real energy, and stay in the fit so that they bias
 * nothing: echoes, the smear of a source that moves, and what lies outside the sector.
 */
final class SourceSelector {
    private static final Comparator<FittedWave> STRONGEST_FIRST = (a, b) -> Double.compare(b.power, a.power);

    /** A wave this many standard errors outside the sector is still taken to be on its edge. */
    private static final double EDGE_DEVIATIONS = 2;

    private final AutoOptions options;
    private final ArrayGeometry geometry;
    private final BeamSpectra beamSpectra;
    private final EchoDetector echoes;
    private final AngleErrors errors;
    private final double[] peaksHz;
    private final List<FittedWave> pool = new ArrayList<>();
    private final List<FittedWave> candidates = new ArrayList<>();
    private final List<FittedWave> sources = new ArrayList<>();

    SourceSelector(AutoOptions options, ArrayGeometry geometry, BeamSpectra beamSpectra, BeamSpectra pairSpectra) {
        this.options = options;
        this.geometry = geometry;
        this.beamSpectra = beamSpectra;
        int maxWaves = options.maxWaves(geometry.sensors());
        echoes = new EchoDetector(options, beamSpectra, pairSpectra);
        peaksHz = new double[maxWaves];
        errors = new AngleErrors(options, geometry.sensors(), maxWaves);
        for (int wave = 0; wave < maxWaves; wave++) {
            pool.add(new FittedWave());
        }
    }

    /** The sources, strongest first; more than the user's limit if there are more. Valid until the next call. */
    List<FittedWave> select(NarrowbandSpectra frame, WaveSearch search) {
        describe(search);
        mergeNeighbours(search);
        dropEchoes(frame, search);
        sources.clear();
        for (FittedWave candidate : candidates) {
            if (candidate.reported && candidate.inSector) {
                sources.add(candidate);
            }
        }
        int wanted = options.limits().known().orElse(0);
        if (sources.size() < wanted) {
            fillUp(search, wanted);
        }
        findPeaks(frame, search);
        return sources;
    }

    /** The user knows better: every wave counts, those in the sector first, and more are fitted if need be. */
    private void fillUp(WaveSearch search, int wanted) {
        int inside = describe(search);
        while (inside < wanted && search.force()) {
            inside = describe(search);
        }
        sources.clear();
        for (FittedWave candidate : candidates) {
            if (candidate.inSector || inside++ < wanted) {
                sources.add(candidate);
            }
        }
    }

    /** Returns how many waves lie in the sector. */
    private int describe(WaveSearch search) {
        Fit fit = search.fit;
        double noise = search.residual.noise();
        errors.measure(search);
        candidates.clear();
        int inside = 0;
        for (int wave = 0; wave < fit.count(); wave++) {
            FittedWave candidate = pool.get(wave);
            candidate.wave = wave;
            candidate.cosine = fit.cosine(wave);
            candidate.deviation = errors.deviation(wave);
            candidate.power = Math.max(fit.signalRe(wave, wave, noise), fit.observation.noiseFloor() * noise);
            candidate.score = search.tests.score(wave);
            candidate.inSector = geometry.beyondSector(candidate.cosine) <= EDGE_DEVIATIONS * candidate.deviation;
            candidate.reported = true;
            candidates.add(candidate);
            inside += candidate.inSector ? 1 : 0;
        }
        candidates.sort(STRONGEST_FIRST);
        return inside;
    }

    private void findPeaks(NarrowbandSpectra frame, WaveSearch search) {
        if (!sources.isEmpty()) {
            beamSpectra.beams.set(search.fit.beams);
            beamSpectra.findPeaks(frame, search.observation, peaksHz);
        }
        for (FittedWave candidate : sources) {
            candidate.peakHz = peaksHz[candidate.wave];
        }
    }

    private void mergeNeighbours(WaveSearch search) {
        double resolution = options.resolutionBeamwidths() * geometry.beamwidth();
        for (int i = 0; i < candidates.size(); i++) {
            FittedWave kept = candidates.get(i);
            for (int j = i + 1; j < candidates.size() && kept.reported; j++) {
                FittedWave part = candidates.get(j);
                double gap = geometry.aliasNear(part.cosine, kept.cosine) - kept.cosine;
                if (part.reported && Math.abs(gap) < resolution) {
                    merge(search, kept, part, gap);
                }
            }
        }
        candidates.sort(STRONGEST_FIRST);
    }

    private static void merge(WaveSearch search, FittedWave kept, FittedWave part, double gap) {
        Fit fit = search.fit;
        double noise = search.residual.noise();
        double cross = fit.crossPower(kept.wave, part.wave, noise);
        double power = Math.max(kept.power + part.power + 2 * cross, fit.observation.noiseFloor() * noise);
        double share = Math.max(0, Math.min(1, (part.power + cross) / power));
        kept.cosine += share * gap;
        kept.deviation = Math.hypot(kept.deviation, gap * Math.sqrt(share * (1 - share)));
        kept.power = power;
        kept.score = Math.max(kept.score, part.score);
        part.power = 0;
        part.reported = false;
    }

    private void dropEchoes(NarrowbandSpectra frame, WaveSearch search) {
        echoes.begin();
        for (int j = 1; j < candidates.size(); j++) {
            FittedWave copy = candidates.get(j);
            copy.reported &= copy.power >= options.weakestShare() * candidates.get(0).power;
            for (int i = 0; i < j && copy.reported; i++) {
                FittedWave original = candidates.get(i);
                copy.reported = !(original.reported && echoes.isEcho(frame, search, copy, original));
            }
        }
    }
}
