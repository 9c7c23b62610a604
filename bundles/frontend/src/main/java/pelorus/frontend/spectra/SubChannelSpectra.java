package pelorus.frontend.spectra;

import java.util.Arrays;
import java.util.List;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.HermitianSum;

/** A run of tapered sub-bands, seen as a frame of its own with the sensors and the scale of the whole one. */
final class SubChannelSpectra implements NarrowbandSpectra {
    private final NarrowbandFrame frame;
    private final TaperedSubBands tapered;
    private final double binHz;
    private final int mostSubBands;
    private final HermitianSum sum;
    private final float[] covariance;
    private final float[] noOffset;

    private int from;
    private int to;

    /** How many tapered sub-bands make one of these spectra's. */
    private int step = 1;

    private double snapshots;

    /** Makes up for the energy that the taper takes. */
    private double gain;

    SubChannelSpectra(NarrowbandFrame frame, TaperedSubBands tapered, Plan plan) {
        this.frame = frame;
        this.tapered = tapered;
        int sensors = plan.layout().sensors();
        binHz = plan.format().rateHz() / tapered.bins(0).transformLength();
        mostSubBands = plan.layout().snapshots();
        sum = new HermitianSum(sensors);
        covariance = new float[2 * sensors * sensors];
        noOffset = new float[2 * sensors];
    }

    static long memoryBytes(int sensors) {
        return HermitianSum.memoryBytes(sensors) + 2L * Float.BYTES * sensors * (sensors + 1) + 2048;
    }

    /** Turns to the sub-bands from one up to another, of a frame of so many samples. */
    SubChannelSpectra select(int first, int end, long samples) {
        from = first;
        to = end;
        step = (to - from + mostSubBands - 1) / mostSubBands;
        gain = (double) samples / tapered.energySamples();
        sum.clear();
        snapshots = 0;
        for (int subBand = from; subBand < to; subBand++) {
            if (!tapered.isImage(subBand)) {
                sum.add(tapered.sum(subBand), gain);
                snapshots += tapered.snapshots(subBand);
            }
        }
        frame.fill(sum, 0, covariance);
        return this;
    }

    @Override
    public int subBands() {
        return (to - from + step - 1) / step;
    }

    @Override
    public double subBandHz(int subBand) {
        int first = from + subBand * step;
        return binHz
                * (tapered.bins(first).first()
                        + tapered.bins(Math.min(to, first + step) - 1).last())
                / 2;
    }

    @Override
    public double binsPerSubBand() {
        return step * tapered.snapshots(from);
    }

    @Override
    public void beamSpectra(float[] weights, int beams, float[] energies) {
        Arrays.fill(energies, 0, beams * subBands(), 0);
        for (int beam = 0; beam < beams; beam++) {
            float[] raw = frame.rawWeights(weights, beam, Math.sqrt(gain));
            for (int subBand = from; subBand < to; subBand++) {
                energies[beam * subBands() + (subBand - from) / step] += (float) energy(subBand, raw);
            }
        }
    }

    private double energy(int subBand, float[] rawWeights) {
        return tapered.isImage(subBand) ? 0 : tapered.sum(subBand).energy(rawWeights);
    }

    @Override
    public void beamPeaksHz(float[] weights, int beams, double[] peaksHz) {
        for (int beam = 0; beam < beams; beam++) {
            float[] raw = frame.rawWeights(weights, beam, 1);
            int peak = from;
            double strongest = 0;
            for (int subBand = from; subBand < to; subBand++) {
                double energy = energy(subBand, raw);
                peak = energy > strongest ? subBand : peak;
                strongest = Math.max(strongest, energy);
            }
            peaksHz[beam] = binHz * tapered.strongestBin(peak);
        }
    }

    @Override
    public void beamPeaksWithoutDcHz(float[] weights, int beams, double[] peaksHz) {
        beamPeaksHz(weights, beams, peaksHz);
    }

    @Override
    public float[] dcBin() {
        return noOffset;
    }

    @Override
    public long snapshotCount() {
        return Math.round(snapshots);
    }

    @Override
    public float[] covariance(int band) {
        return covariance;
    }

    @Override
    public int sensors() {
        return frame.sensors();
    }

    @Override
    public int layoutIndex(int sensor) {
        return frame.layoutIndex(sensor);
    }

    @Override
    public double positionM(int sensor) {
        return frame.positionM(sensor);
    }

    @Override
    public double powerScale() {
        return frame.powerScale();
    }

    @Override
    public List<ChannelHealth> channels() {
        return frame.channels();
    }

    @Override
    public List<String> warnings() {
        return frame.warnings();
    }
}
