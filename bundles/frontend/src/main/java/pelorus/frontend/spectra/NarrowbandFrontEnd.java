package pelorus.frontend.spectra;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubBandPlan;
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
    private final float[] head; // interleaved, as it came
    private final BeamSpectrogram spectrogram;
    private final @Nullable UntaperedSubBands segments;
    private final HermitianSum[] total;
    private final FrameSpectra whole;
    private final @Nullable ChannelizedFrame channelized;
    private final NarrowbandFrame frame;
    private int headSamples;
    private long laterSamples;
    private int storedSamples;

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
        head = new float[headFloats(plan)];
        spectrogram = new BeamSpectrogram(plan, kernel, store);
        segments = needsSegments(plan) ? new UntaperedSubBands(plan, kernel) : null;
        total = new HermitianSum[] {new HermitianSum(sensors)};
        whole = new FrameSpectra(plan, meter);
        channelized = SubBandPlan.ofSubChannels(plan)
                .map(parts -> new ChannelizedFrame(plan, parts, whole, spectrogram, store, kernel))
                .orElse(null);
        frame = channelized != null ? channelized : new NarrowbandFrame(whole, whole.covariance(0), spectrogram);
    }

    public static long memoryBytes(Plan plan, Kernel kernel) {
        int sensors = plan.layout().sensors();
        return Float.BYTES * (2L * sensors * plan.bins().transformLength() + headFloats(plan))
                + FrameSpectra.memoryBytes(plan)
                + HermitianSum.memoryBytes(sensors)
                + kernel.covarianceSumsBytes(sensors)
                + BeamSpectrogram.memoryBytes(plan)
                + SubBandPlan.ofSubChannels(plan)
                        .map(parts -> ChannelizedFrame.memoryBytes(parts, sensors, kernel))
                        .orElse(0L)
                + (needsSegments(plan) ? SubBandCovariances.memoryBytes(SubBandPlan.ofBand(plan), sensors, kernel) : 0);
    }

    private static int headFloats(Plan plan) {
        return BeamSpectrogram.segmentLength(plan) / 2 * plan.format().floatsPerSample();
    }

    private static boolean needsSegments(Plan plan) {
        return !plan.bins().isEveryBin()
                || plan.layout().frameSamples() > plan.bins().transformLength();
    }

    @Override
    public void begin() {
        if (segments != null) {
            segments.clear();
        }
        if (channelized != null) {
            channelized.clear();
        }
        meter.clear();
        headSamples = 0;
        laterSamples = 0;
        storedSamples = 0;
    }

    @Override
    public void add(float[] samples, int firstSample, int sampleCount) {
        int width = plan.format().floatsPerSample();
        int toHead = Math.min(sampleCount, head.length / width - headSamples);
        System.arraycopy(samples, firstSample * width, head, headSamples * width, toHead * width);
        headSamples += toHead;
        laterSamples += sampleCount - toHead;
        store(samples, firstSample + toHead, sampleCount - toHead);
    }

    @Override
    public Spectra finish() {
        store(head, 0, headSamples);
        total[0].clear();
        if (segments == null || (meter.samples() == 0 && plan.bins().isEveryBin())) {
            int inOrder = storedInOrder();
            double unit = measureStore();
            spectrogram.hold(storedSamples, unit, total[0]);
            if (channelized != null) {
                channelized.hold(inOrder, unit);
            }
            return publish(spectrogram);
        }
        emptyStore(segments);
        for (HermitianSum subBand : segments.sums) {
            total[0].add(subBand, 1);
        }
        return publish(segments);
    }

    private Spectra publish(SubBands subBands) {
        double samples = (double) meter.samples();
        long bins = Math.round(samples * plan.bins().count() / plan.bins().transformLength());
        // Real samples have as much again in their negative frequencies.
        whole.publish(total, bins, (plan.format().complex() ? 1 : 2) / samples);
        frame.show(subBands, bins);
        if (plan.bins().holdsDc()) {
            frame.showDcBin(meter);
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

    private void store(float[] samples, int firstSample, int sampleCount) {
        int done = 0;
        while (done < sampleCount) {
            if (storedSamples == store[0].length) {
                if (segments == null) {
                    throw new IllegalStateException(
                            "A frame has at most " + plan.layout().frameSamples() + " samples.");
                }
                emptyStore(segments);
            }
            int count = Math.min(sampleCount - done, store[0].length - storedSamples);
            deinterleaver.copy(samples, firstSample + done, count, sampleRows, storedSamples);
            storedSamples += count;
            done += count;
        }
    }

    private void emptyStore(UntaperedSubBands subBands) {
        int inOrder = storedInOrder();
        double unit = measureStore();
        if (channelized != null) {
            channelized.add(inOrder, unit);
        }
        subBands.add(store, storedSamples, unit);
        storedSamples = 0;
    }

    /** The stored samples but for the head's, which do not follow the others. To be asked before they are measured. */
    private int storedInOrder() {
        return (int) Math.max(0, Math.min(storedSamples, laterSamples - meter.samples()));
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
