package pelorus.frontend.spectra;

import java.util.Arrays;
import pelorus.frontend.plan.Plan;
import pelorus.frontend.plan.SubBandPlan;
import pelorus.numerics.kernel.Kernel;

/** Sub-bands that add up to the band's covariance. They serve a chosen band, and a frame too long to keep. */
final class UntaperedSubBands extends SubBandCovariances {
    private final boolean complex;

    UntaperedSubBands(Plan plan, Kernel kernel) {
        super(plan, SubBandPlan.ofBand(plan), kernel);
        complex = plan.format().complex();
    }

    /** Adds a segment, padded with zeros, whose samples are the rows' values times {@code unit}. Spoils the rows. */
    void add(float[][] rows, int samples, double unit) {
        // Padding would smear a DC offset over other bins, so it passes by the transform, with its energy kept.
        float dcGain = (float) Math.sqrt((double) samples * length);
        for (int row = 0; row < rows.length; row += 2) {
            float meanRe = centre(rows[row], samples, signal[0]);
            float meanIm = centre(rows[row + 1], complex ? samples : 0, signal[1]);
            transform.forward(signal[0], signal[1], rows[row], rows[row + 1]);
            rows[row][column(0)] += dcGain * meanRe;
            rows[row + 1][column(0)] += dcGain * meanIm;
        }
        addBins(rows, unit, samples);
    }

    /** Writes the samples less their mean, and returns that mean. */
    private float centre(float[] row, int samples, float[] centred) {
        kernel.moments(row, samples, moments);
        float mean = (float) (moments[0] / Math.max(1, samples));
        for (int n = 0; n < samples; n++) {
            centred[n] = row[n] - mean;
        }
        Arrays.fill(centred, samples, length, 0);
        return mean;
    }

    @Override
    double peakHz(int subBand) {
        return centreHz(subBand);
    }
}
