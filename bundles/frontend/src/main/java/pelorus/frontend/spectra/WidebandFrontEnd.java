package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.health.LostPackets;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.numerics.kernel.TaperedFft;
import pelorus.numerics.kernel.Transforms;

/** A short-time transform of real samples, in Hann segments that overlap by half, and a covariance for each bin. */
public final class WidebandFrontEnd implements FrontEnd {
    private static final double HANN_MEAN_SQUARE = 0.375;
    private static final double SHORT_RECORD_EDGE = 0.1;
    private static final int CLIPPING_STRIDE = 3;

    private final Plan plan;
    private final Kernel kernel = new PlainKernel();
    private final Deinterleaver deinterleaver;
    private final ChannelMeter meter;
    private final int hop;
    private final int firstBin;
    private final float[][] bins;
    private final TaperedFft transform;
    private final BinCovariances covariances;
    private final HermitianSum[] sums;
    private final OutOfBand outOfBand;
    private final LostPackets lostPackets = new LostPackets();
    private final WidebandFrame frame;
    private float[][] earlierHalf;
    private float[][] laterHalf;
    private int filled;
    private long segments;

    public WidebandFrontEnd(Plan plan) {
        this.plan = plan;
        Layout layout = plan.layout();
        int length = plan.bins().transformLength();
        deinterleaver = new Deinterleaver(plan.format(), layout.channels(), kernel);
        meter = new ChannelMeter(kernel, layout.sensors(), false);
        hop = length / 2;
        firstBin = plan.bins().first();

        bins = new float[layout.sensors()][length];
        transform = new TaperedFft(length, false, TaperedFft.hann(length));
        covariances = new BinCovariances(layout.sensors(), layout.bands());
        sums = new HermitianSum[layout.bands()];
        Arrays.setAll(sums, band -> new HermitianSum(layout.sensors()));
        outOfBand = new OutOfBand(plan);
        frame = new WidebandFrame(plan, meter, outOfBand, lostPackets);
        earlierHalf = new float[layout.sensors()][hop];
        laterHalf = new float[layout.sensors()][hop];
    }

    public static long memoryBytes(Plan plan) {
        Layout layout = plan.layout();
        int length = plan.bins().transformLength();
        return (2L * layout.sensors() + 1) * length * Float.BYTES
                + Transforms.memoryBytes(length)
                + BinCovariances.memoryBytes(layout.sensors(), layout.bands())
                + layout.bands() * HermitianSum.memoryBytes(layout.sensors())
                + FrameSpectra.memoryBytes(plan)
                + OutOfBand.memoryBytes(plan)
                + WidebandFrame.snapshotBytes(layout);
    }

    @Override
    public void begin() {
        meter.clear();
        covariances.clear();
        outOfBand.clear();
        lostPackets.clear();
        frame.clear();
        filled = 0;
        segments = 0;
    }

    @Override
    public void add(float[] samples, int firstSample, int sampleCount) {
        int done = 0;
        while (done < sampleCount) {
            int count = Math.min(sampleCount - done, hop - filled);
            deinterleaver.copy(samples, firstSample + done, count, laterHalf, filled);
            filled += count;
            done += count;
            if (filled == hop) {
                advance();
            }
        }
    }

    @Override
    public Spectra finish() {
        observe();
        frame.judge();
        double windowEnergy = segments == 0 ? addShortRecord() : HANN_MEAN_SQUARE * 2 * hop;
        covariances.copyTo(sums);
        // Twice, for the negative frequencies.
        frame.publish(sums, segments, 2 / (windowEnergy * 2 * hop * (double) segments));
        frame.matchCovariances();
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

    private void observe() {
        meter.observe(laterHalf, filled, CLIPPING_STRIDE);
        lostPackets.mend(laterHalf, filled, meter);
    }

    private void advance() {
        observe();
        if (meter.samples() > hop) {
            addSegment();
        }
        float[][] free = earlierHalf;
        earlierHalf = laterHalf;
        laterHalf = free;
        filled = 0;
    }

    private void addSegment() {
        for (int sensor = 0; sensor < laterHalf.length; sensor++) {
            float[] buffer = bins[sensor];
            System.arraycopy(earlierHalf[sensor], 0, buffer, 0, hop);
            System.arraycopy(laterHalf[sensor], 0, buffer, hop, hop);
            transform.forward(buffer, 0, 1, buffer);
        }
        addBins();
    }

    /**
     * Makes one segment of a record that is too short for that, with zeros behind it. Such a record is a gate around an
     * event that may lie anywhere in it, so only its edges are tapered.
     *
     * @return the sum of the taper's squares
     */
    private double addShortRecord() {
        int samples = (int) meter.samples();
        int earlier = samples - filled;
        double energy = 0;
        for (float[] buffer : bins) {
            Arrays.fill(buffer, 0);
        }
        for (int n = 0; n < samples; n++) {
            double intoEdge = (Math.min(n, samples - 1 - n) + 0.5) / (SHORT_RECORD_EDGE * samples);
            float taper = (float) (0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, intoEdge)));
            energy += taper * taper;
            for (int sensor = 0; sensor < bins.length; sensor++) {
                bins[sensor][n] = taper * (n < earlier ? earlierHalf[sensor][n] : laterHalf[sensor][n - earlier]);
            }
        }
        for (float[] buffer : bins) {
            transform.forwardUntapered(buffer);
        }
        addBins();
        return energy;
    }

    private void addBins() {
        for (int sensor = 0; sensor < bins.length; sensor++) {
            covariances.set(sensor, bins[sensor], 2 * firstBin);
        }
        if (frame.admit(segments++)) {
            frame.keep(bins, 2 * firstBin);
        }
        covariances.addSegment();
        outOfBand.add(bins);
    }
}
