package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import pelorus.api.estimate.Signature;
import pelorus.api.spectra.Spectra;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.search.Source;
import pelorus.numerics.ComplexMatrix;
import pelorus.numerics.Steering;

/** Each source's strongest frequency and its octaves, and whether it may be electrical. */
final class SourceSpectra {
    /** A source within this cosine of broadside is equal in all channels. */
    private static final double BROADSIDE = 0.02;

    private static final double[] NO_LEAD = new double[3];

    /** Noise gives about 0.35 over the repeats of a short frame. */
    private static final double PERIODIC = 0.7;

    /** In segments. */
    private static final int LONGEST_PERIOD = 6;

    private static final int FEWEST_REPEATS = 4;
    private static final int MOST_SEGMENTS = 18;

    /** The bins to either side that a Hann window spreads a line over. */
    private static final int LOBE = 2;

    private final Cells cells;
    private final FrameLevels levels;
    private final double[] energies;
    private final int[] octaveOf;
    private final double[] common = new double[2 * MOST_SEGMENTS];
    private final double[] repeated = new double[LONGEST_PERIOD + 1];
    private final ComplexMatrix covariance;
    private final ComplexMatrix product;

    SourceSpectra(Cells cells, FrameLevels levels) {
        this.cells = cells;
        this.levels = levels;
        energies = new double[cells.bins()];
        octaveOf = cells.layout.bandsHz().stream().mapToInt(Math::getExponent).toArray();
        covariance = new ComplexMatrix(levels.gains.length, levels.gains.length);
        product = new ComplexMatrix(levels.gains.length, 1);
    }

    /** Returns whether the source may be electrical. */
    boolean describe(Source source, WidebandSpectra spectra, WaveFit fit, Aperture aperture) {
        int strongest = 0;
        for (int cell = 0; cell < source.powers.length; cell++) {
            double total = cells.sum(levels.powers, cell) + Double.MIN_NORMAL;
            for (int bin = cells.first(cell); bin < cells.end(cell); bin++) {
                energies[bin] = Math.max(0, source.powers[cell]) * levels.powers[bin] / total;
                strongest = energies[bin] > energies[strongest] ? bin : strongest;
            }
        }
        source.signature = signature();
        boolean electrical =
                source.wave >= 0 && isInPhase(source, aperture, cells.binFrequency(strongest)) && isPeriodic(spectra);
        source.peakHz = peakHz(strongest / cells.width, source.wave, spectra, fit);
        return electrical;
    }

    /** At broadside, or at one of its aliases. Phases that scatter by σ leave a likeness of about exp(−σ²). */
    private static boolean isInPhase(Source source, Aperture aperture, double frequency) {
        double cosine = Math.max(BROADSIDE, 3 * source.fittedDeviations[0]);
        double scatterRad = Steering.phaseRad(aperture.spread(0) * frequency, cosine);
        return aperture.likeness(source.fitted, NO_LEAD, frequency) > Math.exp(-scatterRad * scatterRad);
    }

    private Signature signature() {
        int first = octaveOf[0];
        double[] octaves = new double[octaveOf[energies.length - 1] - first + 1];
        double total = Double.MIN_NORMAL;
        for (int bin = 0; bin < energies.length; bin++) {
            octaves[octaveOf[bin] - first] += energies[bin];
            total += energies[bin];
        }
        Double[] shares = new Double[octaves.length];
        for (int octave = 0; octave < shares.length; octave++) {
            shares[octave] = octaves[octave] / total;
        }
        return new Signature(first, List.of(shares));
    }

    /** The centre of the energy around the cell's strongest bin in the source's beam, which for a tone is its frequency. */
    private double peakHz(int cell, int wave, Spectra spectra, WaveFit fit) {
        BandFit band = fit.band(cell);
        int first = Math.max(0, cells.first(cell) - LOBE);
        int end = Math.min(energies.length, cells.end(cell) + LOBE);
        int peak = cells.first(cell);
        for (int bin = first; bin < end; bin++) {
            if (wave >= 0 && band.count() == fit.count()) {
                covariance.setHermitian(spectra.covariance(bin), spectra.sensors());
                product.reshape(spectra.sensors(), 1);
                product.setProductColumn(0, covariance, band.beams, wave);
                energies[bin] = Math.max(0, band.beams.dotRe(wave, product, 0));
            }
            peak = bin / cells.width == cell && energies[bin] > energies[peak] ? bin : peak;
        }
        double sum = Double.MIN_NORMAL;
        double moment = 0;
        for (int bin = Math.max(first, peak - LOBE); bin < Math.min(end, peak + LOBE + 1); bin++) {
            sum += energies[bin];
            moment += energies[bin] * (bin - peak);
        }
        return cells.layout.bandsHz().get(peak) + cells.binHz * moment / sum;
    }

    /**
     * Whether the sound that all channels have in phase repeats itself, in the bins where the source is heard. A tone does
     * so after any time, and the buzz of the mains after one of a few numbers of segments. Noise and speech do not.
     */
    private boolean isPeriodic(WidebandSpectra spectra) {
        int segments = Math.min(spectra.runLength(), MOST_SEGMENTS);
        int longest = Math.min(LONGEST_PERIOD, segments - FEWEST_REPEATS);
        double total = Double.MIN_NORMAL;
        Arrays.fill(repeated, 0);
        for (int bin = 0; bin < energies.length; bin++) {
            sumSensors(spectra.snapshots(bin), spectra.sensors(), segments);
            for (int gap = 2; gap <= longest; gap++) {
                repeated[gap] += energies[bin] * repetition(gap, segments);
            }
            total += energies[bin];
        }
        for (double energy : repeated) {
            if (energy > PERIODIC * total) {
                return true;
            }
        }
        return false;
    }

    private void sumSensors(float[] values, int sensors, int segments) {
        for (int segment = 0, at = 0; segment < segments; segment++) {
            float re = 0;
            float im = 0;
            for (int sensor = 0; sensor < sensors; sensor++, at += 2) {
                re += values[at];
                im += values[at + 1];
            }
            common[2 * segment] = re;
            common[2 * segment + 1] = im;
        }
    }

    /** The size of the correlation of the sensors' sum with itself, so many segments later. */
    private double repetition(int gap, int segments) {
        double re = 0;
        double im = 0;
        double power = Double.MIN_NORMAL;
        for (int then = 0, now = 2 * gap; now < 2 * segments; then += 2, now += 2) {
            re += common[now] * common[then] + common[now + 1] * common[then + 1];
            im += common[now + 1] * common[then] - common[now] * common[then + 1];
            power += common[now] * common[now] + common[now + 1] * common[now + 1];
            power += common[then] * common[then] + common[then + 1] * common[then + 1];
        }
        return 2 * Math.sqrt(re * re + im * im) / power;
    }
}
