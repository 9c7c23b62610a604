package pelorus.frontend.spectra;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pelorus.api.BadInputException;
import pelorus.api.spectra.ChannelHealth;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.frontend.alignment.Misalignment;
import pelorus.frontend.calibration.Calibration;
import pelorus.frontend.geometry.GeometryCheck;
import pelorus.frontend.health.ChannelAgreement;
import pelorus.frontend.health.ChannelDiagnosis;
import pelorus.frontend.health.ChannelMeter;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Aliasing;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.Plausibility;
import pelorus.numerics.kernel.HermitianSum;

/**
 * What both kinds of spectra share. Sums are taken over every sensor, as the samples came; only here, once a frame, are
 * faulty sensors left out, the calibration applied and the scale brought near 1.
 */
class FrameSpectra implements Spectra {
    private static final int BYTES_PER_SENSOR = 576;
    private static final int FIXED_BYTES = 8 << 10;

    private final Layout layout;
    private final ChannelMeter meter;
    private final ChannelDiagnosis verdicts;
    private final List<String> standingWarnings;
    private final Calibration calibration;
    private final double[][] calibrated;
    private final boolean repairs;
    private final ChannelAgreement agreement;
    private final Misalignment misalignment;
    private final float[][] covariances;
    private final GeometryCheck geometry;
    private final List<String> frameWarnings = new ArrayList<>();
    private double[][] aligned;
    private double[][] corrections;
    private List<String> alignmentWarnings = List.of();
    private long snapshotCount;
    private double scale = 1;
    private double powerScale;

    FrameSpectra(Plan plan, ChannelMeter meter) {
        layout = plan.layout();
        this.meter = meter;
        verdicts = new ChannelDiagnosis(layout.channels(), meter);
        standingWarnings = Stream.concat(Plausibility.warning(layout).stream(), Aliasing.warning(layout).stream())
                .toList();
        geometry = GeometryCheck.of(layout, true);
        calibration = plan.calibration();
        calibrated = correctionsFor(calibration);
        aligned = calibrated;
        corrections = calibrated;
        repairs = ArrayKeys.REPAIR.get(plan.settings());
        agreement = new ChannelAgreement(plan, meter);
        misalignment = new Misalignment(plan);
        covariances = new float[layout.bands()][2 * layout.sensors() * layout.sensors()];
    }

    private double[][] correctionsFor(Calibration responses) {
        return layout.bandsHz().stream().map(responses::corrections).toArray(double[][]::new);
    }

    /** With the meter and the verdicts. */
    static long memoryBytes(Plan plan) {
        Layout layout = plan.layout();
        long sensors = layout.sensors();
        long bandBytes = 96 + 2 * sensors * (Double.BYTES + Float.BYTES * sensors);
        return FIXED_BYTES
                + GeometryCheck.memoryBytes(layout)
                + Misalignment.memoryBytes(plan)
                + BYTES_PER_SENSOR * sensors
                + layout.bands() * bandBytes;
    }

    /**
     * Chooses the frame's sensors and makes the covariances, with a mean diagonal value of 1; or refuses the frame.
     *
     * @param meanSquarePerSum turns a diagonal value of the sums into a mean square
     */
    final void publish(HermitianSum[] sums, long snapshots, double meanSquarePerSum) {
        verdicts.judge();
        if (meter.samples() < layout.minSamples()) {
            throw new BadInputException("There are only " + meter.samples() + " samples, and a frame needs at least "
                    + layout.minSamples() + ". Give a longer recording.");
        }
        if (repairs && agreement.measure(sums, snapshots)) {
            verdicts.compare(agreement);
        }
        corrections = calibrated;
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
        fillAll(sums);
        if (repairs && misalignment.review(this)) {
            alignmentWarnings = misalignment.warnings();
            aligned = alignmentWarnings.isEmpty() ? calibrated : correctionsFor(misalignment.addedTo(calibration));
        }
        if (isRealigned()) {
            corrections = aligned;
            fillAll(sums);
        }
        frameWarnings.clear();
        geometry.review(this).ifPresent(misfit -> warn(misfit.sentence()));
    }

    /** Adds a warning to the published frame. */
    final void warn(String warning) {
        frameWarnings.add(warning);
    }

    final boolean isRealigned() {
        return !alignmentWarnings.isEmpty();
    }

    private void fillAll(HermitianSum[] sums) {
        for (int band = 0; band < sums.length; band++) {
            fill(sums[band], band, covariances[band]);
        }
    }

    /** Turns a sum over every sensor into a covariance like this frame's. */
    final void fill(HermitianSum sum, int band, float[] covariance) {
        sum.copyTo(covariance, verdicts.live(), sensors(), corrections[band], scale);
    }

    final long samples() {
        return meter.samples();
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
        return verdicts.live()[sensor];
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
        return verdicts.health(misalignment::of);
    }

    @Override
    public final List<String> warnings() {
        List<String> warnings = new ArrayList<>(verdicts.warnings());
        warnings.addAll(alignmentWarnings);
        warnings.addAll(standingWarnings);
        warnings.addAll(frameWarnings);
        return warnings;
    }
}
