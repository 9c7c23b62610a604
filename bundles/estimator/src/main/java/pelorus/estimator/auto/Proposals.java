package pelorus.estimator.auto;

import java.util.ArrayList;
import java.util.List;
import pelorus.api.Settings;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;

/**
 * The physics of {@code auto} for narrowband input: fits no wave, one, two and so on to a frame, and measures each fit
 * for the {@link HypothesisJudge}. It holds nothing that is fitted, so training uses it as it is. For one thread.
 */
public final class Proposals {
    private static final double[] NO_WAVES = {};

    final ArrayGeometry geometry;

    private final AutoOptions options;
    private final Observation plain;
    private final Observation equalised;
    private final BeamSpectra beamSpectra;
    private final DelayedCopies copies;
    private final ResidualScan scan;
    private final RiceTest noiseTest;
    private final StepwiseFit search;
    private final WaveSelector selector;
    private final FitFeatures fitFeatures;
    private final WaveFeatures waveFeatures;
    private final Fit measured;
    private final Residual residual;
    private final double[] margins;
    private final List<Hypothesis> pool = new ArrayList<>();
    private final List<Hypothesis> hypotheses = new ArrayList<>();

    public Proposals(Settings settings, Layout layout) {
        options = AutoOptions.from(settings, layout);
        geometry = new ArrayGeometry(layout);
        int sensors = layout.sensors();
        int maxWaves = options.maxWaves(sensors);
        plain = new Observation(sensors, maxWaves);
        equalised = new Observation(sensors, maxWaves);
        beamSpectra = new BeamSpectra(sensors, Math.max(maxWaves, SubBandTest.BEAMS), layout.snapshots());
        copies = new DelayedCopies(beamSpectra, new BeamSpectra(sensors, 2, layout.snapshots()));
        scan = new ResidualScan(geometry);
        noiseTest = new RiceTest(options.falseAlarmRate(), geometry, new SubBandTest(beamSpectra));
        search = new StepwiseFit(options, plain, scan, noiseTest, geometry);
        selector = new WaveSelector(options, noiseTest, sensors);
        fitFeatures = new FitFeatures(options, copies);
        waveFeatures = new WaveFeatures(noiseTest, copies);
        measured = new Fit(geometry, plain, maxWaves);
        residual = new Residual(sensors, maxWaves);
        margins = new double[maxWaves];
    }

    /** An upper bound on what is allocated, with the hypotheses that are made as frames need them. */
    static long memoryBytes(AutoOptions options, Layout layout) {
        long sensors = layout.sensors();
        long beams = (long) options.maxWaves(layout.sensors()) + SubBandTest.BEAMS + 2;
        long complexValues = 7 * sensors * sensors + 48 * (sensors + beams + 8) * beams;
        return 2 * Float.BYTES * complexValues
                + Float.BYTES * (beams + 4) * layout.snapshots()
                + 2 * beams * (beams + 2) * (Float.BYTES * WaveFeatures.COUNT + 160)
                + ResidualScan.memoryBytes(new ArrayGeometry(layout));
    }

    /**
     * The fits of a frame by their number of waves, for each reading of its channels. The list is empty if the
     * frame is, and valid until the next call.
     */
    public List<Hypothesis> of(NarrowbandSpectra frame) {
        hypotheses.clear();
        if (frame.sensors() < 2 || !plain.load(frame, false)) {
            return hypotheses;
        }
        geometry.update(frame);
        // Levels differ through uneven gains, but through coherent sources too, so both readings are put to the judge.
        if (plain.levelVariance() > options.gainVariance() || !readPlain(frame)) {
            readBoth(frame);
        }
        for (int index = 0; index < hypotheses.size(); index++) {
            List<FittedWave> waves = hypotheses.get(index).waves;
            for (int which = 0; which < Hypothesis.RIVALS; which++) {
                Hypothesis rival = Hypothesis.rival(hypotheses, index, which);
                for (int rank = 0; rank < waves.size(); rank++) {
                    waves.get(rank).features.add(rival.summary);
                }
            }
        }
        return hypotheses;
    }

    /** Adds the best wave in the sector to a hypothesis, as no source. Returns false if there is none. */
    boolean force(NarrowbandSpectra frame, Hypothesis hypothesis) {
        int waves = hypothesis.waves.size();
        for (int rank = 0; rank < waves; rank++) {
            margins[hypothesis.waves.get(rank).index] = hypothesis.waves.get(rank).margin;
        }
        search.begin(observation(hypothesis), hypothesis.cosines, waves);
        if (Double.isNaN(search.extend(frame, true))) {
            return false;
        }
        margins[waves] = 0;
        record(hypothesis, 0, 1);
        return true;
    }

    /** Writes the strongest frequency of each wave, by its index. */
    void findPeaks(NarrowbandSpectra frame, Hypothesis hypothesis, double[] peaksHz) {
        Observation observation = observation(hypothesis);
        measured.use(observation, observation.covariance);
        measured.place(hypothesis.cosines, hypothesis.waves.size());
        beamSpectra.beams.set(measured.beams);
        beamSpectra.findPeaks(frame, observation, peaksHz);
    }

    Observation observation(Hypothesis hypothesis) {
        return hypothesis.equalised ? equalised : plain;
    }

    /** Returns false if only several waves together stand out, as they do in noise that is a little uneven. */
    private boolean readPlain(NarrowbandSpectra frame) {
        begin(frame, plain);
        return !grow(frame, plain) || hypotheses.get(1).admissible;
    }

    /** Uneven noise is white only once it is equalised, so that is where a frame has to show that it holds a signal. */
    private void readBoth(NarrowbandSpectra frame) {
        equalised.load(frame, true);
        begin(frame, equalised);
        if (grow(frame, equalised)) {
            grow(frame, plain);
        }
    }

    private void begin(NarrowbandSpectra frame, Observation observation) {
        hypotheses.clear();
        noiseTest.begin();
        copies.measure(frame, observation);
    }

    /** Returns whether any wave passed the test against noise. */
    private boolean grow(NarrowbandSpectra frame, Observation observation) {
        search.begin(observation, NO_WAVES, 0);
        double faultyMisfit = scan.misfitWithoutWorstChannel(observation.subspace.vectors);
        double margin = 0;
        boolean last = false;
        boolean found = false;
        while (!Double.isNaN(margin)) {
            int waves = search.count();
            if (pool.size() == hypotheses.size()) {
                pool.add(new Hypothesis(margins.length));
            }
            Hypothesis hypothesis = pool.get(hypotheses.size());
            hypotheses.add(hypothesis);
            hypothesis.equalised = observation == equalised;
            hypothesis.admissible = waves == 0 || (margin > 0 && !last);
            found |= margin > 0;
            record(hypothesis, margin, faultyMisfit);
            margin = last ? Double.NaN : search.extend(frame, false);
            if (!Double.isNaN(margin)) {
                margins[waves] = margin;
                last = !noiseTest.isPromising(margin) || search.arrayErrorsSuffice();
            }
        }
        return found;
    }

    private void record(Hypothesis hypothesis, double margin, double faultyMisfit) {
        Fit fit = search.result();
        residual.measure(fit);
        selector.describe(fit, residual, margins, hypothesis);
        fitFeatures.measure(fit, residual, margin, faultyMisfit, hypothesis);
        waveFeatures.measure(fit, hypothesis);
    }
}
