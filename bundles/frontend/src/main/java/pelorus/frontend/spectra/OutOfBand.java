package pelorus.frontend.spectra;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import pelorus.frontend.keys.ArrayKeys;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.Plan;
import pelorus.support.settings.Parsers;

/** Notices a sound that the default band leaves out, such as a bat's, by what two neighbouring microphones share. */
final class OutOfBand {
    /** How many times the whole power of the band a sound above it must have. */
    private static final double ABOVE = 10;

    /** The same below it, where every building rumbles. */
    private static final double BELOW = 1000;

    /** A Hann window spreads a DC offset over bins 0 and 1. */
    private static final int LOWEST_BIN = 2;

    private static final int FEWEST_SEGMENTS = 6;

    /** The band that is suggested leaves out this share of the sound at either end. */
    private static final double TAIL = 0.02;

    private final Bins band;
    private final double binHz;
    private final int sensor;

    /** For each bin: the cross spectrum as a complex value, and the sum of the two powers. Empty with a chosen band. */
    private final double[] sums;

    private long segments;

    OutOfBand(Plan plan) {
        band = plan.bins();
        binHz = plan.format().rateHz() / band.transformLength();
        sensor = plan.layout().sensors() / 2;
        sums = new double[values(plan)];
    }

    private static int values(Plan plan) {
        return ArrayKeys.BAND.isSet(plan.settings()) ? 0 : 3 * plan.bins().transformLength() / 2;
    }

    static long memoryBytes(Plan plan) {
        return (long) Double.BYTES * values(plan);
    }

    void clear() {
        Arrays.fill(sums, 0);
        segments = 0;
    }

    /** Takes each sensor's packed transform of a segment. */
    void add(float[][] transforms) {
        float[] a = transforms[sensor - 1];
        float[] b = transforms[sensor];
        for (int bin = LOWEST_BIN; bin < sums.length / 3; bin++) {
            double aRe = a[2 * bin];
            double aIm = a[2 * bin + 1];
            double bRe = b[2 * bin];
            double bIm = b[2 * bin + 1];
            sums[3 * bin] += aRe * bRe + aIm * bIm;
            sums[3 * bin + 1] += aIm * bRe - aRe * bIm;
            sums[3 * bin + 2] += aRe * aRe + aIm * aIm + bRe * bRe + bIm * bIm;
        }
        segments++;
    }

    Optional<String> hint() {
        if (sums.length == 0 || segments < FEWEST_SEGMENTS) {
            return Optional.empty();
        }
        double inBand = 0;
        for (int bin = band.first(); bin <= band.last(); bin++) {
            inBand += sums[3 * bin + 2];
        }
        Optional<String> above = hint(band.last() + 1, sums.length / 3, ABOVE * inBand);
        return above.isPresent() ? above : hint(LOWEST_BIN, band.first(), BELOW * inBand);
    }

    private Optional<String> hint(int from, int to, double least) {
        double total = 0;
        for (int bin = from; bin < to; bin++) {
            total += shared(bin);
        }
        if (total <= least) {
            return Optional.empty();
        }
        int low = from;
        int high = from;
        double below = 0;
        for (int bin = from; bin < to; bin++) {
            low = below <= TAIL * total ? bin : low;
            high = below <= (1 - TAIL) * total ? bin : high;
            below += shared(bin);
        }
        double highHz = Math.min(roundedHz(high + 1, RoundingMode.CEILING), binHz * band.transformLength() / 2);
        return Optional.of("most of the sound lies outside the band; try --band "
                + Parsers.plain(roundedHz(low - 1, RoundingMode.FLOOR)) + ":" + Parsers.plain(highHz));
    }

    /** To one digit, so that the hint stays the same from frame to frame. */
    private double roundedHz(int bin, RoundingMode mode) {
        return BigDecimal.valueOf(bin * binHz).round(new MathContext(1, mode)).doubleValue();
    }

    /** A bin's power, if the two cohere in it by more than three times what chance gives. */
    private double shared(int bin) {
        double power = sums[3 * bin + 2];
        double cross = sums[3 * bin] * sums[3 * bin] + sums[3 * bin + 1] * sums[3 * bin + 1];
        return 4 * cross * (double) segments > 3 * power * power ? power : 0;
    }
}
