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
        SNR("Counting", Measure.RIGHT_COUNT),
        SEPARATION("Resolution", Measure.RESOLVED),
        /** There is one point, with no source. */
        NOISE("False alarms", Measure.RIGHT_COUNT);

        final String title;
        final Measure success;

        Kind(String title, Measure success) {
            this.title = title;
            this.success = success;
        }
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
