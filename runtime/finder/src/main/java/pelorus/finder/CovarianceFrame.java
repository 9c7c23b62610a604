package pelorus.finder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.NarrowbandSpectra;
import pelorus.frontend.plan.Aliasing;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.HermitianSum;

/** A given covariance in place of the front end's frame. It shows no frequencies, so it is one sub-band at 0 Hz. */
final class CovarianceFrame implements NarrowbandSpectra {
    private static final double SILENCE_DB = -200;

    private final SampleCovariance given;
    private final Layout layout;
    private final int[] live;
    private final float[] values;
    private final double powerScale;

    /** Takes the plan's channels, calibrated, and without those that have no power. */
    CovarianceFrame(SampleCovariance given, Plan plan) {
        this.given = given;
        layout = plan.layout();
        live = IntStream.range(0, layout.sensors())
                .filter(i -> deviation(i) > 0)
                .toArray();
        double[] c = plan.calibration().corrections(layout.bandsHz().get(0));
        powerScale = IntStream.of(live)
                .mapToDouble(i -> Math.pow(deviation(i) * Math.hypot(c[2 * i], c[2 * i + 1]), 2))
                .average()
                .orElse(1);
        HermitianSum sum = new HermitianSum(layout.sensors());
        for (int i : live) {
            for (int j : live) {
                double size = deviation(i) * deviation(j);
                int row = layout.channels().get(i);
                int column = layout.channels().get(j);
                sum.add(i, j, size * given.correlation(row, column, 0), size * given.correlation(row, column, 1));
            }
        }
        values = new float[2 * layout.sensors() * layout.sensors()];
        sum.copyTo(values, live, live.length, c, 1 / powerScale);
    }

    private double deviation(int layoutIndex) {
        return given.deviation(layout.channels().get(layoutIndex));
    }

    @Override
    public int sensors() {
        return live.length;
    }

    @Override
    public int layoutIndex(int sensor) {
        return live[sensor];
    }

    @Override
    public double positionM(int sensor) {
        return layout.positionsM().get(live[sensor]);
    }

    @Override
    public long snapshotCount() {
        return given.snapshots();
    }

    @Override
    public float[] covariance(int band) {
        return values;
    }

    @Override
    public double powerScale() {
        return powerScale;
    }

    @Override
    public List<ChannelHealth> channels() {
        return IntStream.range(0, layout.sensors())
                .mapToObj(i -> deviation(i) > 0
                        ? new ChannelHealth(
                                layout.channels().get(i), ChannelHealth.State.OK, 20 * Math.log10(deviation(i)))
                        : new ChannelHealth(layout.channels().get(i), ChannelHealth.State.SILENT, SILENCE_DB))
                .toList();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        channels().stream()
                .filter(channel -> !channel.isOk())
                .forEach(channel -> warnings.add("channel " + channel.channel() + " is silent"));
        if (!given.isComplex()) {
            warnings.add(
                    "the covariance is real, so each bearing has a mirror image about 90°: check that its imaginary part was saved");
        }
        Aliasing.warning(layout).ifPresent(warnings::add);
        return warnings;
    }

    @Override
    public int subBands() {
        return 1;
    }

    @Override
    public double subBandHz(int subBand) {
        return 0;
    }

    @Override
    public double binsPerSubBand() {
        return (double) given.snapshots();
    }

    @Override
    public void beamSpectra(float[] weights, int beams, float[] energies) {
        for (int beam = 0; beam < beams; beam++) {
            double energy = 0; // wᴴ R w
            for (int i = 0, at = 0; i < sensors(); i++) {
                int wi = 2 * (beam * sensors() + i);
                for (int wj = 2 * beam * sensors(); wj < 2 * (beam + 1) * sensors(); wj += 2, at += 2) {
                    double re = (double) values[at] * weights[wj] - (double) values[at + 1] * weights[wj + 1];
                    double im = (double) values[at] * weights[wj + 1] + (double) values[at + 1] * weights[wj];
                    energy += weights[wi] * re + weights[wi + 1] * im;
                }
            }
            energies[beam] = (float) Math.max(0, energy);
        }
    }

    @Override
    public void beamPeaksHz(float[] weights, int beams, double[] peaksHz) {
        Arrays.fill(peaksHz, 0, beams, 0);
    }

    @Override
    public void beamPeaksWithoutDcHz(float[] weights, int beams, double[] peaksHz) {
        beamPeaksHz(weights, beams, peaksHz);
    }

    @Override
    public float[] dcBin() {
        return new float[2 * layout.sensors()];
    }
}
