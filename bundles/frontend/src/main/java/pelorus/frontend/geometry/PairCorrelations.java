package pelorus.frontend.geometry;

import java.util.Arrays;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.plan.SensorPositions;

/**
 * The cross-correlation of each pair of sensors, with every bin weighted by its coherence: 1 at the true lag of a
 * clean source. Lags are given as differences of path, in metres.
 */
final class PairCorrelations {
    /** Lags reach this many times as far as a wave can make them, so that too small a spacing shows. */
    static final double REACH = 2.5;

    static final int MAX_SENSORS = 16;

    private static final int LAGS_PER_CYCLE = 8;
    private static final int MAX_STEPS = 256;
    // Keeps the bins that hold nothing but a window's leakage from counting.
    private static final float POWER_FLOOR = 1e-4f;
    private static final double CLEARLY_BETTER = 1.2;
    private static final double MIN_GAIN = 0.05;
    private static final double GAIN_OVER_NOISE = 8;

    private final int bands;
    private final int steps;
    private final double stepM;
    private final float[][] pairs;
    private final float[][] first; // exp(−j 2π f lag) for the first band: cosines, then sines
    private final float[][] turn; // the same for the step from one band to the next
    private final float[][] phasors;
    private final float[] sizes = new float[MAX_SENSORS];
    private double terms;

    PairCorrelations(Layout layout) {
        double reachM = REACH * SensorPositions.apertureM(layout.pointsM());
        int usable = 1;
        while (usable < layout.bands() && reachM * layout.cyclesPerMetre(usable) * LAGS_PER_CYCLE <= MAX_STEPS) {
            usable++;
        }
        bands = usable;
        steps = (int) Math.min(MAX_STEPS, Math.max(16, reachM * layout.cyclesPerMetre(bands - 1) * LAGS_PER_CYCLE));
        stepM = reachM / steps;
        pairs = new float[pairCount(layout)][2 * steps + 2];
        first = phasors(layout.cyclesPerMetre(0));
        turn = phasors(layout.cyclesPerMetre(Math.min(1, bands - 1)) - layout.cyclesPerMetre(0));
        phasors = new float[2][2 * steps + 2];
    }

    static long memoryBytes(Layout layout) {
        return (pairCount(layout) + 6L) * (32 + 2 * MAX_STEPS * Float.BYTES);
    }

    private static int pairCount(Layout layout) {
        int sensors = Math.min(MAX_SENSORS, layout.sensors());
        return sensors * (sensors - 1) / 2;
    }

    /** How many bands are used: a long array leaves the high ones out. */
    int bands() {
        return bands;
    }

    /** The number of steps that resolve cos φ from 0 to {@link #REACH}. */
    int steps() {
        return steps;
    }

    void measure(Spectra spectra, int sensors) {
        for (float[] pair : pairs) {
            Arrays.fill(pair, 0);
        }
        System.arraycopy(first[0], 0, phasors[0], 0, first[0].length);
        System.arraycopy(first[1], 0, phasors[1], 0, first[1].length);
        terms = (double) spectra.snapshotCount() * bands * sensors * (sensors - 1);
        int stride = 2 * spectra.sensors();
        for (int band = 0; band < bands; band++) {
            float[] r = spectra.covariance(band);
            int pair = 0;
            for (int i = 0; i < sensors; i++) {
                sizes[i] = (float) Math.sqrt(bands * (r[i * (stride + 2)] + POWER_FLOOR));
                for (int j = 0; j < i; j++) {
                    float size = sizes[i] * sizes[j];
                    add(pairs[pair++], r[i * stride + 2 * j] / size, r[i * stride + 2 * j + 1] / size);
                }
            }
            advance(phasors[0], phasors[1], turn[0], turn[1]);
        }
    }

    /** For sensors j < i, where the wave's path to i is so much shorter. */
    float at(int i, int j, double pathM) {
        float[] pair = pairs[i * (i - 1) / 2 + j];
        double place = steps + pathM / stepM;
        int below = (int) place;
        return pair[below] + (float) (place - below) * (pair[below + 1] - pair[below]);
    }

    /** The mean correlation along a wave whose path to each sensor is shorter by so much. */
    double fit(double[] leadsM) {
        double reachM = steps * stepM;
        double sum = 0;
        for (int i = 1; i < leadsM.length; i++) {
            for (int j = 0; j < i; j++) {
                sum += at(i, j, Math.max(-reachM, Math.min(reachM, leadsM[i] - leadsM[j])));
            }
        }
        return sum / (leadsM.length * (leadsM.length - 1) / 2.0);
    }

    /** What a rival must reach to be better than this fit by more than echo and noise could make it. */
    double clearlyAbove(double fit) {
        return Math.max(CLEARLY_BETTER * fit, fit + Math.max(MIN_GAIN, GAIN_OVER_NOISE / Math.sqrt(terms)));
    }

    /** For sensors j < i, the best lag, from a parabola through the three highest values. */
    double peakPathM(int i, int j) {
        float[] pair = pairs[i * (i - 1) / 2 + j];
        int top = 1;
        for (int lag = 2; lag < pair.length - 1; lag++) {
            top = pair[lag] > pair[top] ? lag : top;
        }
        double bend = 2 * pair[top] - pair[top - 1] - pair[top + 1];
        return stepM * (top - steps + (bend > 0 ? (pair[top + 1] - pair[top - 1]) / (2 * bend) : 0));
    }

    /** How alike the successive sensors of an order are. In a room, true neighbours are the most alike. */
    double likeness(int[] order) {
        double sum = 0;
        for (int seat = 1; seat < order.length; seat++) {
            sum += peak(order[seat - 1], order[seat]);
        }
        return sum;
    }

    /** How alike two sensors are at their best lag. */
    private float peak(int one, int other) {
        int i = Math.max(one, other);
        float peak = 0;
        for (float value : pairs[i * (i - 1) / 2 + Math.min(one, other)]) {
            peak = value > peak ? value : peak;
        }
        return peak;
    }

    /** The mean of each pair's own peak: what the best conceivable geometry would reach. */
    double ceiling(int sensors) {
        double sum = 0;
        for (int i = 1; i < sensors; i++) {
            for (int j = 0; j < i; j++) {
                sum += peak(i, j);
            }
        }
        return sum / (sensors * (sensors - 1) / 2.0);
    }

    private void add(float[] pair, float re, float im) {
        float[] cosines = phasors[0];
        float[] sines = phasors[1];
        for (int lag = 0; lag < pair.length; lag++) {
            pair[lag] += re * cosines[lag] - im * sines[lag];
        }
    }

    private static void advance(float[] re, float[] im, float[] turnRe, float[] turnIm) {
        for (int lag = 0; lag < re.length; lag++) {
            float nextRe = re[lag] * turnRe[lag] - im[lag] * turnIm[lag];
            im[lag] = re[lag] * turnIm[lag] + im[lag] * turnRe[lag];
            re[lag] = nextRe;
        }
    }

    private float[][] phasors(double cyclesPerMetre) {
        float[][] rows = new float[2][2 * steps + 2];
        for (int lag = 0; lag < rows[0].length; lag++) {
            double rad = -2 * Math.PI * cyclesPerMetre * (lag - steps) * stepM;
            rows[0][lag] = (float) Math.cos(rad);
            rows[1][lag] = (float) Math.sin(rad);
        }
        return rows;
    }
}
