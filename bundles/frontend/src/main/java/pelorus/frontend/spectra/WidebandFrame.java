package pelorus.frontend.spectra;

import pelorus.api.spectra.Layout;
import pelorus.api.spectra.WidebandSpectra;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.plan.Plan;

/**
 * A wideband frame, with the segments that it keeps. When there is no room for more, every second run of segments is
 * dropped and runs are taken half as often from then on, so those kept stay evenly spread however long the frame gets.
 */
final class WidebandFrame extends FrameSpectra implements WidebandSpectra {
    private static final int RUN = 12;

    private final int allSensors;
    private final int firstBin;
    private final int capacity;
    private final boolean uncalibrated;
    private final float[][] snapshots;
    private int kept;
    private long runsPerKeptRun = 1;

    WidebandFrame(Plan plan, ChannelMeter meter) {
        super(plan, meter);
        allSensors = plan.layout().sensors();
        uncalibrated = plan.calibration().changesNothing();
        firstBin = plan.bins().first();
        capacity = plan.layout().snapshots();
        snapshots = new float[plan.layout().bands()][2 * allSensors * capacity];
    }

    static long snapshotBytes(Layout layout) {
        return layout.bands() * (24 + 2L * Float.BYTES * layout.sensors() * layout.snapshots());
    }

    void clear() {
        kept = 0;
        runsPerKeptRun = 1;
    }

    /** Keeps a segment if its turn has come. It is given as each sensor's packed transform. */
    void offer(long segment, float[][] bins) {
        if (kept == capacity && segment / RUN % runsPerKeptRun == 0) {
            dropEverySecondRun();
        }
        if (segment / RUN % runsPerKeptRun != 0 || kept == capacity) {
            return;
        }
        for (int band = 0; band < snapshots.length; band++) {
            float[] values = snapshots[band];
            int to = 2 * kept * allSensors;
            for (float[] sensor : bins) {
                values[to++] = sensor[2 * (firstBin + band)];
                values[to++] = sensor[2 * (firstBin + band) + 1];
            }
        }
        kept++;
    }

    private void dropEverySecondRun() {
        int runFloats = 2 * allSensors * RUN;
        int runs = capacity / RUN / 2;
        for (float[] band : snapshots) {
            for (int run = 1; run < runs; run++) {
                System.arraycopy(band, 2 * run * runFloats, band, run * runFloats, runFloats);
            }
        }
        kept = runs * RUN;
        runsPerKeptRun *= 2;
    }

    /** Gives the kept segments the sensors, the calibration and the scale of the published covariances. */
    void matchCovariances() {
        double amplitude = Math.sqrt(scale());
        for (int band = 0; band < snapshots.length; band++) {
            if (uncalibrated && !isRealigned() && sensors() == allSensors) {
                multiply(snapshots[band], 2 * kept * allSensors, (float) amplitude);
            } else {
                correctAndCloseGaps(snapshots[band], corrections(band), amplitude);
            }
        }
    }

    private static void multiply(float[] values, int count, float factor) {
        for (int i = 0; i < count; i++) {
            values[i] *= factor;
        }
    }

    private void correctAndCloseGaps(float[] values, double[] factors, double amplitude) {
        int sensors = sensors();
        for (int segment = 0; segment < kept; segment++) {
            for (int sensor = 0; sensor < sensors; sensor++) {
                int i = 2 * layoutIndex(sensor);
                double re = amplitude * values[2 * segment * allSensors + i];
                double im = amplitude * values[2 * segment * allSensors + i + 1];
                values[2 * (segment * sensors + sensor)] = (float) (factors[i] * re - factors[i + 1] * im);
                values[2 * (segment * sensors + sensor) + 1] = (float) (factors[i] * im + factors[i + 1] * re);
            }
        }
    }

    @Override
    public int keptSegments() {
        return kept;
    }

    @Override
    public int runLength() {
        return runsPerKeptRun == 1 ? kept : RUN;
    }

    @Override
    public float[] snapshots(int band) {
        return snapshots[band];
    }
}
