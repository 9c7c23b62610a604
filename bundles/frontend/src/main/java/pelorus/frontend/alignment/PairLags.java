package pelorus.frontend.alignment;

import pelorus.api.spectra.Spectra;
import pelorus.frontend.plan.Bins;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.CrossCorrelation;

/** The peak of two microphones' cross-correlation, over all lags of a segment, with each bin weighted by its coherence. */
final class PairLags {
    /** A peak must be this many times as high as its rivals. A band of one octave gives rivals of 0.83. */
    private static final double CLEAR = 1.5;

    private static final double STANDARD_ERRORS = 6;
    private static final int LAGS_PER_CYCLE = 6;

    /** Keeps the bins that hold nothing but a window's leakage from counting. */
    private static final float POWER_FLOOR = 1e-4f;

    private final Bins bins;
    private final double stepS;
    private final double mostErrorS;
    private final CrossCorrelation correlation;
    private double lagS;
    private double slopeError;
    private boolean sharp;

    PairLags(Plan plan, double mostErrorS) {
        this.mostErrorS = mostErrorS;
        bins = plan.bins();
        correlation = new CrossCorrelation(bins.last(), LAGS_PER_CYCLE);
        stepS = bins.transformLength() / plan.format().rateHz() / correlation.length();
    }

    /** Within an octave, a change of sign looks like a lag of half a cycle. */
    static boolean suits(Plan plan) {
        return plan.bins().last() > 2 * plan.bins().first();
    }

    static long memoryBytes(Plan plan) {
        return CrossCorrelation.memoryBytes(plan.bins().last(), LAGS_PER_CYCLE);
    }

    /** Correlates a sensor with the one before it. Returns the sign of the peak, or 0 if it has no clear one. */
    int measure(Spectra spectra, int sensor) {
        double chance = correlate(spectra, sensor);
        int reach = correlation.length() / 2;
        int top = correlation.peak(1, reach);
        int bottom = correlation.peak(-1, reach);
        int sign = correlation.at(top) > -correlation.at(bottom) ? 1 : -1;
        int peak = sign > 0 ? top : bottom;
        float height = sign * correlation.at(peak);
        if (height <= STANDARD_ERRORS * chance || height < CLEAR * -sign * correlation.at(sign > 0 ? bottom : top)) {
            return 0;
        }
        sharp = slopeError / Math.abs(correlation.bend(peak)) * stepS < mostErrorS;
        for (int lag = -reach; lag < reach; lag++) {
            float value = sign * correlation.at(lag);
            sharp &= lag == peak
                    || CLEAR * value < height
                    || value < sign * correlation.at(lag - 1)
                    || value < sign * correlation.at(lag + 1);
        }
        lagS = correlation.refine(peak) * stepS;
        return sign;
    }

    /** By how much the sensor hears the sound later than the one before it. */
    double lagS() {
        return lagS;
    }

    /**
     * Whether that lag's standard error is small, and no second source has a peak nearly as high. Diffuse sound has a
     * peak with a flat top, on which noise alone picks the lag.
     */
    boolean isSharp() {
        return sharp;
    }

    /** Returns the rms value that the same weights would give with random phases. */
    private double correlate(Spectra spectra, int i) {
        correlation.clear();
        int stride = 2 * spectra.sensors();
        double squares = 0;
        double slopeSquares = 0;
        for (int band = 0; band < bins.count(); band++) {
            float[] r = spectra.covariance(band);
            float re = r[i * stride + 2 * (i - 1)];
            float im = r[i * stride + 2 * (i - 1) + 1];
            float powers = (r[i * (stride + 2)] + POWER_FLOOR) * (r[(i - 1) * (stride + 2)] + POWER_FLOOR);
            float weight = (float) Math.sqrt(re * re + im * im) / powers;
            correlation.set(bins.first() + band, weight * re, weight * im);
            squares += weight * weight * (re * re + im * im);
            // A term of size γ² has the phase variance (1 − γ²) / 2Mγ².
            double share = (re * re + im * im) / powers;
            slopeSquares +=
                    share * (1 - share) * Math.pow(2 * Math.PI * (bins.first() + band) / correlation.length(), 2);
        }
        correlation.transform();
        slopeError = Math.sqrt(Math.max(0, slopeSquares) / 2 / (double) spectra.snapshotCount());
        return Math.sqrt(squares);
    }
}
