package pelorus.estimator.sound;

import pelorus.api.spectra.Layout;
import pelorus.numerics.DirectionScan;

/** The steered power of sums by lag, over all bins and a range of cosines. */
final class LagScan {
    /** The stated speed is seldom exact, so a wave along the axis can seem to come from a little beyond it. */
    static final double REACH = 1.1;

    private static final double POINTS_PER_BEAMWIDTH = 4;
    private static final int FEWEST_POINTS = 48;
    private static final int MOST_POINTS = 4096;
    private static final double PITCH_WAVELENGTHS = 1.0 / 24;

    private final Window window;
    private final DirectionScan scan;
    private final double lowest;
    private final double step;

    /** The range is as wide as that of the directions, and starts at the given cosine. */
    LagScan(Layout layout, Window window, double lowest) {
        this.window = window;
        this.lowest = lowest;
        int points = points(layout);
        double spacing = 2 * REACH / (points - 1);
        step = spacing;
        scan = new DirectionScan(points, point -> lowest + point * spacing, longestLag(layout), PITCH_WAVELENGTHS);
    }

    static int points(Layout layout) {
        double points = 2 * REACH * POINTS_PER_BEAMWIDTH * Aperture.spanWavelengths(layout);
        return (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, points));
    }

    /** A bin may be steered up to one bin above its centre. */
    private static double longestLag(Layout layout) {
        return Aperture.spanWavelengths(layout)
                * (1 + Window.binHz(layout) / layout.bandsHz().get(layout.bands() - 1));
    }

    static long memoryBytes(Layout layout) {
        return DirectionScan.memoryBytes(points(layout), longestLag(layout), PITCH_WAVELENGTHS);
    }

    void clear() {
        scan.clear();
    }

    void add(int lag, BinVector sum, double factor, float[] weights) {
        double lagS = window.aperture.lagsS()[lag];
        for (int bin = 0; bin < weights.length; bin++) {
            double weight = factor * weights[bin];
            scan.addPair(lagS * window.hz[bin], weight * sum.re[bin], weight * sum.im[bin]);
        }
    }

    /** The cosine of the highest value. */
    double evaluate() {
        double[] values = scan.evaluate();
        int best = 0;
        for (int point = 1; point < values.length; point++) {
            best = values[point] > values[best] ? point : best;
        }
        return scan.peakCosine(best);
    }

    /** Scans the beam pattern of a sound with the given weights, which sum to 1, for {@link #likeness}. */
    void evaluatePattern(float[] weights) {
        Aperture aperture = window.aperture;
        scan.clear();
        for (int lag = 0; lag < aperture.lags(); lag++) {
            for (int bin = 0; bin < weights.length; bin++) {
                scan.addPair(aperture.lagsS()[lag] * window.hz[bin], weights[bin] * aperture.pairCount(lag), 0);
            }
        }
        scan.evaluate();
    }

    /** The share of their power that the steering vectors of two directions so far apart have in common. */
    double likeness(double gap) {
        return (at(Math.abs(gap)) / window.sensors() + 1) / window.sensors();
    }

    /** Interpolated. */
    double at(double cosine) {
        double place = Math.max(0, Math.min(scan.points() - 1, (cosine - lowest) / step));
        int below = Math.min((int) place, scan.points() - 2);
        return scan.value(below) + (place - below) * (scan.value(below + 1) - scan.value(below));
    }

    DirectionScan points() {
        return scan;
    }
}
