package pelorus.frontend.health;

import java.util.Arrays;
import pelorus.frontend.plan.Plan;
import pelorus.numerics.kernel.HermitianSum;

/**
 * How much of its signal each channel shares with its neighbours: the squared coherence beyond chance, as a mean over
 * the bins. It depends on no gain, phase or position.
 */
public final class ChannelAgreement {
    /** Each channel is compared with so many before it. */
    private static final int REACH = 4;

    private static final int FEWEST_SNAPSHOTS = 8;

    /** Channels that share this much hear something in common. */
    private static final double HEARD = 0.1;

    /** A channel is cut off if it shares this many times less with the others than each of them does. */
    private static final double GAP = 10;

    /** A null of a standing wave is seldom deeper than this, and the levels beside it mostly differ by more than that. */
    private static final double DEEPEST_NULL = 0.02;

    private static final double EVEN_POWERS = 2.5;

    private final ChannelMeter meter;
    private final boolean wideband;
    private final boolean holdsDc;
    private final double[] offsets; // each channel's complex bin at 0 Hz, if the band holds that
    private final double[][] shares;
    private final double[] best;
    private final double[] sorted;
    private final int[] groups;
    private final int[] sizes;

    /** Two standard errors of a share that is truly 0. */
    private double chance;

    public ChannelAgreement(Plan plan, ChannelMeter meter) {
        this.meter = meter;
        int sensors = plan.layout().sensors();
        wideband = plan.layout().wideband();
        holdsDc = plan.bins().holdsDc();
        offsets = new double[2 * sensors];
        shares = new double[sensors][REACH];
        best = new double[sensors];
        sorted = new double[sensors];
        groups = new int[sensors];
        sizes = new int[sensors];
    }

    /** Returns false if the frame is too short to tell. */
    public boolean measure(HermitianSum[] sums, long snapshots) {
        if (snapshots < FEWEST_SNAPSHOTS) {
            return false;
        }
        // Neighbouring bins of a Hann window are worth half as many independent ones.
        chance = 2 * Math.sqrt(2.0 / sums.length) / (double) snapshots;
        for (int row = 0; holdsDc && row < offsets.length; row++) {
            offsets[row] = Math.sqrt((double) meter.samples()) * meter.mean(row);
        }
        for (int i = 1; i < shares.length; i++) {
            for (int j = Math.max(0, i - REACH); j < i; j++) {
                double total = 0;
                for (HermitianSum sum : sums) {
                    total += squaredCoherence(sum, i, j);
                }
                shares[i][i - j - 1] =
                        Math.max(0, (total / sums.length * (double) snapshots - 1) / (double) (snapshots - 1));
            }
        }
        return true;
    }

    /** Without the receivers' DC offsets, which cohere though they are no signal. */
    private double squaredCoherence(HermitianSum sum, int i, int j) {
        double iRe = offsets[2 * i];
        double iIm = offsets[2 * i + 1];
        double jRe = offsets[2 * j];
        double jIm = offsets[2 * j + 1];
        double re = sum.re(i, j) - (iRe * jRe + iIm * jIm);
        double im = sum.im(i, j) - (iIm * jRe - iRe * jIm);
        double powers = (sum.re(i, i) - (iRe * iRe + iIm * iIm)) * (sum.re(j, j) - (jRe * jRe + jIm * jIm));
        return powers > 0 ? Math.min(1, (re * re + im * im) / powers) : 0;
    }

    /** Whether any of some channels hears something in common with any other channel. */
    boolean anyHears(boolean[] some) {
        for (int i = 1; i < shares.length; i++) {
            for (int j = Math.max(0, i - REACH); j < i; j++) {
                if ((some[i] || some[j]) && shares[i][i - j - 1] > HEARD + 2 * chance) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Marks the working channels that are cut off from the largest group of those that agree. */
    void markUnrelated(boolean[] working, boolean[] unrelated) {
        double typical = findBest(working);
        if (typical < HEARD) {
            return;
        }
        int kept = group(working, typical / GAP);
        double weakestKept = 1;
        double strongestAcross = 0;

        for (int i = 0; i < shares.length; i++) {
            weakestKept = groups[i] == kept ? Math.min(weakestKept, best[i]) : weakestKept;

            for (int j = Math.max(0, i - REACH); j < i; j++) {
                if (working[i] && working[j] && (groups[i] == kept) != (groups[j] == kept)) {
                    strongestAcross = Math.max(strongestAcross, shares[i][i - j - 1]);
                }
            }
        }
        boolean telling =
                wideband || (differsAtOneDistance(kept, working) && !mayBeNull(kept, strongestAcross / weakestKept));
        for (int i = 0; telling && weakestKept > GAP * (strongestAcross + chance) && i < shares.length; i++) {
            unrelated[i] |= working[i] && groups[i] != kept;
        }
    }

    /**
     * At one frequency, sources can cancel the coherence at some distances and leave it at others. But they do the same to
     * all antennas that are equally far apart, so only a difference between such pairs shows a fault.
     */
    private boolean differsAtOneDistance(int kept, boolean[] working) {
        for (int distance = 1; distance <= REACH; distance++) {
            double within = 0;
            double across = 1;
            for (int i = distance; i < shares.length; i++) {
                double share = shares[i][distance - 1];
                if (groups[i] == kept && groups[i - distance] == kept) {
                    within = Math.max(within, share);
                } else if (working[i] && working[i - distance] && (groups[i] == kept || groups[i - distance] == kept)) {
                    across = Math.min(across, share);
                }
            }
            if (within > Math.max(HEARD, GAP * (across + chance))) {
                return true;
            }
        }
        return false;
    }

    /** Coherent sources can cancel at a healthy antenna. The depth is its share against that of the others. */
    private boolean mayBeNull(int kept, double depth) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < groups.length; i++) {
            least = groups[i] == kept ? Math.min(least, meter.variance(i)) : least;
            most = groups[i] == kept ? Math.max(most, meter.variance(i)) : most;
        }
        return depth > DEEPEST_NULL || (most > EVEN_POWERS * least && depth > chance);
    }

    /** Finds each channel's highest share, and returns the median of those. */
    private double findBest(boolean[] working) {
        Arrays.fill(best, 0);
        int count = 0;
        for (int i = 0; i < shares.length; i++) {
            count += working[i] ? 1 : 0;
            for (int j = Math.max(0, i - REACH); j < i; j++) {
                double share = working[i] && working[j] ? shares[i][i - j - 1] : 0;
                best[i] = Math.max(best[i], share);
                best[j] = Math.max(best[j], share);
            }
        }
        System.arraycopy(best, 0, sorted, 0, best.length);
        Arrays.sort(sorted);
        return sorted[sorted.length - Math.max(1, (count + 1) / 2)];
    }

    /** Joins the channels that share more than a least amount, and returns the largest group. */
    private int group(boolean[] working, double least) {
        Arrays.fill(sizes, 0);
        for (int i = 0; i < groups.length; i++) {
            groups[i] = i;
            sizes[i] = working[i] ? 1 : 0;
            for (int j = Math.max(0, i - REACH); j < i; j++) {
                if (working[i] && working[j] && groups[i] != groups[j] && shares[i][i - j - 1] + chance > least) {
                    join(groups[i], groups[j], i);
                }
            }
        }
        int largest = 0;
        for (int group = 1; group < sizes.length; group++) {
            largest = sizes[group] > sizes[largest] ? group : largest;
        }
        return largest;
    }

    private void join(int group, int into, int lastChannel) {
        sizes[into] += sizes[group];
        sizes[group] = 0;
        for (int channel = 0; channel <= lastChannel; channel++) {
            groups[channel] = groups[channel] == group ? into : groups[channel];
        }
    }
}
