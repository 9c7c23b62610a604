package pelorus.numerics;

/** Finds a peak between the points of an even grid. */
public final class Parabola {
    private Parabola() {}

    /** The steps from a peak to the top of the parabola through it and its neighbours: half at most, and 0 if there is no top. */
    public static double top(double before, double peak, double after) {
        double steps = (after - before) / (2 * (2 * peak - before - after));
        return Double.isFinite(steps) ? Math.max(-0.5, Math.min(0.5, steps)) : 0;
    }
}
