package pelorus.frontend.spectra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import pelorus.api.BadInputException;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.geometry.GeometryCheck;
import pelorus.frontend.health.ChannelDiagnosis;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.kernel.HermitianSum;
import pelorus.frontend.plan.Aliasing;
import pelorus.frontend.plan.Plan;

/**
 * What both kinds of spectra share. Sums are taken over every sensor, as the samples came; only here, once a frame, are
 * dead sensors left out, the calibration applied and the scale brought near 1.
 */
abstract class FrameSpectra implements Spectra {
    private static final int BYTES_PER_SENSOR = 512;
    private static final int FIXED_BYTES = 8 << 10;

    private final Layout layout;
    private final ChannelMeter meter;
    private final ChannelDiagnosis verdicts;
    private final List<String> standingWarnings;
    private final double[][] corrections;
    private final float[][] covariances;
    private final GeometryCheck geometry;
    private Optional<GeometryCheck.Misfit> misfit = Optional.empty();
    private long snapshotCount;
    private double scale = 1;
    private double powerScale;

    FrameSpectra(Plan plan, ChannelMeter meter) {
        layout = plan.layout();
        this.meter = meter;
        verdicts = new ChannelDiagnosis(layout.channels(), meter);
        standingWarnings = Aliasing.warning(layout).stream().toList();
        geometry = GeometryCheck.of(layout, true);
        corrections = new double[layout.bands()][];
        Arrays.setAll(
                corrections,
                band -> plan.calibration().corrections(layout.bandsHz().get(band)));
        covariances = new float[layout.bands()][2 * layout.sensors() * layout.sensors()];
    }

    /** With the meter and the verdicts. */
    static long memoryBytes(Layout layout) {
        long sensors = layout.sensors();
        long bandBytes = 96 + 2 * sensors * (Double.BYTES + Float.BYTES * sensors);
        return FIXED_BYTES
                + GeometryCheck.memoryBytes(layout)
                + BYTES_PER_SENSOR * sensors
                + layout.bands() * bandBytes;
    }

    /** Chooses the frame's sensors, or refuses the frame. */
    final void judge() {
        verdicts.judge();
        if (meter.samples() < layout.minSamples()) {
            throw new BadInputException("There are only " + meter.samples() + " samples, and a frame needs at least "
                    + layout.minSamples() + ". Give a longer recording.");
        }
    }

    /**
     * Makes the covariances, with a mean diagonal value of 1.
     *
     * @param meanSquarePerSum turns a diagonal value of the sums into a mean square
     */
    final void publish(HermitianSum[] sums, long snapshots, double meanSquarePerSum) {
        double trace = 0;
        for (int band = 0; band < sums.length; band++) {
            double[] c = corrections[band];
            for (int sensor = 0; sensor < sensors(); sensor++) {
                int i = layoutIndex(sensor);
                trace += sums[band].re(i, i) * (c[2 * i] * c[2 * i] + c[2 * i + 1] * c[2 * i + 1]);
            }
        }
        scale = trace > 0 ? sensors() * sums.length / trace : 1;
        powerScale = meanSquarePerSum / scale;
        snapshotCount = snapshots;
        for (int band = 0; band < sums.length; band++) {
            fill(sums[band], corrections[band], covariances[band]);
        }
        misfit = geometry.review(this);
    }

    private void fill(HermitianSum sum, double[] c, float[] covariance) {
        int sensors = sensors();
        for (int row = 0; row < sensors; row++) {
            int i = layoutIndex(row);
            for (int column = 0; column <= row; column++) {
                int j = layoutIndex(column);
                double factorRe = scale * (c[2 * i] * c[2 * j] + c[2 * i + 1] * c[2 * j + 1]);
                double factorIm = scale * (c[2 * i + 1] * c[2 * j] - c[2 * i] * c[2 * j + 1]);
                float re = (float) (factorRe * sum.re(i, j) - factorIm * sum.im(i, j));
                float im = i == j ? 0 : (float) (factorRe * sum.im(i, j) + factorIm * sum.re(i, j));
                covariance[2 * (column * sensors + row)] = re;
                covariance[2 * (column * sensors + row) + 1] = -im;
                covariance[2 * (row * sensors + column)] = re;
                covariance[2 * (row * sensors + column) + 1] = im;
            }
        }
    }

    /** What the sums were multiplied by. */
    final double scale() {
        return scale;
    }

    /** The complex factor that calibrates each of the layout's sensors. */
    final double[] corrections(int band) {
        return corrections[band];
    }

    @Override
    public final int sensors() {
        return verdicts.liveCount();
    }

    @Override
    public final int layoutIndex(int sensor) {
        return verdicts.live(sensor);
    }

    @Override
    public final double positionM(int sensor) {
        return layout.positionsM().get(layoutIndex(sensor));
    }

    @Override
    public final long snapshotCount() {
        return snapshotCount;
    }

    @Override
    public final float[] covariance(int band) {
        return covariances[band];
    }

    @Override
    public final double powerScale() {
        return powerScale;
    }

    @Override
    public final List<ChannelHealth> channels() {
        return verdicts.health();
    }

    @Override
    public final List<String> warnings() {
        List<String> warnings = new ArrayList<>(verdicts.warnings());
        warnings.addAll(standingWarnings);
        misfit.map(GeometryCheck.Misfit::sentence).ifPresent(warnings::add);
        return warnings;
    }
}
