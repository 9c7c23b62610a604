package pelorus.frontend.spectra;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubChannelPlan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;

/**
 * The paper's model. Over the full band Y Yᴴ = X Xᴴ / M (Parseval), so a frame that fits the store needs no transform.
 * A chosen band or a longer frame passes through the store in segments.
 *
 * <p>The first few samples are moved to the frame's end. A circular shift changes no covariance, and it keeps a pulse
 * that wraps around the frame's ends, as the paper's sources do, within one segment.
 */
public final class NarrowbandFrontEnd implements FrontEnd {
    // Clipping is looked for in this many samples of a segment, or in all if it has fewer.
    private static final int MIN_WATCHED = 256;
    private static final int MAX_WATCHED = 2048;

    private final Plan plan;
    private final Kernel kernel;
    private final Deinterleaver deinterleaver;
    private final ChannelMeter meter;
    private final float[][] store;
    private final float[][] sampleRows; // the store's rows that samples go to: for real input, every second one
    private final float[][] head;
    private final BeamSpectrogram spectrogram;
    private final @Nullable SubBandCovariances segments;
    private final HermitianSum[] total;
    private final NarrowbandFrame frame;
    private final @Nullable Channelizer channelizer;
    private int headSamples;
    private int storedSamples;

    /** How many of the stored samples are the head's. They do not follow the others, so the channelizer gets none. */
    private int storedHeadSamples;

    public NarrowbandFrontEnd(Plan plan, Kernel kernel) {
        this.plan = plan;
        this.kernel = kernel;
        int sensors = plan.layout().sensors();
        deinterleaver = new Deinterleaver(plan.format(), plan.layout().channels(), kernel);
        meter = new ChannelMeter(kernel, sensors, plan.format().complex());
        store = new float[2 * sensors][plan.bins().transformLength()];
        sampleRows = plan.format().complex()
                ? store
                : IntStream.range(0, sensors).mapToObj(s -> store[2 * s]).toArray(float[][]::new);
        head = new float[deinterleaver.rows()][BeamSpectrogram.segmentLength(plan) / 2];
        spectrogram = new BeamSpectrogram(plan, kernel, store);
        segments = needsSegments(plan) ? new SubBandCovariances(plan, kernel) : null;
        total = new HermitianSum[] {new HermitianSum(sensors)};
        frame = new NarrowbandFrame(plan, meter, spectrogram, kernel);
        channelizer = frame.channelizer();
    }

    public static long memoryBytes(Plan plan, Kernel kernel) {
        int sensors = plan.layout().sensors();
        int rowFloats = plan.bins().transformLength() + BeamSpectrogram.segmentLength(plan) / 2;
        return 2L * sensors * rowFloats * Float.BYTES
                + FrameSpectra.memoryBytes(plan)
                + HermitianSum.memoryBytes(sensors)
                + kernel.covarianceSumsBytes(sensors)
                + BeamSpectrogram.memoryBytes(plan)
                + SubChannelPlan.of(plan)
                        .map(parts -> Channelizer.memoryBytes(parts, sensors, kernel))
                        .orElse(0L)
                + (needsSegments(plan) ? SubBandCovariances.memoryBytes(plan, kernel) : 0);
    }

    private static boolean needsSegments(Plan plan) {
        return !plan.bins().isEveryBin()
                || plan.layout().frameSamples() > plan.bins().transformLength();
    }

    @Override
    public void begin() {
        if (segments != null && meter.samples() > 0) {
            segments.clear();
        }
        if (channelizer != null) {
            channelizer.clear();
        }
        meter.clear();
        storedHeadSamples = 0;
        headSamples = 0;
        storedSamples = 0;
    }

    @Override
    public void add(float[] samples, int firstSample, int sampleCount) {
        int done = Math.min(sampleCount, head[0].length - headSamples);
        deinterleaver.copy(samples, firstSample, done, head, headSamples);
        headSamples += done;
        while (done < sampleCount) {
            int count = Math.min(sampleCount - done, makeRoom());
            deinterleaver.copy(samples, firstSample + done, count, sampleRows, storedSamples);
            storedSamples += count;
            done += count;
        }
    }

    @Override
    public Spectra finish() {
        appendHead();
        total[0].clear();
        if (segments == null || (meter.samples() == 0 && plan.bins().isEveryBin())) {
            double unit = measureStore();
            frame.judge();
            spectrogram.hold(storedSamples, unit, total[0]);
            if (channelizer != null) {
                channelizer.hold(store, storedSamples - storedHeadSamples, unit);
            }
            frame.publish(total, spectrogram);
        } else {
            emptyStore(segments);
            frame.judge();
            segments.addAllTo(total[0]);
            frame.publish(total, segments);
        }
        return frame;
    }

    @Override
    public double[] corrections(double hz) {
        return plan.calibration().corrections(hz);
    }

    @Override
    public String kernel() {
        return kernel.name();
    }

    private void appendHead() {
        int done = 0;
        while (done < headSamples) {
            int count = Math.min(headSamples - done, makeRoom());
            for (int row = 0; row < head.length; row++) {
                System.arraycopy(head[row], done, sampleRows[row], storedSamples, count);
            }
            storedSamples += count;
            storedHeadSamples += count;
            done += count;
        }
    }

    /** Empties the store if it is full, and says how many samples it can take. */
    private int makeRoom() {
        if (storedSamples == store[0].length) {
            if (segments == null) {
                throw new IllegalStateException(
                        "A frame has at most " + plan.layout().frameSamples() + " samples.");
            }
            emptyStore(segments);
        }
        return store[0].length - storedSamples;
    }

    private void emptyStore(SubBandCovariances sums) {
        double unit = measureStore();
        if (channelizer != null) {
            channelizer.add(store, storedSamples - storedHeadSamples, unit);
        }
        sums.add(store, storedSamples, unit);
        storedSamples = 0;
        storedHeadSamples = 0;
    }

    /** Shows the store to the meter, rescales it if its products would not fit a float, and returns its unit. */
    private double measureStore() {
        int watched = Math.max(MIN_WATCHED, Math.min(MAX_WATCHED, storedSamples / 16));
        int stride = (storedSamples / watched) | 1; // odd, so that it keeps no step with a periodic signal
        double energy = meter.observe(sampleRows, storedSamples, stride);
        if (ChannelMeter.fitsFloat(energy) || energy == 0 || !Double.isFinite(energy)) {
            return 1;
        }
        double unit = Math.scalb(1.0, Math.getExponent(energy) / 2); // a power of two, so nothing is rounded
        for (float[] row : sampleRows) {
            for (int n = 0; n < storedSamples; n++) {
                row[n] = (float) (row[n] / unit);
            }
        }
        return unit;
    }
}
