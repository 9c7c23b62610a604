package pelorus.frontend.geometry;

import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.geometry.CrossCorrelation.Weighting;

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
    private static final double CLEARLY_BETTER = 1.2;
    private static final double MIN_GAIN = 0.05;
    private static final double GAIN_OVER_NOISE = 8;

    private final int bands;
    private final int steps;
    private final CrossCorrelation correlation;
    /** The lags that are kept to either side, and the path that one of them stands for. */
    private final int lags;

    private final double lagM;
    private final float[][] pairs;
    private final float[] peaks;

    private double[] leadsM = {};
    private double ceiling;
    private double terms;

    PairCorrelations(Layout layout) {
        bands = usableBands(layout);
        int firstBin = firstBin(layout);
        steps = (int)
                Math.min(MAX_STEPS, Math.max(16, reachM(layout) * layout.cyclesPerMetre(bands - 1) * LAGS_PER_CYCLE));
        correlation = new CrossCorrelation(Weighting.COHERENCE, firstBin, bands, LAGS_PER_CYCLE * (firstBin + bands));
        lagM = firstBin / layout.cyclesPerMetre(0) / correlation.length();
        lags = (int) Math.min(2 * MAX_STEPS, reachM(layout) / lagM) + 2;
        pairs = new float[pairCount(layout)][2 * lags + 2];
        peaks = new float[pairs.length];
    }

    static long memoryBytes(Layout layout) {
        return pairCount(layout) * (96L + 4 * MAX_STEPS * Float.BYTES)
                + CrossCorrelation.memoryBytes(LAGS_PER_CYCLE * (firstBin(layout) + usableBands(layout)));
    }

    private static double reachM(Layout layout) {
        return REACH * Vector3.span(layout.pointsM());
    }

    private static int usableBands(Layout layout) {
        double reachM = reachM(layout);
        int usable = 1;
        while (usable < layout.bands() && reachM * layout.cyclesPerMetre(usable) * LAGS_PER_CYCLE <= MAX_STEPS) {
            usable++;
        }
        return usable;
    }

    private static int firstBin(Layout layout) {
        List<Double> hz = layout.bandsHz();
        return hz.size() < 2 ? 1 : (int) Math.round(hz.get(0) / (hz.get(1) - hz.get(0)));
    }

    /** For sensors j < i. */
    private static int pairIndex(int i, int j) {
        return i * (i - 1) / 2 + j;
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
        terms = (double) spectra.snapshotCount() * bands * sensors * (sensors - 1);
        leadsM = new double[sensors];
        ceiling = 0;
        for (int i = 1; i < sensors; i++) {
            for (int j = 0; j < i; j++) {
                int pair = pairIndex(i, j);
                correlation.measure(spectra, j, i);
                for (int at = 0; at < pairs[pair].length; at++) {
                    pairs[pair][at] = correlation.at(at - lags);
                }
                int peak = correlation.peak(1, lags);
                peaks[pair] = Math.max(0, correlation.at(peak));
                ceiling += peaks[pair] / (sensors * (sensors - 1) / 2.0);
                leadsM[i] += lagM * correlation.refine(peak) / sensors;
                leadsM[j] -= lagM * correlation.refine(peak) / sensors;
            }
        }
    }

    /** For sensors j < i, where the wave's path to i is so much shorter. */
    private float at(int i, int j, double pathM) {
        float[] pair = pairs[pairIndex(i, j)];
        double place = lags + Math.max(-lags, Math.min(lags, pathM / lagM));
        int below = (int) place;
        return pair[below] + (float) (place - below) * (pair[below + 1] - pair[below]);
    }

    /** The mean correlation along a wave whose path to each sensor is shorter by so much. */
    double fit(double[] pathsM) {
        double sum = 0;
        for (int i = 1; i < pathsM.length; i++) {
            for (int j = 0; j < i; j++) {
                sum += at(i, j, pathsM[i] - pathsM[j]);
            }
        }
        return sum / (pathsM.length * (pathsM.length - 1) / 2.0);
    }

    /** What a rival must reach to be better than this fit by more than echo and noise could make it. */
    double clearlyAbove(double fit) {
        return Math.max(CLEARLY_BETTER * fit, fit + Math.max(MIN_GAIN, GAIN_OVER_NOISE / Math.sqrt(terms)));
    }

    /** How much shorter the wave's path to each sensor is than the mean path, going by each pair's own peak. */
    double[] leadsM() {
        return leadsM;
    }

    /** The mean of each pair's own peak: what the best conceivable geometry would reach. */
    double ceiling() {
        return ceiling;
    }

    /** How alike the successive sensors of an order are at their best lags. In a room, true neighbours are the most alike. */
    double likeness(List<Integer> order) {
        double sum = 0;
        for (int seat = 1; seat < order.size(); seat++) {
            int one = order.get(seat - 1);
            int other = order.get(seat);
            sum += peaks[pairIndex(Math.max(one, other), Math.min(one, other))];
        }
        return sum;
    }
}
