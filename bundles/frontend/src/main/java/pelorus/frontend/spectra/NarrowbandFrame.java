package pelorus.frontend.spectra;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.api.subchannel.SubChannels;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubChannelPlan;
import pelorus.numerics.kernel.HermitianSum;
import pelorus.numerics.kernel.Kernel;

/** A finished narrowband frame. */
final class NarrowbandFrame extends FrameSpectra implements NarrowbandSpectra, SubChannels {
    private final Plan plan;
    private final ChannelMeter meter;
    private final float[] dcBin;
    private final float[][] rawWeights;
    private final double[] beamsDc = new double[2 * SubBands.BATCH];
    private final @Nullable Channelizer channelizer;
    private SubBands subBands;

    NarrowbandFrame(Plan plan, ChannelMeter meter, SubBands subBands, Kernel kernel) {
        super(plan, meter);
        this.plan = plan;
        this.meter = meter;
        this.subBands = subBands;
        dcBin = new float[2 * plan.layout().sensors()];
        rawWeights = new float[SubBands.BATCH][2 * plan.layout().sensors()];
        channelizer = SubChannelPlan.of(plan)
                .map(parts -> new Channelizer(plan, parts, this, kernel))
                .orElse(null);
    }

    @Nullable
    Channelizer channelizer() {
        return channelizer;
    }

    long samples() {
        return meter.samples();
    }

    @Override
    public NarrowbandSpectra band() {
        return channelizer == null ? this : channelizer.band();
    }

    @Override
    public int subChannelCount() {
        return channelizer == null ? 0 : channelizer.subChannelCount();
    }

    @Override
    public NarrowbandSpectra subChannel(int index) {
        return Objects.requireNonNull(channelizer).subChannel(index);
    }

    @Override
    public boolean areListed() {
        return channelizer != null && channelizer.areListed();
    }

    /** The one sum is Σ x xᴴ over the frame's samples, as far as they lie in the band. */
    void publish(HermitianSum[] sum, SubBands resolved) {
        subBands = resolved;
        double samples = (double) meter.samples();
        long bins = Math.round(samples * plan.bins().count() / plan.bins().transformLength());
        // Real samples have as much again in their negative frequencies.
        publish(sum, bins, (plan.format().complex() ? 1 : 2) / samples);
        if (plan.bins().holdsDc()) {
            double[] c = corrections(0);
            double factor = Math.sqrt(scale() * samples);
            for (int sensor = 0; sensor < sensors(); sensor++) {
                int re = 2 * layoutIndex(sensor);
                dcBin[2 * sensor] = (float) (factor * (c[re] * meter.mean(re) - c[re + 1] * meter.mean(re + 1)));
                dcBin[2 * sensor + 1] = (float) (factor * (c[re] * meter.mean(re + 1) + c[re + 1] * meter.mean(re)));
            }
        }
    }

    @Override
    public int subBands() {
        return subBands.count();
    }

    @Override
    public double subBandHz(int subBand) {
        return subBands.centreHz(subBand);
    }

    @Override
    public double binsPerSubBand() {
        return subBands.share() * (double) meter.samples();
    }

    @Override
    public void beamSpectra(float[] weights, int beams, float[] energies) {
        for (int beam = 0; beam < beams; beam++) {
            subBands.energies(rawWeights(weights, beam, subBands.unit()), energies, beam * subBands.count());
        }
    }

    @Override
    public void beamPeaksHz(float[] weights, int beams, double[] peaksHz) {
        findPeaks(weights, beams, false, peaksHz);
    }

    @Override
    public void beamPeaksWithoutDcHz(float[] weights, int beams, double[] peaksHz) {
        findPeaks(weights, beams, true, peaksHz);
    }

    private void findPeaks(float[] weights, int beams, boolean withoutDc, double[] peaksHz) {
        for (int first = 0; first < beams; first += SubBands.BATCH) {
            int count = Math.min(SubBands.BATCH, beams - first);
            Arrays.fill(beamsDc, 0);
            for (int slot = 0; slot < count; slot++) {
                rawWeights(weights, first + slot, subBands.unit(), rawWeights[slot]);
                for (int re = 0; withoutDc && re < 2 * sensors(); re += 2) {
                    int at = 2 * (first + slot) * sensors() + re;
                    beamsDc[2 * slot] += weights[at] * dcBin[re] + weights[at + 1] * dcBin[re + 1];
                    beamsDc[2 * slot + 1] += weights[at] * dcBin[re + 1] - weights[at + 1] * dcBin[re];
                }
            }
            subBands.peaksHz(rawWeights, count, beamsDc, peaksHz, first);
        }
    }

    @Override
    public float[] dcBin() {
        return dcBin;
    }

    /** The weights that give the same beam from all sensors' raw samples: wᴴ (c x) = (c̄ w)ᴴ x. */
    float[] rawWeights(float[] weights, int beam, double unit) {
        return rawWeights(weights, beam, unit, rawWeights[0]);
    }

    private float[] rawWeights(float[] weights, int beam, double unit, float[] raw) {
        Arrays.fill(raw, 0);
        double[] c = corrections(0);
        double factor = Math.sqrt(scale()) * unit;
        for (int sensor = 0; sensor < sensors(); sensor++) {
            int re = 2 * layoutIndex(sensor);
            float weightRe = weights[2 * (beam * sensors() + sensor)];
            float weightIm = weights[2 * (beam * sensors() + sensor) + 1];
            raw[re] = (float) (factor * (c[re] * weightRe + c[re + 1] * weightIm));
            raw[re + 1] = (float) (factor * (c[re] * weightIm - c[re + 1] * weightRe));
        }
        return raw;
    }
}
