package pelorus.cli.evaluate;

import java.util.List;

/**
 * One array and kind of scene, at each of several points.
 *
 * @param options the scene options that its points share
 */
record Sweep(String name, String title, List<String> options, Kind kind, List<Point> points, int runs) {
    /** What changes from point to point. */
    enum Kind {
        SNR,
        SEPARATION,
        /** There is one point, with no source. */
        NOISE
    }

    /** Where each point lies on a chart. */
    double[] places() {
        return points.stream()
                .mapToDouble(kind == Kind.SEPARATION ? Point::separationDeg : Point::snrDb)
                .toArray();
    }

    long totalRuns() {
        return (long) runs * points.size();
    }
}
