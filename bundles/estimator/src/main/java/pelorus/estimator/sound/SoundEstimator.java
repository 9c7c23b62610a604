package pelorus.estimator.sound;

import static pelorus.estimator.sound.Scalars.square;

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
import pelorus.estimator.array.AngleScan;
import pelorus.estimator.array.DtftDisplay;
import pelorus.numerics.DirectionScan;
import pelorus.numerics.Steering;

/** Searches a frame, selects among what is found, and describes it. For one thread. */
final class SoundEstimator implements Estimator {
    static final String METHOD = "auto";
    private static final Comparator<Bearing> BY_ANGLE = Comparator.comparingDouble(Bearing::angleDeg);
    /** A room's echoes inside the main lobe pull a bearing by about this share of the beamwidth. */
    private static final double ECHO_PULL = 0.06;

    private final SoundSettings settings;
    private final SoundFrame frame;
    private final WaveFit fit;
    private final SourceSearch search;
    private final SourceLevels levels;
    private final WaveAliases aliases;
    private final SoundSelector selection;
    private final SoundPosterior posterior;
    private final DtftDisplay display;
    private final SoundCandidates none = new SoundCandidates(0);
    private final List<Bearing> bearings = new ArrayList<>();

    SoundEstimator(Layout layout, SoundSettings settings) {
        this.settings = settings;
        frame = SoundFrame.sizedFor(layout);
        double spanWavelengths = AngleScan.spanWavelengths(layout);
        int half = (int) halfOfScan(spanWavelengths);
        DirectionScan scan =
                new DirectionScan(2 * half + 1, point -> (double) (point - half) / half, spanWavelengths, 0);
        fit = new WaveFit(frame, layout.sensors(), settings.maxWaves(), scan);
        search = new SourceSearch(frame, layout, settings, new SteadySearch(frame, fit, scan, settings));
        levels = new SourceLevels(frame, fit, settings.maxWaves());
        aliases = new WaveAliases(frame, scan);
        selection = new SoundSelector(frame, settings, fit, scan, levels, aliases);
        posterior = new SoundPosterior(settings.maxSources());
        display = new DtftDisplay(layout);
    }

    /** The steps from broadside to the axis: at least four to a beamwidth. */
    static long halfOfScan(double spanWavelengths) {
        return Long.highestOneBit((long) Math.min(Math.max(64, 4 * spanWavelengths), 1L << 37) - 1) << 1;
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        WidebandSpectra wideband = (WidebandSpectra) spectra;
        if (!frame.update(wideband)) {
            return new Estimate(METHOD, List.of(), posterior(none, 0, 0), 0, 1, false, List.of());
        }
        selection.select(spectra, search.search(wideband));
        SoundCandidates sources = selection.candidates();
        int count = selection.count();
        bearings.clear();
        double signal = 0;
        for (int index = 0; index < count; index++) {
            bearings.add(bearing(spectra, sources.get(index)));
            signal += levels.energy(sources.get(index).wave);
        }
        bearings.sort(BY_ANGLE);
        double noise = levels.noise();
        return new Estimate(
                METHOD,
                bearings,
                posterior(sources, count, fit.clutter().reverberance()),
                noise * spectra.powerScale() / frame.levels().bins(),
                count == 0 ? 1 : noise / (noise + frame.sensors() * signal / count),
                count > 0 && sources.get(count - 1).isSource(),
                List.of());
    }

    private Bearing bearing(Spectra spectra, SoundCandidate source) {
        double energy = levels.energy(source.wave);
        return new Bearing(
                Steering.angleDeg(source.cosine),
                stdDeg(source),
                10 * Math.log10(energy * spectra.powerScale()),
                10 * Math.log10(energy * frame.sensors() / levels.noise()),
                levels.peakHz(spectra, source.wave),
                aliasesDeg(source));
    }

    /** Half the farthest that two standard errors in cosine reach, which stays finite at the ends of the axis. */
    private double stdDeg(SoundCandidate source) {
        double arrayError = fit.wave(source.wave).error().arrayError(fit.count(), settings.toleranceRad());
        double echoError = ECHO_PULL * fit.clutter().reverberance() * frame.beamwidth();
        double reach = 2 * Math.sqrt(square(source.error) + square(arrayError) + square(echoError));
        return Steering.errorDeg(source.cosine, reach) / 2;
    }

    private List<Double> aliasesDeg(SoundCandidate source) {
        List<Double> cosines = aliases.of(fit.wave(source.wave), source.cosine);
        if (cosines.isEmpty()) {
            return cosines;
        }
        return cosines.stream()
                .filter(settings::isInSector)
                .map(Steering::angleDeg)
                .sorted()
                .toList();
    }

    private List<Double> posterior(SoundCandidates candidates, int count, double reverberance) {
        return settings.knownCount().isPresent()
                ? List.of()
                : posterior.of(candidates, count, settings.threshold(), reverberance);
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return display.of(spectra);
    }
}
