package pelorus.estimator.sound;

import java.util.List;
import pelorus.api.spectra.Spectra;
import pelorus.numerics.DirectionScan;

/**
 * Decides which of a frame's sources are reported: those in the sector and the dynamic range, as many as the settings
 * allow or demand. The others stay in the fit, so that they neither bend nor feed the reported ones.
 */
final class SoundSelector {
    /** A source may lie outside the sector by two standard errors, but by no more than this cosine. */
    private static final double MOST_OUTSIDE = 0.05;

    private final SoundFrame frame;
    private final SoundSettings settings;
    private final WaveFit fit;
    private final DirectionScan scan;
    private final SourceLevels levels;
    private final WaveAliases aliases;
    private final SoundCandidates eligible;
    private int count;

    SoundSelector(
            SoundFrame frame,
            SoundSettings settings,
            WaveFit fit,
            DirectionScan scan,
            SourceLevels levels,
            WaveAliases aliases) {
        this.frame = frame;
        this.settings = settings;
        this.fit = fit;
        this.scan = scan;
        this.levels = levels;
        this.aliases = aliases;
        eligible = new SoundCandidates(settings.maxCandidates() + settings.maxWaves());
    }

    /** Takes the candidates, the likeliest first, and leaves the fit and the levels describing the sources. */
    void select(Spectra spectra, SoundCandidates candidates) {
        int most = settings.maxWaves(frame.sensors());
        int waves = Math.min(candidates.sources(), most);
        for (int index = 0; index < waves; index++) {
            fit.cosines()[index] = candidates.get(index).cosine;
        }
        fit.fit(spectra, waves, settings.knownCount().isPresent());
        levels.measure();
        eligible.clear();
        for (int index = 0; index < waves; index++) {
            if (levels.share(index) >= settings.weakestShare()) {
                admit(candidates.get(index), preferredAlias(index), index);
            }
        }
        while (eligible.size() > settings.maxSources()) {
            eligible.remove(weakest());
        }
        count = eligible.size();
        for (int index = candidates.sources(); index < candidates.size(); index++) {
            admit(candidates.get(index), candidates.get(index).cosine, -1);
        }
        if (count < Math.min(settings.knownCount().orElse(0), most)) {
            fill(spectra, Math.min(settings.knownCount().getAsInt(), most));
        }
    }

    private void admit(SoundCandidate candidate, double cosine, int wave) {
        if (Math.abs(settings.intoSector(cosine) - cosine) <= Math.min(2 * candidate.error, MOST_OUTSIDE)) {
            eligible.add(settings.intoSector(cosine), candidate.error, candidate.logOdds).wave = wave;
        }
    }

    private int weakest() {
        int weakest = 0;
        for (int index = 1; index < eligible.size(); index++) {
            if (levels.energy(eligible.get(index).wave) < levels.energy(eligible.get(weakest).wave)) {
                weakest = index;
            }
        }
        return weakest;
    }

    /** Of directions that fit equally, always the one in the sector and nearest broadside, so that it holds still. */
    private double preferredAlias(int wave) {
        double best = fit.cosines()[wave];
        List<Double> others = aliases.of(fit.wave(wave), best);
        for (int index = 0; index < others.size(); index++) {
            best = remoteness(others.get(index)) < remoteness(best) ? others.get(index) : best;
        }
        return best;
    }

    private double remoteness(double cosine) {
        return Math.abs(cosine) + 100 * Math.abs(settings.intoSector(cosine) - cosine);
    }

    /** Makes up a known count: first with the candidates that fell short, then with the peaks of what is left. */
    private void fill(Spectra spectra, int wanted) {
        if (fit.count() + wanted - count > settings.maxWaves(frame.sensors())) {
            // The waves that are not reported have to make room.
            for (int index = 0; index < count; index++) {
                fit.cosines()[index] = fit.cosines()[eligible.get(index).wave];
                eligible.get(index).wave = index;
            }
            fit.fit(spectra, count, true);
        }
        for (; count < wanted; count++) {
            SoundCandidate added =
                    count < eligible.size() ? eligible.get(count) : eligible.add(highestFreePeak(), 1, -1);
            added.wave = fit.count();
            fit.cosines()[added.wave] = added.cosine;
            fit.fit(spectra, added.wave + 1, true);
            added.error = fit.wave(added.wave).error().randomError();
        }
        levels.measure();
    }

    private double highestFreePeak() {
        double best = settings.intoSector(0);
        double highest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < scan.points(); point++) {
            double cosine = scan.peakCosine(point);
            if (settings.isInSector(cosine)
                    && scan.value(point) > highest
                    && eligible.nearest(cosine, frame.resolution()) < 0) {
                highest = scan.value(point);
                best = cosine;
            }
        }
        return best;
    }

    /** How many are reported. */
    int count() {
        return count;
    }

    /** The reported sources, the likeliest first, followed by the candidates in the sector that fell short. */
    SoundCandidates candidates() {
        return eligible;
    }
}
