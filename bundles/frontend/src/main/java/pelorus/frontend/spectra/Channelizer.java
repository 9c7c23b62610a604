package pelorus.frontend.spectra;

import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.subchannel.SubChannels;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubChannelPlan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;

/** Takes a frame apart by frequency. It waits until an estimator asks, if the samples are still there by then. */
final class Channelizer implements SubChannels {
    private final SubChannelPlan plan;
    private final NarrowbandFrame frame;
    private final boolean hasChosenBand;
    private final TaperedSubBands tapered;
    private final Occupancy occupancy;
    private final SubChannelSpectra spectra;
    private float @Nullable [][] waiting;
    private int waitingSamples;
    private double waitingUnit;
    private boolean resolved;
    private boolean hasImage;

    Channelizer(Plan whole, SubChannelPlan plan, NarrowbandFrame frame, Kernel kernel) {
        this.plan = plan;
        this.frame = frame;
        hasChosenBand = !whole.bins().isEveryBin();
        tapered = new TaperedSubBands(plan, whole.layout().sensors(), kernel);
        occupancy = new Occupancy(tapered, whole.layout().sensors());
        spectra = new SubChannelSpectra(frame, tapered, whole);
    }

    static long memoryBytes(SubChannelPlan plan, int sensors, Kernel kernel) {
        return TaperedSubBands.memoryBytes(plan, sensors, kernel)
                + 2 * HermitianSum.memoryBytes(sensors)
                + SubChannelSpectra.memoryBytes(sensors);
    }

    void clear() {
        tapered.clear();
        resolved = false;
        waiting = null;
    }

    /** For rows that are about to be overwritten. The samples are their values times {@code unit}. */
    void add(float[][] rows, int samples, double unit) {
        tapered.add(rows, samples, unit);
    }

    /** For rows that stay as they are until the next frame. */
    void hold(float[][] rows, int samples, double unit) {
        waiting = rows;
        waitingSamples = samples;
        waitingUnit = unit;
    }

    /** Returns false for a frame so short that none of it was taken. */
    private boolean resolve() {
        if (!resolved) {
            if (waiting != null) {
                tapered.add(waiting, waitingSamples, waitingUnit);
            }
            hasImage = tapered.findImages();
            resolved = true;
        }
        return tapered.energySamples() > 0;
    }

    @Override
    public NarrowbandSpectra band() {
        boolean apart = resolve() && !plan.listed() && (hasChosenBand || hasImage);
        return apart ? spectra.select(0, tapered.count(), frame.samples()) : frame;
    }

    @Override
    public int subChannelCount() {
        if (!resolve()) {
            return 0;
        }
        if (plan.listed()) {
            return plan.spans().size();
        }
        return plan.searched() && (hasChosenBand || keepsMostEnergy()) ? occupancy.find(frame) : 0;
    }

    /** Of a burst at the frame's edge the taper leaves only splatter. */
    private boolean keepsMostEnergy() {
        float[] kept = spectra.select(0, tapered.count(), frame.samples()).covariance(0);
        float[] offset = frame.dcBin();
        double surplus = 0;
        for (int re = 0; re < 2 * frame.sensors(); re += 2) {
            int diagonal = re * (frame.sensors() + 1);
            surplus += 2 * kept[diagonal]
                    - frame.covariance(0)[diagonal]
                    + offset[re] * offset[re]
                    + offset[re + 1] * offset[re + 1];
        }
        return surplus > 0;
    }

    @Override
    public NarrowbandSpectra subChannel(int index) {
        return plan.listed()
                ? spectra.select(plan.firstSubBand(index), plan.firstSubBand(index + 1), frame.samples())
                : spectra.select(occupancy.start(index), occupancy.end(index), frame.samples());
    }

    @Override
    public boolean areListed() {
        return plan.listed();
    }
}
