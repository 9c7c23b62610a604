package pelorus.lab.study;

import java.util.List;

/**
 * One array and kind of scene, at each of several points.
 *
 * @param options the scene options that its points share
 */
public record Sweep(String name, String title, List<String> options, Kind kind, List<SweepPoint> points, int runs) {
    /** What changes from point to point. */
    public enum Kind {
        SNR,
        SEPARATION,
        /** There is one point, with no source. */
        NOISE
    }

    /** Where each point lies on a chart. */
    double[] places() {
        return points.stream()
                .mapToDouble(kind == Kind.SEPARATION ? SweepPoint::separationDeg : SweepPoint::snrDb)
                .toArray();
    }

    public long totalRuns() {
        return (long) runs * points.size();
    }
}
