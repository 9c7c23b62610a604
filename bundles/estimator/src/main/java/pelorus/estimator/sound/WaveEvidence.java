package pelorus.estimator.sound;

import java.util.Arrays;

/**
 * The log Bayes factor for a wave. In each cell its beam's energy over the noise has an F distribution if there is no
 * wave, which gives a standard score. A source raises the scores of some share of the cells by some amount; neither is
 * known, so the factor is averaged over kinds of source, from a faint hiss to one line.
 */
final class WaveEvidence {
    private record Kind(double occupancy, double score) {}

    private static final Kind[] KINDS = {
        new Kind(1, 0.5), new Kind(1, 1.2), new Kind(0.25, 2), new Kind(0.5, 4), new Kind(0.1, 4), new Kind(0.02, 6)
    };
    /** Beyond this a cell is certain, and more would only overflow. */
    private static final double HIGHEST_SCORE = 30;

    /** Over the whole band, a source exceeds the rms ripple of the clutter by this factor. */
    private static final double BROAD_MARGIN = 1.5;
    /** In single cells, where the clutter has its own peaks, it takes this factor. */
    private static final double NARROW_MARGIN = 2.5;
    /** The clutter's ripple is shared by neighbouring cells, which raises its variance in a sum. */
    private static final double SHARED_RIPPLE = 3;
    /** A room's strongest echo is taken to lie 5 dB under its source. */
    private static final double ECHO_SHARE = 0.3;

    private final SoundFrame frame;
    private final WaveFit fit;
    private final double[] logFactors = new double[KINDS.length];
    private final double[] products = new double[KINDS.length];

    WaveEvidence(SoundFrame frame, WaveFit fit) {
        this.frame = frame;
        this.fit = fit;
    }

    /** Against white and diffuse noise alone. */
    double againstNoise(int index) {
        return evidence(index, false);
    }

    /** Against noise that is as uneven as the rest of the field, and against the echoes of the waves before it. */
    double againstClutter(int index) {
        return evidence(index, strength(index) < BROAD_MARGIN * fit.clutter().roughness() || mayBeEcho(index));
    }

    /** Whether a wave is, over the whole band, as weak beside the strongest as the room's echoes may be. */
    boolean mayBeEcho(int index) {
        double strongest = 0;
        for (int other = 0; other < fit.count(); other++) {
            strongest = Math.max(strongest, strength(other));
        }
        return strength(index) < ECHO_SHARE * fit.clutter().reverberance() * strongest;
    }

    /** The share of a wave's weight that lies in cells whose level comes and goes. */
    double fluctuation(int index) {
        Wave wave = fit.wave(index);
        double total = Double.MIN_NORMAL;
        double fluctuating = 0;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            if (wave.isHeard(cell)) {
                double weight = Scalars.square(wave.excess(cell) / wave.energy[cell]);
                total += weight;
                fluctuating += frame.levels()
                                .fluctuates(
                                        frame.cells().firstBin(cell),
                                        frame.cells().bins(cell))
                        ? weight
                        : 0;
            }
        }
        return fluctuating / total;
    }

    /** Whether a wave is weaker than its beam's noise over the band, and towers over it nowhere. */
    boolean isFaint(int index) {
        return !towersSomewhere(index) && strength(index) < 1;
    }

    /** Whether a wave is ten times as strong as its beam's noise in some cell. */
    boolean towersSomewhere(int index) {
        Wave wave = fit.wave(index);
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            if (wave.excess(cell) > 10 * wave.worstNoise[cell]) {
                return true;
            }
        }
        return false;
    }

    /** By how much a wave's beam exceeds its noise, as a geometric mean over the cells. */
    double strength(int index) {
        Wave wave = fit.wave(index);
        double[] noise = fit.clutter().hidesDiffuseNoise() ? wave.worstNoise : wave.noise;
        double sum = 0;
        int heard = 0;
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            if (wave.isHeard(cell)) {
                sum += Math.log(Math.max(0.5, (wave.energy[cell] - wave.borrowed[cell]) / noise[cell]));
                heard++;
            }
        }
        return Math.expm1(sum / Math.max(1, heard));
    }

    private double evidence(int index, boolean cluttered) {
        Wave wave = fit.wave(index);
        Arrays.fill(logFactors, 0);
        Arrays.fill(products, 1);
        for (int cell = 0; cell < frame.cells().count(); cell++) {
            if (wave.isHeard(cell)) {
                addScore(Math.min(HIGHEST_SCORE, cluttered ? clutteredScore(index, cell) : score(wave, cell, 0, 0)));
            }
        }
        double highest = Double.NEGATIVE_INFINITY;
        for (int kind = 0; kind < KINDS.length; kind++) {
            logFactors[kind] = (logFactors[kind] + Math.log(products[kind]))
                    / frame.cells().overlap();
            highest = Math.max(highest, logFactors[kind]);
        }
        double sum = 0;
        for (double logFactor : logFactors) {
            sum += Math.exp(logFactor - highest) / KINDS.length;
        }
        // The factor at the best direction becomes the mean over all directions: the peak's width over their range.
        double peakShare = Math.min(1, Math.sqrt(2 * Math.PI) * wave.error().randomError() / 2);
        return highest + Math.log(sum * peakShare);
    }

    private void addScore(double score) {
        for (int index = 0; index < KINDS.length; index++) {
            Kind kind = KINDS[index];
            double logRatio = kind.score * (score - kind.score / 2);
            if (kind.occupancy == 1) {
                logFactors[index] += logRatio;
            } else {
                products[index] *= 1 - kind.occupancy + kind.occupancy * Math.exp(logRatio);
                if (products[index] > 1e100 || products[index] < 1e-100) {
                    logFactors[index] += Math.log(products[index]);
                    products[index] = 1;
                }
            }
        }
    }

    private double clutteredScore(int index, int cell) {
        Wave wave = fit.wave(index);
        double roughness = fit.clutter().roughness(cell);
        double spread = fit.clutter().roughness();
        double clutter = NARROW_MARGIN * roughness * fit.clutter().residual(cell) * wave.whiteGain[cell];
        double earlier = 0;
        for (int other = 0; other < index; other++) {
            earlier += fit.wave(other).excess(cell);
        }
        double echo = fit.clutter().reverberance()
                * Math.min(ECHO_SHARE * earlier, 2 * fit.clutter().noise(cell));
        return score(wave, cell, Math.max(clutter, echo), SHARED_RIPPLE * spread * spread);
    }

    private double score(Wave wave, int cell, double clutter, double clutterVariance) {
        double snapshots = frame.cells().snapshots(cell);
        double variance = 1 / snapshots + clutterVariance;
        double own = Math.max(0, wave.energy[cell] - wave.borrowed[cell]);
        double score = standardise(own / (wave.noise[cell] + clutter), variance, wave.noiseVariance[cell]);
        if (own <= wave.worstNoise[cell] + clutter) {
            return score;
        }
        // Where diffuse noise is hard to measure, a loud wave can still exceed the most that there could be.
        double worstVariance = 1 / (snapshots * (frame.sensors() - fit.count()));
        return Math.max(score, standardise(own / (wave.worstNoise[cell] + clutter), variance, worstVariance));
    }

    /** Paulson 1942: the normal deviate of an F ratio, from the relative variances of its two parts. */
    private static double standardise(double ratio, double variance, double noiseVariance) {
        double root = Math.cbrt(ratio);
        return (root * (9 - Math.min(1, noiseVariance)) - (9 - Math.min(1, variance)))
                / (3 * Math.sqrt(variance + root * root * noiseVariance));
    }
}
