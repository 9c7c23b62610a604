package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.api.spectra.WidebandSpectra;

/**
 * Collects votes for directions. A patch votes if its energy has just risen, since a sound's direct path arrives before
 * its echoes, and if one direction explains most of it. A vote is a likelihood over all directions, with a mean of 1,
 * so it holds its own width and its aliases.
 */
final class OnsetVotes {
    /** Each band keeps its clearest votes. */
    static final int VOTES_PER_BAND = 12;

    /** An onset is a rise of 5 dB from one segment to the next. */
    private static final float RISE = 3;
    /** A direction dominates a patch if it explains more than all else together, and more than chance would. */
    private static final double DOMINANCE = 0.5;

    private static final double CHANCE = 0.01;
    /** The share of a patch that even its true direction leaves, on sensors with errors of 1 dB and 5°. */
    private static final float MISFIT = 0.02f;

    /** The energy of steady noise has a relative variance of 1 if it all lies in one bin, and else of less. */
    private static final double LIVELY_VARIANCE = 1.1;

    private static final double LIVELY_SHARE = 0.1;

    private final SoundFrame frame;
    private final float[][] likelihoods;
    private final float[] clarities;
    private final float[] weights;
    private final int[] bands;
    private float[] spare;
    private int count;

    OnsetVotes(SoundFrame frame, int points) {
        this.frame = frame;
        int capacity = frame.levels().bins() / PatchBeams.PATCH_BINS * VOTES_PER_BAND;
        likelihoods = new float[capacity][points];
        clarities = new float[capacity];
        weights = new float[capacity];
        bands = new int[capacity];
        spare = new float[points];
    }

    void collect(WidebandSpectra spectra, PatchBeams beams) {
        count = 0;
        boolean lively = isLively(beams);
        double chance = chanceShare(beams.sensors());
        double dominance = Math.max(DOMINANCE, chance);
        double floor = frame.levels().floor() * PatchBeams.PATCH_BINS / spectra.snapshotCount();
        for (int band = 0; band < beams.bands(); band++) {
            int first = count;
            boolean fluctuates = lively
                    ? frame.levels().fluctuates(band * PatchBeams.PATCH_BINS, PatchBeams.PATCH_BINS)
                    : isLively(band);
            double before = 0;
            for (int segment = 0; segment < spectra.keptSegments() && fluctuates; segment++) {
                double energy = frame.levels().energy(band * PatchBeams.PATCH_BINS, PatchBeams.PATCH_BINS, segment);
                if (segment % spectra.runLength() != 0 && energy > RISE * (before + floor)) {
                    float clarity = beams.shares(spectra, band, segment, spare);
                    if (clarity > dominance && beams.plainShare(spectra, band, segment) > chance) {
                        keep(first, clarity);
                    }
                }
                before = energy;
            }
            // The room bends all votes of a band the same way, so they are worth less than so many independent ones.
            Arrays.fill(weights, first, count, (float) (1 / Math.sqrt(count - first)));
            Arrays.fill(bands, first, count, band);
        }
        for (int vote = 0; vote < count; vote++) {
            float[] shares = likelihoods[vote];
            // Noise whose best fit lies beyond the end of the axis would otherwise pile up there.
            weights[vote] *= 1 - 0.75f * closeness(Math.max(shares[0], shares[shares.length - 1]), clarities[vote]);
            toLikelihood(shares, clarities[vote]);
        }
    }

    /**
     * Steady noise has onsets too, but only by chance, and its echoes share in them. So a band that merely fluctuates
     * votes only if enough others go beyond what steady noise can do.
     */
    private boolean isLively(PatchBeams beams) {
        int lively = 0;
        for (int band = 0; band < beams.bands(); band++) {
            lively += isLively(band) ? 1 : 0;
        }
        return lively >= LIVELY_SHARE * beams.bands();
    }

    private boolean isLively(int band) {
        return frame.levels().relativeVariance(band * PatchBeams.PATCH_BINS, PatchBeams.PATCH_BINS) > LIVELY_VARIANCE;
    }

    /** The share that one direction exceeds in one patch of noise in a hundred: Beta(2, 2 D − 2), by bisection. */
    private static double chanceShare(int sensors) {
        double share = 0.5;
        for (double step = 0.25; step > 1e-3; step /= 2) {
            double tail = Math.pow(1 - share, 2 * sensors - 2) * (1 + (2 * sensors - 2) * share);
            share += tail > CHANCE ? step : -step;
        }
        return share;
    }

    private void keep(int firstOfBand, float clarity) {
        int slot = firstOfBand;
        if (count - firstOfBand < VOTES_PER_BAND) {
            slot = count++;
        } else {
            for (int vote = firstOfBand + 1; vote < count; vote++) {
                slot = clarities[vote] < clarities[slot] ? vote : slot;
            }
            if (clarities[slot] >= clarity) {
                return;
            }
        }
        float[] replaced = likelihoods[slot];
        likelihoods[slot] = spare;
        spare = replaced;
        clarities[slot] = clarity;
    }

    /** The unexplained share to the power −4: a Student's t around the peak, whose tails forgive a room's bending. */
    private static float closeness(float share, float clarity) {
        float ratio = (1 + MISFIT - clarity) / (1 + MISFIT - share);
        return ratio * ratio * ratio * ratio;
    }

    private static void toLikelihood(float[] shares, float clarity) {
        float sum = 0;
        for (int point = 0; point < shares.length; point++) {
            shares[point] = closeness(shares[point], clarity);
            sum += shares[point];
        }
        float scale = shares.length / sum;
        for (int point = 0; point < shares.length; point++) {
            shares[point] *= scale;
        }
    }

    int count() {
        return count;
    }

    /** Over directions that are evenly spaced in cosine, from −1 to 1. */
    float[] likelihood(int vote) {
        return likelihoods[vote];
    }

    float weight(int vote) {
        return weights[vote];
    }

    int band(int vote) {
        return bands[vote];
    }
}
