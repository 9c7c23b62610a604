package pelorus.estimator.sound;

import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;

/** A frame's energy by bin and by segment, summed over the equalised sensors. */
final class Levels {
    /** What lies 70 dB under the loudest bin may be that bin's leakage through the window, and is not searched. */
    private static final double DYNAMIC_RANGE = 1e-7;

    /** The relative variance of the energy in four bins is about 0.4 for one steady source, and less for several. */
    private static final double STEADY_VARIANCE = 0.5;

    private final double[] binsHz;
    private final double[] binEnergies;
    private final float[][] segmentEnergies;
    private final float[] squaredGains;
    private int segments;
    private double floor;

    Levels(Layout layout) {
        binsHz = layout.bandsHz().stream().mapToDouble(Double::doubleValue).toArray();
        binEnergies = new double[binsHz.length];
        segmentEnergies = new float[binsHz.length][layout.snapshots()];
        squaredGains = new float[layout.sensors()];
    }

    void update(WidebandSpectra spectra, Aperture aperture) {
        int sensors = aperture.sensors();
        for (int sensor = 0; sensor < sensors; sensor++) {
            squaredGains[sensor] = (float) Scalars.square(aperture.gain(sensor));
        }
        segments = spectra.keptSegments();
        floor = 0;
        for (int bin = 0; bin < binsHz.length; bin++) {
            float[] covariance = spectra.covariance(bin);
            binEnergies[bin] = 0;
            for (int sensor = 0; sensor < sensors; sensor++) {
                binEnergies[bin] += squaredGains[sensor] * covariance[2 * sensor * (sensors + 1)];
            }
            floor = Math.max(floor, DYNAMIC_RANGE * binEnergies[bin]);
            sumSegments(spectra.snapshots(bin), sensors, segmentEnergies[bin]);
        }
    }

    private void sumSegments(float[] snapshots, int sensors, float[] energies) {
        for (int segment = 0, at = 0; segment < segments; segment++) {
            float energy = 0;
            for (int sensor = 0; sensor < sensors; sensor++, at += 2) {
                energy +=
                        squaredGains[sensor] * (snapshots[at] * snapshots[at] + snapshots[at + 1] * snapshots[at + 1]);
            }
            energies[segment] = energy;
        }
    }

    int bins() {
        return binsHz.length;
    }

    double hz(int bin) {
        return binsHz[bin];
    }

    double topHz() {
        return binsHz[binsHz.length - 1];
    }

    /** The step from bin to bin; a band of one bin is taken as that of a 32 ms segment. */
    double stepHz() {
        return binsHz.length > 1 ? binsHz[1] - binsHz[0] : 31.25;
    }

    int segments() {
        return segments;
    }

    /** Over the whole frame. */
    double energy(int bin) {
        return binEnergies[bin];
    }

    /** For each kept segment. */
    float[] energies(int bin) {
        return segmentEnergies[bin];
    }

    /** Of some bins in one kept segment. */
    double energy(int firstBin, int bins, int segment) {
        double energy = 0;
        for (int bin = firstBin; bin < firstBin + bins; bin++) {
            energy += segmentEnergies[bin][segment];
        }
        return energy;
    }

    /** Whether the level of some bins comes and goes, as that of speech does, by more than that of steady noise. */
    boolean fluctuates(int firstBin, int bins) {
        return relativeVariance(firstBin, bins) > STEADY_VARIANCE * Math.sqrt(4.0 / bins);
    }

    /** The variance of the energy of some bins from segment to segment, over its squared mean. */
    double relativeVariance(int firstBin, int bins) {
        double sum = 0;
        double squares = 0;
        for (int segment = 0; segment < segments; segment++) {
            double energy = energy(firstBin, bins, segment);
            sum += energy;
            squares += energy * energy;
        }
        return sum > 0 ? squares * segments / (sum * sum) - 1 : 0;
    }

    /** The least energy of a bin over the whole frame that counts; zero for a frame of zeros. */
    double floor() {
        return floor;
    }
}
