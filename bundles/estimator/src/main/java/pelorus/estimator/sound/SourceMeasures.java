package pelorus.estimator.sound;

import java.util.ArrayList;
import java.util.List;
import pelorus.api.estimate.Signature;
import pelorus.numerics.DirectionScan;

/** The power, the peak, the aliases and the periodicity of each wave that is fitted to the latest frame. */
final class SourceMeasures {
    /** A direction whose steering vectors share this much of their power with a source's fits as well. */
    private static final double ALIKE = 0.9;

    /** Noise gives about 0.35 over the repeats of a short frame. */
    private static final double PERIODIC = 0.7;

    /** In segments. */
    private static final int LONGEST_PERIOD = 6;

    private static final int FEWEST_REPEATS = 4;
    private static final int MOST_REPEATS = 12;

    private final Window window;
    private final WaveSearch search;
    private final WaveFit waves;
    private final LagScan pattern;
    private final float[] values;
    private double noise;

    SourceMeasures(SoundAnalysis analysis) {
        window = analysis.window;
        search = analysis.waves;
        waves = search.waves;
        pattern = analysis.pattern;
        values = new float[window.bins()];
    }

    /**
     * Takes the noise from the fit that located the sources, and then fits the sources alone. That fit's further waves
     * stand for echoes and for the array's errors, and one that lies beside a source would take a part of its power.
     */
    void measure(int sources) {
        noise = 0;
        for (int bin = 0; bin < values.length; bin++) {
            noise += (double) waves.noise[bin] * window.binPower[bin];
        }
        waves.fit(search.cosines, sources);
    }

    /** The noise at one sensor, summed over the bins, in the scale of the frame's covariances. */
    double noise() {
        return noise;
    }

    /** Likewise. */
    double energy(int wave) {
        double sum = 0;
        for (int bin = 0; bin < values.length; bin++) {
            sum += waves.energy(wave, bin);
        }
        return Math.max(sum, Window.ROUNDING * noise());
    }

    /** The centre of the energy around the strongest bin, which for a tone is its frequency. */
    double peakHz(int wave) {
        int peak = 0;
        for (int bin = 1; bin < values.length; bin++) {
            peak = waves.energy(wave, bin) > waves.energy(wave, peak) ? bin : peak;
        }
        double sum = Double.MIN_NORMAL;
        double moment = 0;
        for (int bin = Math.max(0, peak - 2); bin < Math.min(values.length, peak + 3); bin++) {
            sum += Math.max(0, waves.energy(wave, bin));
            moment += Math.max(0, waves.energy(wave, bin)) * (bin - peak);
        }
        return window.centreHz[peak] + window.binHz * moment / sum;
    }

    Signature signature(int wave) {
        int first = Math.getExponent(window.centreHz[0]);
        double[] octaves = new double[Math.getExponent(window.centreHz[values.length - 1]) - first + 1];
        double total = Double.MIN_NORMAL;
        for (int bin = 0; bin < values.length; bin++) {
            double energy = Math.max(0, waves.energy(wave, bin));
            octaves[Math.getExponent(window.centreHz[bin]) - first] += energy;
            total += energy;
        }
        Double[] shares = new Double[octaves.length];
        for (int octave = 0; octave < shares.length; octave++) {
            shares[octave] = octaves[octave] / total;
        }
        return new Signature(first, List.of(shares));
    }

    /** The cosines that look like a wave's own in all the bins where it is clearly heard; mostly none. */
    List<Double> aliases(int wave, double cosine) {
        waves.ratios(wave, values);
        double aliasFreeHz = 0.5 / window.aperture.lagsS()[0];
        float total = 0;
        float aliased = 0;
        for (int bin = 0; bin < values.length; bin++) {
            float clearly = values[bin] - 1 - (float) (5 / Math.sqrt(window.snapshots()));
            values[bin] = clearly > 0 ? (float) Math.log1p(clearly) : 0;
            total += values[bin];
            aliased += window.hz[bin] > ALIKE * aliasFreeHz ? values[bin] : 0;
        }
        if (aliased <= ALIKE * total) {
            return List.of();
        }
        for (int bin = 0; bin < values.length; bin++) {
            values[bin] /= total;
        }
        pattern.evaluatePattern(values);
        List<Double> aliases = new ArrayList<>();
        DirectionScan gaps = pattern.points();
        for (int point = 1; point < gaps.points(); point++) {
            if (gaps.isPeak(point) && pattern.likeness(gaps.cosine(point)) > ALIKE) {
                aliases.add(cosine - gaps.peakCosine(point));
                aliases.add(cosine + gaps.peakCosine(point));
            }
        }
        aliases.removeIf(alias -> Math.abs(alias) > 1);
        return aliases;
    }

    /**
     * Whether the sound that all channels have in phase repeats itself, in the bins where a wave is heard. A tone does so
     * after any time, and the buzz of the mains after one of a few numbers of segments. Noise and speech do not.
     */
    boolean isPeriodic(int wave) {
        for (int gap = 2; gap <= LONGEST_PERIOD && window.segments() >= gap + FEWEST_REPEATS; gap++) {
            double repeated = 0;
            double total = Double.MIN_NORMAL;
            for (int bin = 0; bin < values.length; bin++) {
                double energy = Math.max(0, waves.energy(wave, bin));
                repeated += energy * repetition(bin, gap);
                total += energy;
            }
            if (repeated > PERIODIC * total) {
                return true;
            }
        }
        return false;
    }

    /** The size of the correlation of the sensors' sum with itself, so many segments later. */
    private double repetition(int bin, int gap) {
        double re = 0;
        double im = 0;
        double power = Double.MIN_NORMAL;
        for (int segment = gap; segment < Math.min(window.segments(), gap + MOST_REPEATS); segment++) {
            double nowRe = 0;
            double nowIm = 0;
            double thenRe = 0;
            double thenIm = 0;
            for (int sensor = 0; sensor < window.sensors(); sensor++) {
                nowRe += window.segment(segment)[sensor].re[bin];
                nowIm += window.segment(segment)[sensor].im[bin];
                thenRe += window.segment(segment - gap)[sensor].re[bin];
                thenIm += window.segment(segment - gap)[sensor].im[bin];
            }
            re += nowRe * thenRe + nowIm * thenIm;
            im += nowIm * thenRe - nowRe * thenIm;
            power += (nowRe * nowRe + nowIm * nowIm + thenRe * thenRe + thenIm * thenIm) / 2;
        }
        return Math.hypot(re, im) / power;
    }
}
