package pelorus.estimator.sound;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Sums aᴴ M a over many matrices M and frequencies, for all directions at once. An element of M only enters through
 * the distance of its two sensors in wavelengths, so the elements are gathered along that one axis and transformed
 * once: the cost does not depend on the number of directions, and the spacing may be uneven.
 */
final class DirectionScan {
    private static final int STEPS_PER_WAVELENGTH = 8;
    private static final int POINTS_PER_BEAMWIDTH = 4;
    private static final int SHORTEST = 512;

    private final int length;
    private final int reach;
    private final float[] sums;
    private final double[] droops;
    private final FloatFFT_1D transform;

    DirectionScan(double spanWavelengths) {
        length = (int) lengthFor(spanWavelengths);
        reach = length / STEPS_PER_WAVELENGTH;
        sums = new float[2 * length];
        transform = new FloatFFT_1D(length);
        droops = new double[points()];
        // Sharing each element between two steps tapers the result by sinc².
        Arrays.setAll(
                droops, point -> Vectors.square(Phasor.diffuseCoherence(cosine(point) / (2 * STEPS_PER_WAVELENGTH))));
    }

    static long lengthFor(double spanWavelengths) {
        double needed = Math.max(SHORTEST, STEPS_PER_WAVELENGTH * POINTS_PER_BEAMWIDTH * spanWavelengths);
        return Long.highestOneBit((long) Math.min(needed, 1L << 40) - 1) << 1;
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    /** Adds the element for two sensors, of which the first lies so many wavelengths beyond the second. */
    void add(double wavelengths, double re, double im) {
        double place = wavelengths * STEPS_PER_WAVELENGTH + length;
        int below = (int) place;
        double share = place - below;
        int first = 2 * (below & (length - 1));
        int second = 2 * ((below + 1) & (length - 1));
        sums[first] += (float) ((1 - share) * re);
        sums[first + 1] += (float) ((1 - share) * im);
        sums[second] += (float) (share * re);
        sums[second + 1] += (float) (share * im);
    }

    void finish() {
        transform.complexForward(sums);
    }

    /** Directions are evenly spaced in cosine, from −1 to 1. */
    int points() {
        return 2 * reach + 1;
    }

    double cosine(int point) {
        return (double) (point - reach) / reach;
    }

    /** The sum at a direction, without the matrices' diagonals. */
    double value(int point) {
        return 2 * sums[2 * ((point - reach) & (length - 1))] / droops[point];
    }

    boolean isPeak(int point) {
        return (point == 0 || value(point) > value(point - 1))
                && (point == 2 * reach || value(point) >= value(point + 1));
    }

    /** Where the parabola through a peak and its neighbours is highest. */
    double peakCosine(int point) {
        if (point == 0 || point == 2 * reach || !isPeak(point)) {
            return cosine(point);
        }
        double left = value(point - 1);
        double right = value(point + 1);
        return cosine(point) + 0.5 * (right - left) / (2 * value(point) - left - right) / reach;
    }
}
