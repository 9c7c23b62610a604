package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.search.Source;
import pelorus.numerics.kernel.Transforms;

/**
 * Finds a source that only repeats another one a little later, as from a wall close by. Over the bins k, the coherence of
 * their two beams then turns as ρ(x) exp(2πj k x). Here x is the delay as a share of a segment, and ρ is the correlation of
 * a Hann window with itself. So the transform of the coherences has a peak of the height ρ at x.
 */
final class EchoCheck {
    /** Only the first sources are compared. */
    private static final int MOST_WAVES = 4;

    /** A shorter record holds one ping or blow, whose echoes are what its user is looking for. */
    private static final int FEWEST_SEGMENTS = 6;

    /** A copy's peak reaches this share of ρ, so half of its power is the earlier signal. */
    private static final double LEAST_COPY = 0.7;

    private static final double STANDARD_ERRORS = 6;

    /** At a shorter delay, a strong source that leaks into the other's beam looks the same. */
    private static final double SHORTEST_SHARE = 0.02;

    private static final double LONGEST_SHARE = 0.48;

    /** A later source with more than this times the power is no mere echo. */
    private static final double LOUDEST = 2;

    private final Cells cells;
    private final PlaneWaves plane;
    private final FloatFFT_1D transform;
    private final BinVector[][] beams;
    private final BinVector[] response;
    private final float[][] powers;
    private final BinVector cross;
    private final float[] coherences;

    EchoCheck(CellScan scan, PlaneWaves plane) {
        this.plane = plane;
        cells = scan.cells;
        transform = Transforms.ofLength(lags(cells));
        beams = new BinVector[MOST_WAVES][];
        Arrays.setAll(beams, wave -> BinVector.array(scan.sensors.length, cells.bins()));
        response = BinVector.array(scan.sensors.length, cells.bins());
        powers = new float[MOST_WAVES][cells.bins()];
        cross = new BinVector(cells.bins());
        coherences = new float[2 * lags(cells)];
    }

    static long memoryBytes(CellScan scan) {
        return Transforms.memoryBytes(lags(scan.cells))
                + BinVector.bytes((MOST_WAVES + 1L) * (scan.sensors.length + 2), scan.cells.bins());
    }

    private static int lags(Cells cells) {
        return 4 * Integer.highestOneBit(cells.bins());
    }

    /** Keeps the copies from being reported. They stay in the fit, where they no longer bend their source's bearing. */
    void leaveOutCopies(List<Source> sources, Spectra spectra, WaveFit fit) {
        boolean applies =
                fit.count() > 1 && fit.count() == sources.size() && spectra.snapshotCount() >= FEWEST_SEGMENTS;
        for (int one = 0; applies && one < Math.min(MOST_WAVES, fit.count()); one++) {
            plane.formBeam(fit.directions(), fit.count(), one, beams[one], response);
            BinVector.dot(response, beams[one], powers[one]);
            for (int other = 0; other < one; other++) {
                measureCoherences(one, other);
                double delay = delayOfCopy();
                Source later = sources.get(delay > 0 ? other : one);
                later.reported &= delay == 0 || later.power > LOUDEST * sources.get(delay > 0 ? one : other).power;
            }
        }
    }

    /** The response must be that of the first of the two beams. */
    private void measureCoherences(int one, int other) {
        cross.clear();
        for (int sensor = 0; sensor < response.length; sensor++) {
            cross.addCross(beams[other][sensor], response[sensor]);
        }
        Arrays.fill(coherences, 0);
        for (int bin = 0; bin < cells.bins(); bin++) {
            double size = Math.sqrt(Math.abs((double) powers[one][bin] * powers[other][bin])) + Float.MIN_NORMAL;
            coherences[2 * bin] = (float) (cross.re[bin] / size);
            coherences[2 * bin + 1] = (float) (cross.im[bin] / size);
        }
    }

    /** By what share of a segment the second of a pair follows the first, or 0 if neither is a copy. */
    private double delayOfCopy() {
        double byChance = 0;
        for (float part : coherences) {
            byChance += part * part / 2;
        }
        transform.complexForward(coherences);
        double highest = 0;
        double delay = 0;
        for (int at = 0; at < coherences.length; at += 2) {
            double square = coherences[at] * coherences[at] + coherences[at + 1] * coherences[at + 1];
            if (square > highest) {
                highest = square;
                delay = (double) at / coherences.length - (2 * at > coherences.length ? 1 : 0);
            }
        }
        double x = Math.abs(delay);
        double rho = (1 - x) * (2 + Math.cos(2 * Math.PI * x)) / 3 + Math.sin(2 * Math.PI * x) / (2 * Math.PI);
        double least = Math.max(LEAST_COPY * rho * cells.bins(), STANDARD_ERRORS * Math.sqrt(byChance));
        return x > SHORTEST_SHARE && x < LONGEST_SHARE && highest > least * least ? delay : 0;
    }
}
