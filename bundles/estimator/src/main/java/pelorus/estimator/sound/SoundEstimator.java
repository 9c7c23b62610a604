package pelorus.estimator.sound;

import static pelorus.estimator.sound.Vectors.square;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.array.DtftDisplay;

/** Turns a frame's candidates into its estimate: those in the sector, as many as are allowed, each described. */
final class SoundEstimator implements Estimator {
    static final String METHOD = "auto";
    private static final Comparator<Bearing> BY_ANGLE = Comparator.comparingDouble(Bearing::angleDeg);

    /** Echoes inside the main lobe pull a bearing by about this share of the beamwidth. */
    private static final double ECHO_PULL = 0.06;

    private final DtftDisplay display;
    private final SoundSettings settings;
    private final Frame frame;
    private final DirectionScan scan;
    private final WaveFit fit;
    private final SourceSearch search;
    private final SourceLevels levels;
    private final WaveAliases aliases;
    private final CountPosterior posterior;
    private final Candidates none = new Candidates(0);
    private final Candidates inSector;
    private final int[] waveOf;
    private final List<Bearing> bearings = new ArrayList<>();

    SoundEstimator(Layout layout, SoundSettings settings) {
        display = new DtftDisplay(layout);
        this.settings = settings;
        frame = Frame.sizedFor(layout);
        scan = new DirectionScan(Aperture.spanS(layout) * frame.levels().topHz());
        fit = new WaveFit(frame, layout.sensors(), settings.maxWaves(), scan);
        search = new SourceSearch(frame, layout, settings, new SteadySearch(frame, fit, scan, settings));
        levels = new SourceLevels(frame, fit, settings.maxWaves());
        aliases = new WaveAliases(frame, scan);
        posterior = new CountPosterior(settings.maxSources());
        inSector = new Candidates(3 * settings.maxWaves() + 2);
        waveOf = new int[settings.maxWaves()];
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        WidebandSpectra wideband = (WidebandSpectra) spectra;
        if (!frame.update(wideband)) {
            return new Estimate(METHOD, List.of(), posterior(none, 0), 0, 1, false, List.of());
        }
        Candidates candidates = search.search(wideband);
        int most = Math.min(settings.maxWaves(), frame.sensors() - 1);
        int waves = Math.min(candidates.sources(), most);
        for (int index = 0; index < waves; index++) {
            fit.cosines()[index] = candidates.get(index).cosine;
        }
        fit.fit(spectra, waves, settings.knownCount().isPresent());
        levels.measure();
        int count = select(candidates, waves);
        if (settings.knownCount().isPresent()) {
            count = fill(spectra, count, Math.min(settings.knownCount().getAsInt(), most));
        }
        return describe(spectra, count);
    }

    /** Keeps the candidates that lie in the sector, or have an alias there, and returns how many to report. */
    private int select(Candidates candidates, int waves) {
        inSector.clear();
        int count = 0;
        int limit = settings.knownCount().orElse(settings.maxSources());
        for (int index = 0; index < candidates.size(); index++) {
            Candidate candidate = candidates.get(index);
            double cosine = index < waves ? preferredAlias(index, candidate.cosine) : candidate.cosine;
            boolean inside = Math.abs(settings.intoSector(cosine) - cosine) <= Math.min(2 * candidate.error, 0.05);
            boolean eligible = index < waves ? levels.share(index) >= settings.weakestShare() : !candidate.isSource();
            if (inside && eligible) {
                inSector.add(settings.intoSector(cosine), candidate.error, candidate.logOdds);
                if (index < waves && count < limit) {
                    waveOf[count++] = index;
                }
            }
        }
        return count;
    }

    /** Of directions that fit equally, always the one in the sector and nearest broadside, so that it holds still. */
    private double preferredAlias(int wave, double cosine) {
        double best = cosine;
        List<Double> others = aliases.of(fit.wave(wave), cosine);
        for (int index = 0; index < others.size(); index++) {
            best = remoteness(others.get(index)) < remoteness(best) ? others.get(index) : best;
        }
        return best;
    }

    private double remoteness(double cosine) {
        return Math.abs(cosine) + 100 * Math.abs(settings.intoSector(cosine) - cosine);
    }

    /** Makes up a known count: first with the candidates that fell short, then with the peaks of what is left. */
    private int fill(Spectra spectra, int found, int wanted) {
        int most = Math.min(settings.maxWaves(), frame.sensors() - 1);
        if (found < wanted && fit.count() + wanted - found > most) {
            // Waves outside the sector have to make room.
            for (int index = 0; index < found; index++) {
                fit.cosines()[index] = fit.cosines()[waveOf[index]];
                waveOf[index] = index;
            }
            fit.fit(spectra, found, true);
        }
        for (int count = found; count < wanted; count++) {
            if (count == inSector.size()) {
                inSector.add(highestFreePeak(), 1, -1);
            }
            waveOf[count] = fit.count();
            fit.cosines()[fit.count()] = inSector.get(count).cosine;
            fit.fit(spectra, fit.count() + 1, true);
            inSector.get(count).error = fit.wave(waveOf[count]).error().randomError();
        }
        levels.measure();
        return wanted;
    }

    private double highestFreePeak() {
        double best = settings.intoSector(0);
        double highest = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < scan.points(); point++) {
            double cosine = scan.peakCosine(point);
            boolean free = settings.intoSector(cosine) == cosine && inSector.nearest(cosine, frame.beamwidth() / 8) < 0;
            if (free && scan.value(point) > highest) {
                highest = scan.value(point);
                best = cosine;
            }
        }
        return best;
    }

    private Estimate describe(Spectra spectra, int count) {
        bearings.clear();
        double signal = 0;
        for (int index = 0; index < count; index++) {
            bearings.add(bearing(spectra, inSector.get(index), waveOf[index]));
            signal += levels.energy(waveOf[index]);
        }
        bearings.sort(BY_ANGLE);
        double noise = levels.noise();
        double noiseToSignal = count == 0 ? 1 : noise / (noise + frame.sensors() * signal / count);
        boolean credible = count > 0 && inSector.get(count - 1).isSource();
        double noisePower = noise * spectra.powerScale() / frame.levels().bins();
        return new Estimate(
                METHOD, bearings, posterior(inSector, count), noisePower, noiseToSignal, credible, List.of());
    }

    private Bearing bearing(Spectra spectra, Candidate source, int wave) {
        double energy = levels.energy(wave);
        List<Double> others = aliases.of(fit.wave(wave), source.cosine);
        List<Double> aliasesDeg = others.isEmpty()
                ? List.of()
                : others.stream()
                        .filter(cosine -> settings.intoSector(cosine) == cosine)
                        .map(SoundEstimator::degrees)
                        .sorted()
                        .toList();
        double arrayError = fit.wave(wave).error().arrayError(fit.count(), settings.toleranceRad());
        double echoError = ECHO_PULL * fit.reverberance() * frame.beamwidth();
        double error = Math.sqrt(square(source.error) + square(arrayError) + square(echoError));
        // Half the angle that two standard errors span, which stays finite at the ends of the axis.
        double angleDeg = degrees(source.cosine);
        double stdDeg =
                Math.max(degrees(source.cosine - 2 * error) - angleDeg, angleDeg - degrees(source.cosine + 2 * error))
                        / 2;
        return new Bearing(
                angleDeg,
                stdDeg,
                10 * Math.log10(energy * spectra.powerScale()),
                10 * Math.log10(energy * frame.sensors() / levels.noise()),
                levels.peakHz(spectra, wave),
                aliasesDeg);
    }

    private static double degrees(double cosine) {
        return Math.toDegrees(Math.acos(Vectors.clamp(cosine, -1, 1)));
    }

    private List<Double> posterior(Candidates candidates, int count) {
        return settings.knownCount().isPresent() ? List.of() : posterior.of(candidates, count, settings.threshold());
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return display.of(spectra);
    }
}
