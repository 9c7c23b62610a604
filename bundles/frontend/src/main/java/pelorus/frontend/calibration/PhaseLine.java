package pelorus.frontend.calibration;

/**
 * The straight line through a channel's phase over frequency: phase − 2π f delay.
 *
 * @param agreement the weighted mean cosine of what the line leaves: 1 if every point is on it
 */
record PhaseLine(double phaseRad, double delayS, double agreement) {
    private static final int STEPS_PER_LOBE = 8;
    private static final int REFINEMENTS = 6;

    /** A weighted phase at one frequency. */
    record Point(double hz, double rad, double weight) {}

    /** Searches the delay, so that phases need no unwrapping. With a limit of 0, the line is level. */
    static PhaseLine through(Point[] points, double maxDelayS) {
        PhaseLine best = withDelay(points, 0);
        double rangeS = maxDelayS;
        double stepS = 1 / (STEPS_PER_LOBE * (points[points.length - 1].hz() - points[0].hz()));
        for (int round = 0; maxDelayS > 0 && round <= REFINEMENTS; round++) {
            double centreS = best.delayS;
            int steps = (int) Math.ceil(rangeS / stepS);
            for (int step = -steps; step <= steps; step++) {
                PhaseLine line = withDelay(points, centreS + step * stepS);
                best = line.agreement > best.agreement ? line : best;
            }
            rangeS = stepS;
            stepS /= 4;
        }
        return best;
    }

    private static PhaseLine withDelay(Point[] points, double delayS) {
        double re = 0;
        double im = 0;
        double weights = 0;
        for (Point point : points) {
            double rad = point.rad() + 2 * Math.PI * point.hz() * delayS;
            re += point.weight() * Math.cos(rad);
            im += point.weight() * Math.sin(rad);
            weights += point.weight();
        }
        return new PhaseLine(Math.atan2(im, re), delayS, Math.hypot(re, im) / weights);
    }
}
