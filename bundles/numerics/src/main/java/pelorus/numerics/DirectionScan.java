package pelorus.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Sums vᴴ A v over Hermitian matrices A, each at its own frequency, for the steering vector v of every direction of a
 * grid. For one thread.
 *
 * <p>The sum depends on A only through the lag between two sensors, in wavelengths, so it is one polynomial in
 * exp(−2πj h cos φ). Where all lags are multiples of one pitch, h is that pitch. Otherwise each lag is shared among the
 * six nearest multiples of a small h, by Lagrange interpolation, which is right to a millionth. Either way a direction
 * costs one polynomial, not D² terms for each matrix.
 *
 * <p>The sums are doubles: near the axis, neighbouring angles differ by less than a float's rounding, and its ripple
 * would pass for peaks.
 */
public final class DirectionScan {
    private static final double FINE_PITCH_WAVELENGTHS = 0.25 / (2 * Math.PI);
    private static final int STENCIL = 6;
    private static final int STENCIL_BELOW = 2;

    /** A sine costs about as much as this many steps of Horner's rule. */
    private static final int STEPS_PER_SINE = 64;

    private final double[] cosines;
    private final boolean onLattice;
    private final double pitch;
    private final double[] termsRe;
    private final double[] termsIm;
    private final double[] turnRe;
    private final double[] turnIm;
    private final double[] sumsRe;
    private final double[] sumsIm;

    /**
     * Sizes a scan.
     *
     * @param cosine gives each of the directions
     * @param spanWavelengths the longest lag
     * @param pitchWavelengths what every lag is a multiple of, or 0
     */
    public DirectionScan(int points, IntToDoubleFunction cosine, double spanWavelengths, double pitchWavelengths) {
        onLattice = pitchWavelengths > 0;
        pitch = onLattice ? pitchWavelengths : FINE_PITCH_WAVELENGTHS;
        termsRe = new double[Math.toIntExact(terms(spanWavelengths, pitchWavelengths))];
        termsIm = new double[termsRe.length];
        cosines = new double[points];
        turnRe = new double[points];
        turnIm = new double[points];
        sumsRe = new double[points];
        sumsIm = new double[points];
        Arrays.setAll(cosines, cosine);
        Arrays.setAll(turnRe, point -> Math.cos(Steering.phaseRad(pitch, cosines[point])));
        Arrays.setAll(turnIm, point -> -Math.sin(Steering.phaseRad(pitch, cosines[point])));
    }

    public static long memoryBytes(long points, double spanWavelengths, double pitchWavelengths) {
        return Double.BYTES * (2 * terms(spanWavelengths, pitchWavelengths) + 5 * points) + 256;
    }

    /** Starts a new sum. */
    public void clear() {
        Arrays.fill(termsRe, 0);
        Arrays.fill(termsIm, 0);
    }

    /** Adds a multiple of a matrix, whose sensors lie at {@code positions} times {@code cyclesPerUnit} wavelengths. */
    public void add(double weight, ComplexMatrix matrix, double[] positions, double cyclesPerUnit) {
        termsRe[0] += weight * matrix.trace();
        for (int column = 1; column < matrix.columns(); column++) {
            for (int row = 0; row < column; row++) {
                double lag = (positions[row] - positions[column]) * cyclesPerUnit;
                addPair(lag, weight * matrix.re(row, column), weight * matrix.im(row, column));
            }
        }
    }

    /** Adds an element and its mirror image. The row's sensor lies {@code lagWavelengths} beyond the column's. */
    public void addPair(double lagWavelengths, double re, double im) {
        if (onLattice) {
            addTerm((int) Math.rint(lagWavelengths / pitch), 2, re, im);
        } else {
            spread(lagWavelengths * (1 / FINE_PITCH_WAVELENGTHS), 2 * re, 2 * im);
        }
    }

    /** The sum in each direction, valid until the next call. */
    public double[] evaluate() {
        Arrays.fill(sumsRe, 0);
        Arrays.fill(sumsIm, 0);
        for (int term = termsRe.length - 1; term > 0; term -= 2) {
            int next = term;
            while (next > 1 && termsRe[next] == 0 && termsIm[next] == 0) {
                next--;
            }
            next |= 1; // a pair of terms begins at an odd one
            // A few sensors far apart leave long runs of zeros.
            if (term - next > STEPS_PER_SINE) {
                skip(term - next);
                term = next;
            }
            twoHornerSteps(termsRe[term], termsIm[term], termsRe[term - 1], termsIm[term - 1]);
        }
        return sumsRe;
    }

    private void twoHornerSteps(double re, double im, double nextRe, double nextIm) {
        for (int point = 0; point < sumsRe.length; point++) {
            double x = sumsRe[point] * turnRe[point] - sumsIm[point] * turnIm[point] + re;
            double y = sumsRe[point] * turnIm[point] + sumsIm[point] * turnRe[point] + im;
            sumsRe[point] = x * turnRe[point] - y * turnIm[point] + nextRe;
            sumsIm[point] = x * turnIm[point] + y * turnRe[point] + nextIm;
        }
    }

    private void skip(int terms) {
        for (int point = 0; point < sumsRe.length; point++) {
            double rad = -Steering.phaseRad(terms * pitch, cosines[point]);
            double oldRe = sumsRe[point];
            sumsRe[point] = oldRe * Math.cos(rad) - sumsIm[point] * Math.sin(rad);
            sumsIm[point] = oldRe * Math.sin(rad) + sumsIm[point] * Math.cos(rad);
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
        addTerm(first, d1 * d2 * d3 * d4 * d5 * (-1.0 / 120), re, im);
        addTerm(first + 1, d0 * d2 * d3 * d4 * d5 * (1.0 / 24), re, im);
        addTerm(first + 2, d0 * d1 * d3 * d4 * d5 * (-1.0 / 12), re, im);
        addTerm(first + 3, d0 * d1 * d2 * d4 * d5 * (1.0 / 12), re, im);
        addTerm(first + 4, d0 * d1 * d2 * d3 * d5 * (-1.0 / 24), re, im);
        addTerm(first + 5, d0 * d1 * d2 * d3 * d4 * (1.0 / 120), re, im);
    }

    /** Only the real part of the sum is wanted, so a negative lag is the conjugate at the positive one. */
    private void addTerm(int lag, double share, double re, double im) {
        termsRe[Math.abs(lag)] += share * re;
        termsIm[Math.abs(lag)] += share * (lag < 0 ? -im : im);
    }

    /** An even number, since they are taken in pairs. */
    private static long terms(double spanWavelengths, double pitchWavelengths) {
        long lags = (long) (spanWavelengths / (pitchWavelengths > 0 ? pitchWavelengths : FINE_PITCH_WAVELENGTHS));
        return (lags + STENCIL + 1) / 2 * 2;
    }
}
