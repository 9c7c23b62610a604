package pelorus.estimator.iq;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.fit.WaveLevels;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.search.AutoOptions;
import pelorus.estimator.search.Candidates;
import pelorus.estimator.search.DirectionMaps;
import pelorus.estimator.search.Source;

/**
 * The maps of one narrow band. Its waves move each other too much to be judged where they first appear, so a whole
 * {@link FitChain} is made first. The candidates are its next few waves. One that is passed over, such as an echo, stays
 * in the fit. For one thread.
 */
public final class IqMaps implements DirectionMaps {
    /** A candidate's id is its wave, plus this in the equalised reading. */
    public static final int EQUALISED = 1 << 16;

    private static final int MOST_CANDIDATES = 4;

    /** A signature with errors of twice the tolerated size fits no direction. */
    private static final double POOR_FIT = 4;

    /** A channel is at fault if the misfit is so many times less without it. */
    private static final double ONE_CHANNEL = 10;

    /** The squared coherence from which two signals are the same one. */
    private static final double COHERENT = 0.5;

    /** Coherent sources of like power draw no warning, since neither is likelier to be the echo. */
    private static final double WEAKER = 0.5;

    private final AutoOptions options;
    private final Aperture aperture;
    private final ChainBuilder chains;
    private final int[] accepted;
    private final double[] peaksHz;
    private @Nullable NarrowbandSpectra frame;
    private FitChain chain;
    private int count;
    private double faultyMisfit;

    public IqMaps(Layout layout, AutoOptions options, Aperture aperture) {
        this.options = options;
        this.aperture = aperture;
        chains = new ChainBuilder(layout, options, aperture);
        chain = chains.plain;
        accepted = new int[chains.fit.capacity()];
        peaksHz = new double[accepted.length];
    }

    public static long memoryBytes(Layout layout, AutoOptions options) {
        return ChainBuilder.memoryBytes(layout, options);
    }

    /** The chain that a candidate's id belongs to. */
    public FitChain chain(int id) {
        return id < EQUALISED ? chains.plain : chains.equalised;
    }

    @Override
    public Aperture aperture() {
        return aperture;
    }

    @Override
    public double precision() {
        return aperture.beamwidth() / 20;
    }

    @Override
    public double gridStep(int parameter) {
        return 0;
    }

    @Override
    public WaveFit fit() {
        return chains.fit;
    }

    @Override
    public boolean begin(Spectra spectra, boolean follows) {
        frame = (NarrowbandSpectra) spectra;
        count = 0;
        if (!chains.build(frame)) {
            return false;
        }
        chain = chains.tested();
        faultyMisfit = chain.fullest > 0 ? chains.misfitWithoutWorstChannel() : Double.NaN;
        return true;
    }

    /** The waves of the fit that holds the first sources. */
    private int waves(int sources) {
        int waves = 0;
        for (int source = 0; source < sources; source++) {
            waves = Math.max(waves, accepted[source] + 1);
        }
        return waves;
    }

    @Override
    public void propose(Candidates candidates) {
        int waves = waves(count);
        FeatureTable scene = candidates.scene();
        FitFeatures.addFrame(chain.observation, aperture, options, faultyMisfit, scene);
        scene.addLog("accepted", count + 1)
                .addCompressed("passedOver", waves - count)
                .addCompressed("wavesLeft", chain.fullest - waves)
                .addAll("fit.", chain.summaries, waves)
                .addAll("fit.", chain.details, waves)
                .addAll("nextFit.", chain.summaries, Math.min(waves + 1, chain.waves()));
        if (candidates.isForced()) {
            force(candidates);
            return;
        }
        for (int reading = 0; reading <= EQUALISED; reading += EQUALISED) {
            FitChain own = chain(reading);
            int end = count == 0 || own.equals(chain) ? Math.min(own.fullest, waves + MOST_CANDIDATES) : 0;
            for (int wave = waves; wave < end; wave++) {
                if (own.passes(wave)) {
                    offer(reading + wave, candidates);
                }
            }
        }
    }

    /** Offers the first wanted wave that is no source yet, and fits more if there is none. */
    private void force(Candidates candidates) {
        for (int wave = 0;
                wave < chain.waves() || chains.force(Objects.requireNonNull(frame), chain, candidates.wanted());
                wave++) {
            int own = wave;
            if (Arrays.stream(accepted, 0, count).noneMatch(taken -> taken == own)
                    && candidates.wanted().test(chain.directions(Math.max(wave + 1, waves(count)))[wave])) {
                offer(chain.equals(chains.plain) ? wave : EQUALISED + wave, candidates);
                return;
            }
        }
    }

    private void offer(int id, Candidates candidates) {
        FitChain own = chain(id);
        FitChain other = chain(id ^ EQUALISED).waves() < 0 ? own : chain(id ^ EQUALISED);
        int wave = id % EQUALISED;
        boolean settled = wave < own.fullest;
        candidates
                .add(id, own.directions(wave + 1)[wave], own.margins[wave])
                .add("equalised", id >= EQUALISED)
                .add("skipped", wave - waves(count))
                .addCompressed("wavesLeft", own.fullest - wave - 1)
                .addCompressed("untilAdequate", Math.min(own.adequate, own.fullest + 1) - wave - 1)
                .addCompressed("otherWavesLeft", other.fullest - wave - 1)
                .addCompressed("otherUntilAdequate", Math.min(other.adequate, other.fullest + 1) - wave - 1)
                .addAll("entering.", own.entering, wave)
                .addAll("settled.", settled ? own.settled : own.entering, wave)
                .addAll("fit.", own.summaries, wave + 1)
                .addAll("fit.", own.details, wave + 1)
                .addAll("lastFit.", own.summaries, wave)
                .addAll("nextFit.", own.summaries, Math.min(wave + 2, own.waves()))
                .addAll("fullestFit.", own.summaries, own.fullest)
                .addAll("otherFit.", other.summaries, Math.min(wave + 1, other.waves()))
                .addAll("otherFullestFit.", other.summaries, other.fullest);
    }

    @Override
    public void accept(int id, Source source) {
        chain = chain(id);
        accepted[count++] = id % EQUALISED;
    }

    /** Beside the fit that ends with the last source, each has the direction that the fullest fit gives it. */
    @Override
    public void settle(List<Source> sources) {
        int waves = waves(sources.size());
        chains.fit.assign(chain.observation.bands, chain.directions(waves), waves);
        for (int index = 0; index < sources.size(); index++) {
            Source source = sources.get(index);
            source.wave = accepted[index];
            System.arraycopy(chain.directions(Math.max(waves, chain.fullest))[source.wave], 0, source.proposed, 0, 3);
            source.proposedDeviation = source.wave < chain.fullest ? chain.deviations[source.wave] : 1;
        }
    }

    @Override
    public void describe(List<Source> sources, WaveLevels levels, List<String> warnings) {
        BandFit band = chains.fit.band(0);
        if (!sources.isEmpty()) {
            chains.beamSpectra.beams.set(band.beams);
            chains.beamSpectra.findPeaks(Objects.requireNonNull(frame), chain.observation, peaksHz);
        }
        double noise = levels.noise() / chain.observation.bands.meanSquare(0);
        for (int index = 0; index < sources.size(); index++) {
            Source source = sources.get(index);
            source.peakHz = peaksHz[source.wave];
            boolean faint = isCopy(band, source.wave, noise, options.echoShare());
            EstimateWarnings.addIf(
                    !faint && isCopy(band, source.wave, noise, WEAKER), EstimateWarnings.REFLECTION, warnings);
            if (faint) {
                // The errors of the array put a strong signal into every beam, so what counts is a signal of its own.
                double own = band.innovation(source.wave);
                source.reported = chains.noiseTest.margin(band, own, noise) > 0;
                source.power = (own - noise) * band.noiseGain(source.wave) * chain.observation.bands.meanSquare(0);
            }
        }
        int waves = Math.max(1, sources.size());
        double arrayError = Math.min(arrayError(chains.plain, waves), arrayError(chains.equalised, waves));
        boolean poor = Double.isFinite(arrayError) && arrayError > POOR_FIT * options.tolerance();
        EstimateWarnings.addIf(poor || isOneWaveButForAChannel(), EstimateWarnings.MISFIT, warnings);
    }

    /** Two coherent waves fit one source on an array with a loose antenna. One wave fits far better without that antenna. */
    private boolean isOneWaveButForAChannel() {
        double oneWave = arrayError(chains.tested(), 1);
        return aperture.sensors() > 3
                && Double.isFinite(oneWave)
                && oneWave > options.tolerance()
                && faultyMisfit < Math.min(options.tolerance(), oneWave / ONE_CHANNEL);
    }

    /** Enough waves fit any signature, so a misfit is sought where there are only as many as there are sources. */
    private static double arrayError(FitChain chain, int waves) {
        return waves <= chain.fullest ? chain.arrayErrors[waves] : Double.POSITIVE_INFINITY;
    }

    private boolean isCopy(BandFit band, int wave, double noise, double share) {
        for (int other = 0; other < band.count(); other++) {
            if (band.power(wave, noise) < share * band.power(other, noise)
                    && other != wave
                    && band.coherence(wave, other, noise) > COHERENT) {
                return true;
            }
        }
        return false;
    }
}
