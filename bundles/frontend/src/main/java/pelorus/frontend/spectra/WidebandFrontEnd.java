package pelorus.frontend.spectra;

import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.health.LostPackets;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.PlainKernel;
import pelorus.numerics.kernel.Transforms;

/** A short-time transform of real samples, and a covariance for each bin. */
public final class WidebandFrontEnd implements FrontEnd {
    private static final int CLIPPING_STRIDE = 3;

    private final Plan plan;
    private final Kernel kernel = new PlainKernel();
    private final ChannelMeter meter;
    private final ShortTimeTransform transform;
    private final BinCovariances covariances;
    private final OutOfBand outOfBand;
    private final LostPackets lostPackets = new LostPackets();
    private final WidebandFrame frame;

    public WidebandFrontEnd(Plan plan) {
        this.plan = plan;
        Layout layout = plan.layout();
        meter = new ChannelMeter(kernel, layout.sensors(), false);
        covariances = new BinCovariances(layout.sensors(), plan.bins().first(), layout.bands());
        outOfBand = new OutOfBand(plan);
        frame = new WidebandFrame(plan, meter);
        transform = new ShortTimeTransform(
                plan.format(), layout.channels(), plan.bins().transformLength(), this::observe, this::addSegment);
    }

    public static long memoryBytes(Plan plan) {
        Layout layout = plan.layout();
        int length = plan.bins().transformLength();
        return (2L * layout.sensors() + 1) * length * Float.BYTES
                + Transforms.memoryBytes(length)
                + BinCovariances.memoryBytes(layout.sensors(), layout.bands())
                + FrameSpectra.memoryBytes(plan)
                + OutOfBand.memoryBytes(plan)
                + WidebandFrame.snapshotBytes(layout);
    }

    @Override
    public void begin() {
        transform.clear();
        meter.clear();
        covariances.clear();
        outOfBand.clear();
        lostPackets.clear();
        frame.clear();
    }

    @Override
    public void add(float[] samples, int firstSample, int sampleCount) {
        transform.add(samples, firstSample, sampleCount);
    }

    @Override
    public Spectra finish() {
        double taperEnergy = transform.finish();
        // Twice, for the negative frequencies.
        frame.publish(
                covariances.sums(),
                transform.segments(),
                2 / (taperEnergy * plan.bins().transformLength()));
        frame.matchCovariances();
        lostPackets.warning().ifPresent(frame::warn);
        outOfBand.hint().ifPresent(frame::warn);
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

    private void observe(float[][] rows, int count) {
        meter.observe(rows, count, CLIPPING_STRIDE);
        lostPackets.mend(rows, count, meter);
    }

    private void addSegment(float[][] bins) {
        covariances.add(bins);
        outOfBand.add(bins);
        frame.offer(transform.segments(), bins);
    }
}
