package pelorus.acquisition.matrix;

/** Fits parallel lines through runs of points by least squares, with Welford's updates. */
final class SharedSlope {
    private double points;
    private double runPoints;
    private double meanX;
    private double meanY;
    private double xx;
    private double xy;
    private double yy;

    void beginRun() {
        runPoints = 0;
        meanX = 0;
        meanY = 0;
    }

    void add(double x, double y) {
        points++;
        runPoints++;
        double dx = x - meanX;
        double dy = y - meanY;
        meanX += dx / runPoints;
        meanY += dy / runPoints;
        xx += dx * (x - meanX);
        xy += dx * (y - meanY);
        yy += dy * (y - meanY);
    }

    /** NaN unless a run has two points. */
    double slope() {
        return xy / xx;
    }

    double rmsResidual() {
        return Math.sqrt(Math.max(0, yy - xy * slope()) / points);
    }
}
