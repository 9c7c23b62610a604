package pelorus.estimator.array;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;

/**
 * Sums vᴴ A v over bands, for Hermitian matrices A and the steering vector v of every angle of a grid.
 *
 * <p>The sum depends on A only through the phase lag between two sensors, so it is one polynomial in exp(−j h cos φ).
 * With even spacing and one band, h is the lag between neighbours and the coefficients are the sums along A's
 * diagonals. Otherwise each lag is shared among the six nearest multiples of a small h, by Lagrange interpolation,
 * which is right to a millionth. Either way an angle costs one polynomial, not D² terms for each band.
 *
 * <p>The sums are doubles: near the axis, neighbouring angles differ by less than a float's rounding, and its ripple
 * would pass for peaks.
 */
public final class AngleScan {
    private static final double FINE_LAG_RAD = 0.25;
    private static final int STENCIL = 6;
    private static final int STENCIL_BELOW = 2;
    private static final double EVEN_TOLERANCE = 1e-9;

    private final Layout layout;
    private final boolean onLattice;
    private final double lagStepRad;
    private final double[] termsRe;
    private final double[] termsIm;
    private final double[] turnRe;
    private final double[] turnIm;
    private final double[] sumsRe;
    private final double[] sumsIm;
    private final double[] positionsM;

    public AngleScan(Layout layout, AngleGrid grid) {
        this.layout = layout;
        onLattice = isLattice(layout);
        lagStepRad = onLattice ? widestLagRad(layout) / (layout.sensors() - 1) : FINE_LAG_RAD;
        termsRe = new double[Math.toIntExact(terms(layout))];
        termsIm = new double[termsRe.length];
        turnRe = new double[grid.size()];
        turnIm = new double[grid.size()];
        sumsRe = new double[grid.size()];
        sumsIm = new double[grid.size()];
        positionsM = new double[layout.sensors()];
        for (int index = 0; index < grid.size(); index++) {
            turnRe[index] = Math.cos(lagStepRad * grid.cosine(index));
            turnIm[index] = -Math.sin(lagStepRad * grid.cosine(index));
        }
    }

    public static long memoryBytes(Layout layout, AngleGrid grid) {
        return Double.BYTES * (2 * terms(layout) + 4L * grid.size() + layout.sensors()) + 256;
    }

    /** Starts a sum for the live sensors of a frame. */
    public void begin(Spectra spectra) {
        Arrays.fill(termsRe, 0);
        Arrays.fill(termsIm, 0);
        for (int sensor = 0; sensor < spectra.sensors(); sensor++) {
            positionsM[sensor] = spectra.positionM(sensor);
        }
    }

    /** Adds one band's matrix, laid out like a covariance. Only its lower half is read. */
    public void add(float[] matrix, int sensors, int band, double weight) {
        double stepsPerMetre = 2 * Math.PI * layout.cyclesPerMetre(band) / lagStepRad;
        for (int row = 0; row < sensors; row++) {
            termsRe[0] += weight * matrix[2 * (row * sensors + row)];
            for (int column = 0; column < row; column++) {
                double lag = (positionsM[row] - positionsM[column]) * stepsPerMetre;
                double re = 2 * weight * matrix[2 * (row * sensors + column)];
                double im = 2 * weight * matrix[2 * (row * sensors + column) + 1];
                if (onLattice) {
                    addTerm((int) Math.rint(lag), re, im);
                } else {
                    spread(lag, re, im);
                }
            }
        }
    }

    /** Adds the frame's covariances, each divided by its trace so that loud bands do not decide alone. */
    public void addCovariances(Spectra spectra) {
        for (int band = 0; band < layout.bands(); band++) {
            double trace = Covariances.trace(spectra, band);
            if (trace > 0) {
                add(spectra.covariance(band), spectra.sensors(), band, 1 / trace);
            }
        }
    }

    /** The sum at each angle of the grid, valid until the next call. */
    public double[] evaluate() {
        Arrays.fill(sumsRe, 0);
        Arrays.fill(sumsIm, 0);
        for (int term = termsRe.length - 1; term >= 0; term--) {
            hornerStep(termsRe[term], termsIm[term]);
        }
        return sumsRe;
    }

    private void hornerStep(double re, double im) {
        for (int index = 0; index < sumsRe.length; index++) {
            double oldRe = sumsRe[index];
            double oldIm = sumsIm[index];
            sumsRe[index] = oldRe * turnRe[index] - oldIm * turnIm[index] + re;
            sumsIm[index] = oldRe * turnIm[index] + oldIm * turnRe[index] + im;
        }
    }

    private void spread(double lag, double re, double im) {
        int first = (int) Math.floor(lag) - STENCIL_BELOW;
        double d0 = lag - first;
        double d1 = d0 - 1;
        double d2 = d0 - 2;
        double d3 = d0 - 3;
        double d4 = d0 - 4;
        double d5 = d0 - 5;
        addShare(first, d1 * d2 * d3 * d4 * d5 * (-1.0 / 120), re, im);
        addShare(first + 1, d0 * d2 * d3 * d4 * d5 * (1.0 / 24), re, im);
        addShare(first + 2, d0 * d1 * d3 * d4 * d5 * (-1.0 / 12), re, im);
        addShare(first + 3, d0 * d1 * d2 * d4 * d5 * (1.0 / 12), re, im);
        addShare(first + 4, d0 * d1 * d2 * d3 * d5 * (-1.0 / 24), re, im);
        addShare(first + 5, d0 * d1 * d2 * d3 * d4 * (1.0 / 120), re, im);
    }

    private void addShare(int lag, double share, double re, double im) {
        addTerm(lag, share * re, share * im);
    }

    /** Only the real part of the sum is wanted, so a negative lag is the conjugate at the positive one. */
    private void addTerm(int lag, double re, double im) {
        termsRe[Math.abs(lag)] += re;
        termsIm[Math.abs(lag)] += lag < 0 ? -im : im;
    }

    private static long terms(Layout layout) {
        return isLattice(layout) ? layout.sensors() : (long) (widestLagRad(layout) / FINE_LAG_RAD) + STENCIL;
    }

    private static double widestLagRad(Layout layout) {
        double apertureM = Collections.max(layout.positionsM()) - Collections.min(layout.positionsM());
        return 2 * Math.PI * apertureM * Collections.max(layout.bandsHz()) / layout.speedMPerS();
    }

    private static boolean isLattice(Layout layout) {
        List<Double> positionsM = layout.positionsM();
        double spacingM = (positionsM.get(layout.sensors() - 1) - positionsM.get(0)) / (layout.sensors() - 1);
        for (int sensor = 1; sensor < layout.sensors(); sensor++) {
            double offM = positionsM.get(sensor) - positionsM.get(0) - sensor * spacingM;
            if (Math.abs(offM) >= EVEN_TOLERANCE * Math.abs(spacingM)) {
                return false;
            }
        }
        return layout.bands() == 1;
    }
}
