package pelorus.frontend.spectra;

import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.subchannel.SubChannels;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubBandPlan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;

/** A frame that can be taken apart by frequency. That waits until an estimator asks, if the samples stay till then. */
final class ChannelizedFrame extends NarrowbandFrame implements SubChannels {
    private final SubBandPlan plan;
    private final boolean listed;
    private final boolean searched;
    private final boolean hasChosenBand;
    private final float[][] store;
    private final TaperedSubBands tapered;
    private final Occupancy occupancy;
    private final HermitianSum sum;
    private final NarrowbandFrame part;
    private int waitingSamples;
    private double waitingUnit;
    private boolean resolved;
    private boolean hasImage;

    ChannelizedFrame(
            Plan all, SubBandPlan plan, FrameSpectra whole, SubBands subBands, float[][] store, Kernel kernel) {
        super(whole, whole.covariance(0), subBands);
        int sensors = all.layout().sensors();
        this.plan = plan;
        this.store = store;
        listed = !ArrayKeys.SUBCHANNELS.get(all.settings()).listedHz().isEmpty();
        searched = sensors <= SubBandPlan.MOST_SEARCHING_SENSORS;
        hasChosenBand = !all.bins().isEveryBin();
        tapered = new TaperedSubBands(all, plan, kernel);
        occupancy = new Occupancy(tapered, sensors);
        sum = new HermitianSum(sensors);
        part = new NarrowbandFrame(whole, new float[2 * sensors * sensors], tapered);
    }

    static long memoryBytes(SubBandPlan plan, int sensors, Kernel kernel) {
        return TaperedSubBands.memoryBytes(plan, sensors, kernel)
                + 3 * HermitianSum.memoryBytes(sensors)
                + 2L * Float.BYTES * sensors * (sensors + 1 + SubBands.BATCH)
                + 2048;
    }

    void clear() {
        tapered.clear();
        resolved = false;
        waitingSamples = 0;
    }

    /** For a store that is about to be overwritten. The samples are its values times {@code unit}. */
    void add(int samples, double unit) {
        tapered.add(store, samples, unit);
    }

    /** For a store that stays as it is until the next frame. */
    void hold(int samples, double unit) {
        waitingSamples = samples;
        waitingUnit = unit;
    }

    /** Returns false for a frame so short that none of it was taken. */
    private boolean resolve() {
        if (!resolved) {
            add(waitingSamples, waitingUnit);
            hasImage = tapered.removeImages();
            resolved = true;
        }
        return tapered.energySamples() > 0;
    }

    /** Turns to the sub-bands from one up to another. */
    private NarrowbandFrame select(int from, int to) {
        double gain = (double) whole.samples() / tapered.energySamples(); // makes up for what the taper takes
        tapered.select(from, to, gain);
        part.show(tapered, Math.round(tapered.sum(from, to, gain, sum)));
        whole.fill(sum, 0, part.covariance(0));
        return part;
    }

    @Override
    public NarrowbandSpectra band() {
        boolean apart = resolve() && !listed && (hasChosenBand || hasImage);
        return apart ? select(0, tapered.bins.length) : this;
    }

    @Override
    public int subChannelCount() {
        if (!resolve()) {
            return 0;
        }
        if (listed) {
            return plan.spans().size();
        }
        return searched && (hasChosenBand || keepsMostEnergy()) ? occupancy.find(this) : 0;
    }

    /** Of a burst at the frame's edge the taper leaves only splatter. */
    private boolean keepsMostEnergy() {
        float[] kept = select(0, tapered.bins.length).covariance(0);
        float[] offset = dcBin();
        double surplus = 0;
        for (int re = 0; re < 2 * sensors(); re += 2) {
            int diagonal = re * (sensors() + 1);
            surplus += 2 * kept[diagonal]
                    - covariance(0)[diagonal]
                    + offset[re] * offset[re]
                    + offset[re + 1] * offset[re + 1];
        }
        return surplus > 0;
    }

    @Override
    public NarrowbandSpectra subChannel(int index) {
        return listed
                ? select(plan.firstSubBand(index), plan.firstSubBand(index + 1))
                : select(occupancy.start(index), occupancy.end(index));
    }

    @Override
    public boolean areListed() {
        return listed;
    }
}
