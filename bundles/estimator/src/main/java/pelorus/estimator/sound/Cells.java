package pelorus.estimator.sound;

import pelorus.api.spectra.WidebandSpectra;

/**
 * Cuts the band into cells: runs of bins that share a steering vector. A spectral line is never cut, since its skirts
 * carry the phases of its own frequency and not those of the bins that they fall in.
 */
final class Cells {
    private static final int WIDEST_BINS = 4;
    /** The rms phase error that a shared steering vector may cause. */
    private static final double SHARING_ERROR_RAD = 0.1;
    /** Neighbours that differ by more than this lie on the skirt of a line. */
    private static final double STEEP = 1.5;
    /** Hann windows make neighbouring bins share 4/9 of their power, and overlapping segments 1/36. */
    private static final double BIN_OVERLAP = 4.0 / 9;

    private static final double SEGMENT_OVERLAP = 1.0 / 36;

    private static final int SURROUNDING_BINS = 10;
    /** What rises more than this above its surroundings is a line, and no part of the noise. */
    private static final double PROMINENT = 4;

    private final Levels levels;
    private final int[] firstBins;
    private final double[] centresHz;
    private final double[] spreadsHz;
    private final double[] snapshots;
    private final double[] backgrounds;
    private int count;

    Cells(Levels levels) {
        this.levels = levels;
        firstBins = new int[levels.bins() + 1];
        centresHz = new double[levels.bins()];
        spreadsHz = new double[levels.bins()];
        snapshots = new double[levels.bins()];
        backgrounds = new double[levels.bins()];
    }

    void update(WidebandSpectra spectra, Aperture aperture) {
        double radPerBin = 2 * Math.PI * levels.stepHz() * Math.sqrt(aperture.inertia() / aperture.sensors());
        int width = (int) Scalars.clamp(Math.sqrt(12) * SHARING_ERROR_RAD / radPerBin, 1, WIDEST_BINS);
        count = 0;
        for (int bin = 1; bin <= levels.bins(); bin++) {
            if (bin == levels.bins() || (bin - firstBins[count] >= width && mayCutBefore(bin))) {
                firstBins[count + 1] = bin;
                locate(count);
                backgrounds[count] = bins(count) * background(count) / aperture.sensors();
                snapshots[count] = independentSnapshots(count, spectra.snapshotCount());
                count++;
            }
        }
    }

    private boolean mayCutBefore(int bin) {
        double left = energy(bin - 1);
        double right = energy(bin);
        boolean valley = left < right ? left <= energy(bin - 2) : right <= energy(bin + 1);
        boolean level = Math.max(left, right) < STEEP * Math.min(left, right);
        boolean summit = left > STEEP * STEEP * energy(bin - 2) || right > STEEP * STEEP * energy(bin + 1);
        return valley || (level && !summit);
    }

    private double energy(int bin) {
        return levels.energy(Math.max(0, Math.min(levels.bins() - 1, bin))) + levels.floor();
    }

    private void locate(int cell) {
        double total = 0;
        double first = 0;
        double second = 0;
        for (int bin = firstBins[cell]; bin < firstBins[cell + 1]; bin++) {
            total += energy(bin);
            first += energy(bin) * levels.hz(bin);
            second += energy(bin) * Scalars.square(levels.hz(bin));
        }
        centresHz[cell] = first / total;
        // The window itself spreads each bin by a third of a squared step.
        spreadsHz[cell] =
                Math.sqrt(second / total - Scalars.square(centresHz[cell]) + Scalars.square(levels.stepHz()) / 3);
    }

    /** The quietest bin nearby, on the louder side of the cell. */
    private double background(int cell) {
        double below = Double.POSITIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        for (int distance = 0; distance < SURROUNDING_BINS; distance++) {
            below = Math.min(below, energy(firstBins[cell] - 1 - distance));
            above = Math.min(above, energy(firstBins[cell + 1] + distance));
        }
        return Math.max(below, above);
    }

    /** Kish's effective sample size: a click that holds all the energy is one snapshot, however long the frame. */
    private double independentSnapshots(int cell, long frameSegments) {
        double sum = 0;
        double squares = 0;
        for (int bin = firstBins[cell]; bin < firstBins[cell + 1]; bin++) {
            float[] energies = levels.energies(bin);
            for (int segment = 0; segment < levels.segments(); segment++) {
                double energy = energies[segment];
                sum += energy;
                squares += energy * energy;
            }
        }
        double points = squares > 0 ? sum * sum / squares * frameSegments / levels.segments() : 1;
        return Math.max(1, points / (binOverlap(bins(cell)) * (1 + 2 * SEGMENT_OVERLAP)));
    }

    private static double binOverlap(double bins) {
        return 1 + 2 * BIN_OVERLAP * (1 - 1 / bins);
    }

    /** By how much the overlap between neighbouring cells raises the variance of a sum over them. */
    double overlap() {
        return binOverlap(levels.bins()) / binOverlap((double) levels.bins() / count);
    }

    int count() {
        return count;
    }

    int firstBin(int cell) {
        return firstBins[cell];
    }

    int bins(int cell) {
        return firstBins[cell + 1] - firstBins[cell];
    }

    /** The centre of its energy, which for a line is the line's frequency. */
    double hz(int cell) {
        return centresHz[cell];
    }

    double spreadHz(int cell) {
        return spreadsHz[cell];
    }

    /** The most diffuse noise that it can hold at one sensor, as such noise is smooth over frequency. */
    double mostDiffuse(int cell) {
        return PROMINENT * backgrounds[cell];
    }

    /** How many independent snapshots its covariance is worth. */
    double snapshots(int cell) {
        return snapshots[cell];
    }
}
