package pelorus.estimator.subchannel;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.api.Settings;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.spectra.Spectra;
import pelorus.api.stream.StreamEstimator;
import pelorus.api.subchannel.SubChannels;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.estimator.array.SourceLimits;

/**
 * Lets a band hold more emitters than the array could separate, by counting in each sub-channel. The band as a whole is
 * heard with more snapshots, so its answer stands unless a sub-channel finds a direction that it lacks. For one thread.
 */
public final class SubChannelEstimator implements StreamEstimator {

    /** A source within this angle of broadside is equal in all channels. */
    private static final double BROADSIDE_DEG = 1;

    /** A source is a tone if three sub-bands hold this share of it. */
    private static final double TONE_SHARE = 0.5;

    /** Antennas whose mean coherence is this high hear one signal. Three of like power give about half. */
    private static final double ONE_SIGNAL = 0.85;

    /** A sub-channel is a tone if they hold this share of it. */
    private static final double PURE_TONE = 0.8;

    /** A receiver's I/Q image is at least this far down. */
    private static final double IMAGE_DB = 20;

    /** An emitter that is too faint to change the band's covariance is found within so many frames. */
    private static final int FRAMES_PER_SEARCH = 8;

    private final Estimator counter;
    private final CovarianceChange change;
    private final boolean counting;
    private final SubChannelJoiner joiner;
    private final float[] broadsideBeam;
    private final float[] firstSensor;
    private final float[] energies;
    private int framesToSkip;

    /** The counter is the estimator for one band. */
    public SubChannelEstimator(Estimator counter, Settings settings, Layout layout) {
        this.counter = counter;
        change = new CovarianceChange(layout.sensors());
        counting = SourceLimits.of(settings, layout).known().isEmpty();
        joiner = new SubChannelJoiner(settings);
        broadsideBeam = new float[2 * layout.sensors()];
        for (int sensor = 0; sensor < layout.sensors(); sensor++) {
            broadsideBeam[2 * sensor] = 1;
        }
        firstSensor = new float[2 * layout.sensors()];
        firstSensor[0] = 1;
        energies = new float[layout.snapshots()];
    }

    /** While the band's own answer served and its covariance stays as it was, the search is made only now and then. */
    @Override
    public Estimate estimateNext(Spectra spectra) {
        return framesToSkip-- > 0 && change.isNone((NarrowbandSpectra) spectra)
                ? count((NarrowbandSpectra) spectra)
                : estimate(spectra);
    }

    @Override
    public Estimate estimate(Spectra spectra) {
        framesToSkip = 0;
        if (!(spectra instanceof SubChannels parts)) {
            return count((NarrowbandSpectra) spectra);
        }
        int subChannels = counting ? parts.subChannelCount() : 0;
        if (parts.areListed() && subChannels > 0) {
            return joiner.join(countEach(parts, subChannels), true);
        }
        NarrowbandSpectra band = parts.band();
        Estimate whole = count(band);
        if (subChannels > 1) {
            List<Estimate> each = countEach(parts, subChannels);
            Estimate joined = joiner.join(each, false);
            boolean findsMore = joined.count() >= whole.count() && each.stream().anyMatch(part -> isNewTo(whole, part));
            if (findsMore || joined.warnings().contains(SubChannelJoiner.SPUR)) {
                return joined;
            }
        }
        if (band.equals(spectra) && change.keep(band)) {
            framesToSkip = FRAMES_PER_SEARCH - 1;
        }
        return whole;
    }

    /** Only a sub-channel's strongest source counts. A weaker one may be an echo, which takes the whole band to tell. */
    private static boolean isNewTo(Estimate whole, Estimate part) {
        return part.sources().stream()
                .max(Comparator.comparingDouble(Bearing::powerDb))
                .filter(strongest -> whole.sources().stream()
                        .noneMatch(source -> SubChannelJoiner.isSame(source, strongest) || isImage(strongest, source)))
                .isPresent();
    }

    private static boolean isImage(Bearing faint, Bearing source) {
        double mirroredDeg = source.direction().isEmpty() ? 180 - source.angleDeg() : 180 + source.bearingDeg();
        return faint.powerDb() < source.powerDb() - IMAGE_DB && SubChannelJoiner.isSame(mirroredDeg, source, faint);
    }

    private List<Estimate> countEach(SubChannels parts, int subChannels) {
        return IntStream.range(0, subChannels)
                .mapToObj(index -> countPart(parts.subChannel(index)))
                .toList();
    }

    /** A tone that fits no direction is taken for a spur. Enough waves fit any signature, so three of one signal are no fit. */
    private Estimate countPart(NarrowbandSpectra spectra) {
        Estimate found = count(spectra);
        boolean misfit =
                found.warnings().contains(EstimateWarnings.MISFIT) || (found.count() > 2 && isOneSignal(spectra));
        if (!misfit) {
            return found;
        }
        found = warned(found, EstimateWarnings.MISFIT);
        return lineEnergy(spectra, firstSensor) > PURE_TONE * spectra.covariance(0)[0]
                ? warned(found, SubChannelJoiner.SPUR)
                : found;
    }

    private static boolean isOneSignal(Spectra spectra) {
        float[] r = spectra.covariance(0);
        int sensors = spectra.sensors();
        double coherence = 0;
        for (int i = 1; i < sensors; i++) {
            for (int j = 0; j < i; j++) {
                double size = Math.hypot(r[2 * (i * sensors + j)], r[2 * (i * sensors + j) + 1]);
                coherence += size / Math.sqrt((double) r[2 * i * (sensors + 1)] * r[2 * j * (sensors + 1)]);
            }
        }
        return coherence > ONE_SIGNAL * sensors * (sensors - 1) / 2;
    }

    private static Estimate warned(Estimate found, String warning) {
        return new Estimate(
                found.method(),
                found.sources(),
                found.posterior(),
                found.noisePower(),
                found.noiseToSignal(),
                found.credible(),
                Stream.concat(found.warnings().stream(), Stream.of(warning))
                        .distinct()
                        .toList());
    }

    private Estimate count(NarrowbandSpectra spectra) {
        Estimate found = counter.estimate(spectra);
        for (int index = 0; index < found.count(); index++) {
            if (mayBeElectrical(spectra, found.sources().get(index))) {
                return warned(found, EstimateWarnings.ELECTRICAL);
            }
        }
        return found;
    }

    /** A clock's harmonic that reaches all receivers alike cannot be told from a carrier at broadside. */
    private boolean mayBeElectrical(NarrowbandSpectra spectra, Bearing source) {
        if (Math.abs(source.angleDeg() - 90) > Math.max(BROADSIDE_DEG, 2 * source.stdDeg())) {
            return false;
        }
        double gain = (double) spectra.sensors() * spectra.sensors();
        return lineEnergy(spectra, broadsideBeam) * spectra.powerScale()
                > TONE_SHARE * gain * Math.pow(10, source.powerDb() / 10);
    }

    /** What a beam hears in its three strongest neighbouring sub-bands, beyond the level of the others. */
    private double lineEnergy(NarrowbandSpectra spectra, float[] beam) {
        spectra.beamSpectra(beam, 1, energies);
        double line = 0;
        double total = 0;
        for (int subBand = 0; subBand < spectra.subBands(); subBand++) {
            float below = subBand > 0 ? energies[subBand - 1] : 0;
            float above = subBand + 1 < spectra.subBands() ? energies[subBand + 1] : 0;
            total += energies[subBand];
            line = Math.max(line, below + energies[subBand] + above);
        }
        double noise = spectra.subBands() > 3 ? 3 * (total - line) / (spectra.subBands() - 3) : 0;
        return line - noise;
    }

    @Override
    public AngularSpectrum angularSpectrum(Spectra spectra) {
        return counter.angularSpectrum(spectra);
    }
}
