package pelorus.frontend.calibration;

/** The straight line through a channel's phase over frequency: phase − 2π f delay. */
record PhaseLine(double phaseRad, double delayS) {
    private static final int STEPS_PER_LOBE = 8;
    private static final int REFINEMENTS = 6;

    /** A weighted phase at one frequency. */
    record Point(double hz, double rad, double weight) {}

    /** Searches the delay, so that phases need no unwrapping. With a limit of 0, the line is level. */
    static PhaseLine through(Point[] points, double maxDelayS) {
        double delayS = 0;
        double rangeS = maxDelayS;
        double stepS = 1 / (STEPS_PER_LOBE * (points[points.length - 1].hz() - points[0].hz()));
        for (int round = 0; maxDelayS > 0 && round <= REFINEMENTS; round++) {
            delayS = bestDelay(points, delayS, (int) Math.ceil(rangeS / stepS), stepS);
            rangeS = stepS;
            stepS /= 4;
        }
        double[] sum = sum(points, delayS);
        return new PhaseLine(Math.atan2(sum[1], sum[0]), delayS);
    }

    /** The weighted mean cosine of what the line leaves: 1 if every point is on it. */
    double agreement(Point[] points) {
        double weights = 0;
        for (Point point : points) {
            weights += point.weight();
        }
        double[] sum = sum(points, delayS);
        return Math.hypot(sum[0], sum[1]) / weights;
    }

    private static double bestDelay(Point[] points, double centreS, int steps, double stepS) {
        double bestS = centreS;
        double bestSize = 0;
        for (int step = -steps; step <= steps; step++) {
            double[] sum = sum(points, centreS + step * stepS);
            if (Math.hypot(sum[0], sum[1]) > bestSize) {
                bestSize = Math.hypot(sum[0], sum[1]);
                bestS = centreS + step * stepS;
            }
        }
        return bestS;
    }

    private static double[] sum(Point[] points, double delayS) {
        double[] sum = new double[2];
        for (Point point : points) {
            double rad = point.rad() + 2 * Math.PI * point.hz() * delayS;
            sum[0] += point.weight() * Math.cos(rad);
            sum[1] += point.weight() * Math.sin(rad);
        }
        return sum;
    }
}
