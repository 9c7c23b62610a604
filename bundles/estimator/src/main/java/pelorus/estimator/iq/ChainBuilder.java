package pelorus.estimator.iq;

import java.util.function.Predicate;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.Refiner;
import pelorus.estimator.fit.Residual;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.search.AutoOptions;
import pelorus.numerics.ComplexMatrix;

/** Fits waves to a frame for as long as they pass the test against noise, and one more. Nothing in it is trained. */
final class ChainBuilder {
    private static final double[][] NO_WAVES = {};

    /** The channels as they came, and made equally loud. */
    final FitChain plain;

    final FitChain equalised;

    /** The fit that is measured. Unlike the search's, it always sees the covariance as it is. */
    final WaveFit fit;

    final RiceTest noiseTest;
    final BeamSpectra beamSpectra;

    private final AutoOptions options;
    private final Aperture aperture;
    private final DelayedCopies copies;
    private final ResidualScan scan;
    private final StepwiseFit search;
    private final Refiner refiner;
    private final Residual residual;
    private final WaveFeatures waveFeatures;

    ChainBuilder(Layout layout, AutoOptions options, Aperture aperture) {
        this.options = options;
        this.aperture = aperture;
        int sensors = aperture.sensors();
        int maxWaves = options.maxWaves(sensors);
        plain = new FitChain(sensors, maxWaves);
        equalised = new FitChain(sensors, maxWaves);
        beamSpectra = new BeamSpectra(sensors, Math.max(maxWaves, SubBandTest.BEAMS), layout.snapshots());
        copies = new DelayedCopies(beamSpectra, new BeamSpectra(sensors, 2, layout.snapshots()));
        scan = new ResidualScan(aperture);
        noiseTest = new RiceTest(options.falseAlarmRate(), aperture, new SubBandTest(beamSpectra));
        search = new StepwiseFit(options, aperture, scan, noiseTest);
        fit = new WaveFit(aperture, 1, maxWaves);
        refiner = new Refiner(fit, 0, 0);
        residual = new Residual(sensors, maxWaves);
        waveFeatures = new WaveFeatures(aperture, options, noiseTest, copies);
    }

    static long memoryBytes(Layout layout, AutoOptions options) {
        Aperture aperture = Aperture.of(layout);
        int maxWaves = options.maxWaves(layout.sensors());
        long beams = maxWaves + SubBandTest.BEAMS + 2L;
        return 2 * FitChain.memoryBytes(layout.sensors(), maxWaves)
                + 2 * WaveFit.memoryBytes(aperture, 1, maxWaves)
                + ComplexMatrix.memoryBytes(layout.sensors(), layout.sensors() + 6 * beams)
                + Float.BYTES * (beams + 4) * layout.snapshots()
                + ResidualScan.memoryBytes(aperture);
    }

    /** Returns false if the frame holds nothing but its offset. */
    boolean build(NarrowbandSpectra frame) {
        plain.clear();
        equalised.clear();
        if (!plain.observation.load(frame, false)) {
            return false;
        }
        // Levels differ through uneven gains, but through coherent sources too, so both readings are put to the
        // network.
        if (plain.observation.levelVariance() > options.gainVariance() || !readPlain(frame)) {
            readBoth(frame);
        }
        return true;
    }

    /** The reading in which a frame had to show that it holds a signal. */
    FitChain tested() {
        return equalised.waves() < 0 ? plain : equalised;
    }

    double misfitWithoutWorstChannel() {
        return scan.misfitWithoutWorstChannel(tested().observation.subspace.vectors);
    }

    /** Returns false if only several waves together stand out, as they do in noise that is a little uneven. */
    private boolean readPlain(NarrowbandSpectra frame) {
        noiseTest.begin();
        copies.measure(frame, plain.observation);
        return !grow(frame, plain) || plain.firstPassed;
    }

    /** Uneven noise is white only once it is equalised. */
    private void readBoth(NarrowbandSpectra frame) {
        plain.clear();
        equalised.observation.load(frame, true);
        noiseTest.begin();
        copies.measure(frame, equalised.observation);
        if (grow(frame, equalised)) {
            grow(frame, plain);
        }
    }

    /** Returns whether any wave passed the test against noise. */
    private boolean grow(NarrowbandSpectra frame, FitChain chain) {
        search.begin(chain.observation, NO_WAVES, 0);
        record(chain, 0, false);
        boolean found = false;
        boolean last = false;
        while (!last) {
            double margin = search.extend(frame, chain.observation, direction -> true);
            if (Double.isNaN(margin)) {
                break;
            }
            found |= margin > 0;
            last = !noiseTest.isPromising(margin) || search.arrayErrorsSuffice();
            record(chain, margin, margin > 0 && !last);
        }
        return found;
    }

    /** Adds the best of the wanted waves to the end of a chain, however faint. Returns false if there is none. */
    boolean force(NarrowbandSpectra frame, FitChain chain, Predicate<double[]> wanted) {
        search.begin(chain.observation, chain.directions(chain.waves()), chain.waves());
        double margin = search.extend(frame, chain.observation, wanted);
        if (!Double.isNaN(margin)) {
            record(chain, margin, false);
        }
        return !Double.isNaN(margin);
    }

    /** The search's own fit serves, unless it has seen a clipped covariance or two of its waves have fallen together. */
    private WaveFit measurable(Observation observation) {
        double resolution = options.resolutionBeamwidths() * aperture.beamwidth();
        if (search.fit.bands().equals(observation.bands) && search.fit.leastGap() >= resolution) {
            return search.fit;
        }
        fit.place(observation.bands, search.fit.directions(), search.fit.count());
        refiner.widenCollapsed(resolution);
        return fit;
    }

    private void record(FitChain chain, double margin, boolean admissible) {
        int waves = search.fit.count();
        WaveFit measured = measurable(chain.observation);
        WaveFit.copy(measured.directions(), chain.directions(waves), waves);
        BandFit band = measured.band(0);
        residual.measure(band);
        chain.arrayErrors[waves] = residual.arrayError();
        FitFeatures.add(band, residual, margin, options, copies, chain);
        if (waves > 0) {
            chain.margins[waves - 1] = margin;
            waveFeatures.add(measured, chain.observation.subspace, residual.noise(), waves - 1, chain.entering);
        }
        if (admissible) {
            chain.firstPassed |= waves == 1;
            chain.fullest = waves;
            chain.settled.clear();
            for (int wave = 0; wave < waves; wave++) {
                waveFeatures.add(measured, chain.observation.subspace, residual.noise(), wave, chain.settled);
                // The waves that came later have lowered the noise that this one was tested against.
                chain.margins[wave] = Math.max(chain.margins[wave], noiseTest.margin(band, band.uniqueEnergy(wave)));
                chain.deviations[wave] = measured.deviation(wave, 0);
            }
        }
    }
}
