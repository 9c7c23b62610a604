package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.fit.BandFit;
import pelorus.estimator.fit.WaveFit;
import pelorus.estimator.search.Source;
import pelorus.numerics.ComplexMatrix;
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
    private final FloatFFT_1D transform;
    private final float[][] coherences;
    private final ComplexMatrix covariance;
    private final ComplexMatrix responses;
    private final ComplexMatrix beamed;

    EchoCheck(Cells cells, int sensors, int maxWaves) {
        this.cells = cells;
        transform = Transforms.ofLength(lags(cells));
        coherences = new float[MOST_WAVES * (MOST_WAVES - 1) / 2][2 * lags(cells)];
        covariance = new ComplexMatrix(sensors, sensors);
        responses = new ComplexMatrix(sensors, maxWaves);
        beamed = new ComplexMatrix(maxWaves, maxWaves);
    }

    static long memoryBytes(Cells cells, int sensors, int maxWaves) {
        return Transforms.memoryBytes(lags(cells))
                + (long) Float.BYTES * MOST_WAVES * MOST_WAVES * lags(cells)
                + ComplexMatrix.memoryBytes(sensors, sensors + 2L * maxWaves);
    }

    private static int lags(Cells cells) {
        return 4 * Integer.highestOneBit(cells.bins());
    }

    /** Keeps the copies from being reported. They stay in the fit, where they no longer bend their source's bearing. */
    void leaveOutCopies(List<Source> sources, Spectra spectra, WaveFit fit) {
        boolean applies = fit.count() == sources.size() && spectra.snapshotCount() >= FEWEST_SEGMENTS;
        int waves = applies ? Math.min(MOST_WAVES, fit.count()) : 0;
        if (waves > 1) {
            measure(spectra, fit, waves);
        }
        for (int one = 1, pair = 0; one < waves; one++) {
            for (int other = 0; other < one; other++, pair++) {
                double delay = delayOfCopy(coherences[pair]);
                Source later = sources.get(delay > 0 ? other : one);
                later.reported &= delay == 0 || later.power > LOUDEST * sources.get(delay > 0 ? one : other).power;
            }
        }
    }

    private void measure(Spectra spectra, WaveFit fit, int waves) {
        for (float[] pair : coherences) {
            Arrays.fill(pair, 0);
        }
        for (int cell = 0; cell < cells.count(); cell++) {
            BandFit band = fit.band(cell);
            for (int bin = cells.first(cell); bin < cells.end(cell) && band.count() == fit.count(); bin++) {
                covariance.setHermitian(spectra.covariance(bin), spectra.sensors());
                responses.setProduct(covariance, band.beams);
                beamed.setHermitianProduct(band.beams, responses);
                for (int one = 1, pair = 0; one < waves; one++) {
                    for (int other = 0; other < one; other++, pair++) {
                        double size =
                                Math.sqrt(Math.abs(beamed.diagonal(one) * beamed.diagonal(other))) + Float.MIN_NORMAL;
                        coherences[pair][2 * bin] = (float) (beamed.re(one, other) / size);
                        coherences[pair][2 * bin + 1] = (float) (beamed.im(one, other) / size);
                    }
                }
            }
        }
    }

    /** By what share of a segment the second of a pair follows the first, or 0 if neither is a copy. */
    private double delayOfCopy(float[] pair) {
        double byChance = 0;
        for (float part : pair) {
            byChance += part * part / 2;
        }
        transform.complexForward(pair);
        double highest = 0;
        double delay = 0;
        for (int at = 0; at < pair.length; at += 2) {
            double square = pair[at] * pair[at] + pair[at + 1] * pair[at + 1];
            delay = square > highest ? Math.IEEEremainder((double) at / pair.length, 1) : delay;
            highest = Math.max(highest, square);
        }
        double x = Math.abs(delay);
        double rho = (1 - x) * (2 + Math.cos(2 * Math.PI * x)) / 3 + Math.sin(2 * Math.PI * x) / (2 * Math.PI);
        double least = Math.max(LEAST_COPY * rho * cells.bins(), STANDARD_ERRORS * Math.sqrt(byChance));
        return x > SHORTEST_SHARE && x < LONGEST_SHARE && highest > least * least ? delay : 0;
    }
}
