package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Covariances;

/** The levels of the latest frame: each bin's power, floor and frequency, and the gains that make the sensors equally loud. */
final class FrameLevels {
    /** Nothing is believed that lies 45 dB under the mean bin: an empty band holds only the images of others. */
    private static final float FLOOR = 3e-5f;

    /** A Hann window leaves this share of a peak's power three bins away. Its fall is understated, for a margin. */
    private static final float SIDELOBE = 1e-3f;

    private static final int SIDELOBE_REACH = 48;

    /** Away from its top, the main lobe falls by more than this factor from bin to bin. */
    private static final float SKIRT = 3;

    /** Levels that scatter by less than this, 0.5 dB, are left alone: estimating them would add errors of its own. */
    private static final double EVEN_ENOUGH = 0.06;

    /** The mean diagonal value of each bin's covariance. */
    final float[] powers;

    /** The power of the white noise that is assumed in each bin, beside what it holds. */
    final float[] floors;

    final float[] gains;

    /** The centre of the energy that each bin gathers, as a share of the top bin's frequency. */
    final double[] frequencies;

    private final Cells cells;
    private final double[] shares;
    private double gainScatter;
    private double tonality;

    FrameLevels(Cells cells, int sensors) {
        this.cells = cells;
        powers = new float[cells.bins()];
        floors = new float[cells.bins()];
        frequencies = new double[cells.bins()];
        gains = new float[sensors];
        shares = new double[sensors];
    }

    static long memoryBytes(Cells cells, int sensors) {
        return 16L * (cells.bins() + sensors);
    }

    /** Returns false for a frame of zeros. The gains keep a share of what earlier frames have shown. */
    boolean measure(Spectra spectra, double kept) {
        double total = 0;
        for (int bin = 0; bin < powers.length; bin++) {
            powers[bin] = (float) (Covariances.trace(spectra, bin) / gains.length);
            total += powers[bin];
        }
        Arrays.fill(floors, (float) (FLOOR * total / powers.length));
        for (int bin = 0; bin < powers.length; bin++) {
            addLeakage(bin);
        }
        equalise(spectra, total > 0 ? kept : 0);
        measureTonality();
        findFrequencies();
        return total > 0;
    }

    /** What leaks into a bin from a far louder one has the wrong frequency. A smooth spectrum has none. */
    private void addLeakage(int loud) {
        for (int side = -1; side <= 1; side += 2) {
            for (int gap = 3, bin = loud + 3 * side;
                    gap <= SIDELOBE_REACH && bin >= 0 && bin < powers.length;
                    gap++, bin += side) {
                float fall = 9f / (gap * gap);
                if (SIDELOBE * powers[loud] * fall * fall < floors[bin] / 100) {
                    break;
                }
                floors[bin] += SIDELOBE * Math.max(0, powers[loud] - 10 * powers[bin]) * fall * fall;
            }
        }
    }

    /** Each bin has one say, so that the standing wave of a loud tone does not pass for a difference in gain. */
    private void equalise(Spectra spectra, double kept) {
        int sensors = gains.length;
        Arrays.setAll(shares, sensor -> kept * shares[sensor]);
        for (int bin = 0; bin < powers.length && floors[bin] > 0; bin++) {
            float[] covariance = spectra.covariance(bin);
            for (int sensor = 0; sensor < sensors; sensor++) {
                shares[sensor] += (covariance[2 * sensor * (sensors + 1)] + floors[bin]) / (powers[bin] + floors[bin]);
            }
        }
        double mean = 0;
        for (double share : shares) {
            mean += share / sensors;
        }
        double squares = 0;
        for (int sensor = 0; sensor < sensors; sensor++) {
            gains[sensor] = (float) Math.sqrt(mean / shares[sensor]);
            squares += Math.pow(Math.log(gains[sensor]), 2);
        }
        gainScatter = Math.sqrt(squares / sensors);
        if (!(gainScatter > EVEN_ENOUGH)) {
            Arrays.fill(gains, 1);
        }
    }

    private void measureTonality() {
        double sum = 0;
        for (int bin = 2; bin < powers.length; bin++) {
            double step = (powers[bin] - powers[bin - 2]) / (powers[bin] + powers[bin - 2] + floors[bin]);
            sum += step * step;
        }
        tonality = sum / powers.length;
    }

    /** How far the bins' powers stand off from those two bins away: little for noise, and near 1 for a comb of tones. */
    double tonality() {
        return tonality;
    }

    /** The root mean square of the sensors' log amplitudes. */
    double gainScatter() {
        return gainScatter;
    }

    private void findFrequencies() {
        int last = powers.length - 1;
        double step = cells.binStep();
        for (int bin = 0; bin <= last; bin++) {
            float below = powers[Math.max(0, bin - 1)];
            float above = powers[Math.min(last, bin + 1)];
            frequencies[bin] =
                    cells.binFrequency(bin) + step * (above - below) / (below + powers[bin] + floors[bin] + above);
        }
        // The skirts of a line have the line's frequency.
        for (int up = 1, down = last - 1; up <= last; up++, down--) {
            frequencies[up] = powers[up - 1] > SKIRT * powers[up] ? frequencies[up - 1] : frequencies[up];
            frequencies[down] = powers[down + 1] > SKIRT * powers[down] ? frequencies[down + 1] : frequencies[down];
        }
    }
}
