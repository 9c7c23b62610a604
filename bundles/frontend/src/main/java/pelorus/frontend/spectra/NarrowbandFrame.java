package pelorus.frontend.spectra;

import java.util.Arrays;
import java.util.List;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.frontend.health.ChannelMeter;

/** A finished narrowband frame, or one of its sub-channels, which has the sensors and the scale of the whole. */
class NarrowbandFrame implements NarrowbandSpectra {
    final FrameSpectra whole;
    private final float[] covariance;
    private final float[] dcBin;
    private final float[][] rawWeights;
    private final double[] beamsDc = new double[2 * SubBands.BATCH];
    private SubBands subBands;
    private long snapshots;

    NarrowbandFrame(FrameSpectra whole, float[] covariance, SubBands subBands) {
        this.whole = whole;
        this.covariance = covariance;
        this.subBands = subBands;
        dcBin = new float[whole.corrections(0).length]; // room for all of the layout's sensors
        rawWeights = new float[SubBands.BATCH][dcBin.length];
    }

    /** Says what the covariance was summed from. */
    final void show(SubBands resolved, long snapshotCount) {
        subBands = resolved;
        snapshots = snapshotCount;
    }

    /** Takes the bin at 0 Hz from the samples' means. */
    final void showDcBin(ChannelMeter meter) {
        double[] c = whole.corrections(0);
        double factor = Math.sqrt(whole.scale() * (double) meter.samples());
        for (int sensor = 0; sensor < sensors(); sensor++) {
            int re = 2 * layoutIndex(sensor);
            dcBin[2 * sensor] = (float) (factor * (c[re] * meter.mean(re) - c[re + 1] * meter.mean(re + 1)));
            dcBin[2 * sensor + 1] = (float) (factor * (c[re] * meter.mean(re + 1) + c[re + 1] * meter.mean(re)));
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
        return subBands.binsEach();
    }

    @Override
    public void beamSpectra(float[] weights, int beams, float[] energies) {
        for (int beam = 0; beam < beams; beam++) {
            uncalibrate(weights, beam, rawWeights[0]);
            subBands.energies(rawWeights[0], energies, beam * subBands.count());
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
                uncalibrate(weights, first + slot, rawWeights[slot]);
                for (int re = 0; withoutDc && re < 2 * sensors(); re += 2) {
                    int at = 2 * (first + slot) * sensors() + re;
                    beamsDc[2 * slot] += weights[at] * dcBin[re] + weights[at + 1] * dcBin[re + 1];
                    beamsDc[2 * slot + 1] += weights[at] * dcBin[re + 1] - weights[at + 1] * dcBin[re];
                }
            }
            subBands.peaksHz(rawWeights, count, beamsDc, peaksHz, first);
        }
    }

    /** Writes the weights that give the same beam from all sensors' raw samples: wᴴ (c x) = (c̄ w)ᴴ x. */
    private void uncalibrate(float[] weights, int beam, float[] raw) {
        Arrays.fill(raw, 0);
        double[] c = whole.corrections(0);
        double factor = Math.sqrt(whole.scale()) * subBands.unit();
        for (int sensor = 0; sensor < sensors(); sensor++) {
            int re = 2 * layoutIndex(sensor);
            float weightRe = weights[2 * (beam * sensors() + sensor)];
            float weightIm = weights[2 * (beam * sensors() + sensor) + 1];
            raw[re] = (float) (factor * (c[re] * weightRe + c[re + 1] * weightIm));
            raw[re + 1] = (float) (factor * (c[re] * weightIm - c[re + 1] * weightRe));
        }
    }

    @Override
    public float[] dcBin() {
        return dcBin;
    }

    @Override
    public long snapshotCount() {
        return snapshots;
    }

    @Override
    public float[] covariance(int band) {
        return covariance;
    }

    @Override
    public int sensors() {
        return whole.sensors();
    }

    @Override
    public int layoutIndex(int sensor) {
        return whole.layoutIndex(sensor);
    }

    @Override
    public double positionM(int sensor) {
        return whole.positionM(sensor);
    }

    @Override
    public double powerScale() {
        return whole.powerScale();
    }

    @Override
    public List<ChannelHealth> channels() {
        return whole.channels();
    }

    @Override
    public List<String> warnings() {
        return whole.warnings();
    }
}
