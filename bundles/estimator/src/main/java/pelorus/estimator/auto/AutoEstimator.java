package pelorus.estimator.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aliases;
import pelorus.estimator.array.DtftDisplay;
import pelorus.numerics.Steering;

/** {@code auto} for narrowband input. For one thread. */
final class AutoEstimator implements Estimator {
    static final String METHOD = "auto";

    private static final Comparator<Bearing> BY_ANGLE = Comparator.comparingDouble(Bearing::angleDeg);

    /** A misfit below this share of the tolerance shows that the channels' levels are the sources' doing. */
    private static final double CLEAN = 0.1;

    /** A fit that leaves fewer degrees of freedom than this often mimics uneven gains by chance. */
    private static final double CHECKED_DEGREES = 3;

    /** One more wave must cut the misfit by this factor to be the better explanation, and n more by its n²th power. */
    private static final double WORTH_A_WAVE = 2;

    /** Errors of twice the tolerated size deserve a warning. */
    private static final double POOR_FIT = 4;

    private final AutoOptions options;
    private final Layout layout;
    private final DtftDisplay display;
    private final ArrayGeometry geometry;
    private final WaveSearch plain;
    private final WaveSearch equalised;
    private final SourceSelector selection;
    private final NarrowbandPosterior posterior;

    AutoEstimator(AutoOptions options, Layout layout) {
        this.options = options;
        this.layout = layout;
        display = new DtftDisplay(layout);
        geometry = new ArrayGeometry(layout);
        int sensors = layout.sensors();
        ResidualScan scan = new ResidualScan(geometry, options.maxWaves(sensors));
        BeamSpectra beamSpectra =
                new BeamSpectra(sensors, options.maxWaves(sensors) + SubBandTest.MAX_REFERENCES, layout.snapshots());
        plain = new WaveSearch(options, geometry, scan, beamSpectra);
        equalised = new WaveSearch(options, geometry, scan, beamSpectra);
        selection = new SourceSelector(
                options, geometry, beamSpectra, new BeamSpectra(sensors, EchoDetector.BEAMS, layout.snapshots()));
        posterior = new NarrowbandPosterior(options.limits().max());
    }

    /** An upper bound on what the constructor allocates. */
    static long memoryBytes(AutoOptions options, Layout layout) {
        long sensors = layout.sensors();
        long beams = (long) options.maxWaves(layout.sensors()) + SubBandTest.MAX_REFERENCES + EchoDetector.BEAMS;
        long complexValues = 3 * sensors * sensors + 64 * (sensors + beams + 4) * beams;
        return 2 * Double.BYTES * complexValues
                + Float.BYTES * (beams + 4) * layout.snapshots()
                + ResidualScan.memoryBytes(new ArrayGeometry(layout))
                + DtftDisplay.memoryBytes(layout);
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        NarrowbandSpectra frame = (NarrowbandSpectra) spectra;
        if (!adopt(frame) || !plain.run(frame, false)) {
            return nothing();
        }
        WaveSearch search = gainsMayDiffer() && equalised.run(frame, true) && explainsBetter() ? equalised : plain;
        List<FittedWave> sources = selection.select(frame, search);
        boolean tooMany = options.limits().known().isEmpty()
                && sources.size() > options.limits().max();
        while (sources.size() > options.limits().max()) {
            sources.remove(sources.size() - 1);
        }
        return report(frame, search, sources, tooMany);
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return display.of(spectra);
    }

    private boolean adopt(Spectra spectra) {
        if (spectra.sensors() < 2) {
            return false;
        }
        geometry.update(spectra);
        return true;
    }

    /** Coherent sources make the levels differ too, so equalising is only tried where the plain fit falls short. */
    private boolean gainsMayDiffer() {
        return plain.observation.levelVariance() > options.gainVariance() && !isClean(plain);
    }

    private boolean explainsBetter() {
        int wavesSaved = plain.fit.count() - equalised.fit.count();
        if (wavesSaved == 0) {
            return equalised.arrayError() <= plain.arrayError();
        }
        // Equalising that leaves the noise uneven counts against itself, but only beside a fit that the data can check.
        boolean unchecked = plain.residual.leakDegrees() < CHECKED_DEGREES && !isClean(plain);
        double misfit = unchecked ? equalised.arrayError() : equalised.misfit();
        return Math.max(misfit, options.tolerance())
                < Math.max(plain.misfit(), options.tolerance())
                        * Math.pow(WORTH_A_WAVE, wavesSaved * Math.abs(wavesSaved));
    }

    private boolean isClean(WaveSearch search) {
        return search.misfit() < CLEAN * options.tolerance() && search.residual.leakDegrees() >= 1;
    }

    private List<String> warnings(WaveSearch search, List<Bearing> bearings, boolean tooMany) {
        List<String> warnings = new ArrayList<>();
        boolean ambiguous = false;
        for (Bearing bearing : bearings) {
            ambiguous |= !bearing.aliasesDeg().isEmpty();
        }
        if (ambiguous) {
            warnings.add(Aliases.WARNING);
        }
        if (tooMany) {
            warnings.add("there are more sources than estimator.sources.max allows; the strongest are given");
        }
        if (search.arrayError() > POOR_FIT * options.tolerance()) {
            warnings.add("the data fit the array poorly; check the channel order and the spacing, or calibrate");
        }
        return warnings;
    }

    private Estimate report(NarrowbandSpectra frame, WaveSearch search, List<FittedWave> sources, boolean tooMany) {
        Observation observation = search.observation;
        double noise = search.residual.noise();
        List<Bearing> bearings = new ArrayList<>(sources.size());
        double snrSum = 0;
        boolean credible = !sources.isEmpty();
        for (FittedWave source : sources) {
            double cosine = geometry.inSector(source.cosine);
            double snr = source.power * observation.sensors() / noise;
            bearings.add(new Bearing(
                    Steering.angleDeg(cosine),
                    Steering.errorDeg(cosine, 2 * source.deviation) / 2,
                    decibels(source.power * observation.powerScale()),
                    decibels(snr),
                    source.peakHz,
                    Aliases.of(frame, layout.cyclesPerMetre(0), layout.sector(), Steering.angleDeg(cosine))));
            snrSum += snr;
            credible &= source.score > 0;
        }
        bearings.sort(BY_ANGLE);
        return new Estimate(
                METHOD,
                bearings,
                options.limits().known().isPresent() ? List.of() : posterior.of(search, sources),
                noise * observation.powerScale() / observation.snapshots(),
                1 / (1 + snrSum / Math.max(sources.size(), 1)),
                credible,
                warnings(search, bearings, tooMany));
    }

    private Estimate nothing() {
        List<Double> certain =
                new ArrayList<>(Collections.nCopies(options.limits().max() + 1, 0.0));
        certain.set(0, 1.0);
        return new Estimate(
                METHOD, List.of(), options.limits().known().isPresent() ? List.of() : certain, 0, 1, false, List.of());
    }

    private static double decibels(double power) {
        return 10 * Math.log10(power);
    }
}
