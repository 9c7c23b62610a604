package pelorus.estimator.sound;

import java.util.Arrays;
import pelorus.estimator.judge.FeatureRow;

/** Fits the {@link Votes} as a mixture of directions and of strays from anywhere, by expectation maximisation. */
final class VoteSearch extends GreedySearch {
    static final int MEASURES = 13;
    /** The share of the votes with which a new direction is tried. */
    private static final float TRIAL_SHARE = 0.05f;

    private static final int ITERATIONS = 4;

    private final Window window;
    private final Votes votes;
    private final float[][] columns;
    private final float[] shares;
    private final float[] mixture;
    private final float[] scaled;
    private final float[] gains;
    private final float[] bySegment;
    private final float[] totals;
    private final float[] sums = new float[2 * BinWeights.QUARTERS];
    private final double[] errors;
    private float strays;
    private int fitted;

    VoteSearch(Window window, Votes votes, int capacity) {
        super(capacity, MEASURES, votes.points());
        this.window = window;
        this.votes = votes;
        columns = new float[capacity][votes.weights.length];
        shares = new float[capacity];
        mixture = new float[votes.weights.length];
        scaled = new float[votes.weights.length];
        gains = new float[votes.points()];
        bySegment = new float[window.history.capacity()];
        totals = new float[bySegment.length];
        errors = new double[capacity];
    }

    private double place(int direction) {
        return Math.max(0, Math.min(1, (cosines[direction] + 1) / 2)) * (votes.points() - 1);
    }

    @Override
    void fit() {
        if (fitted != count) {
            fitted = count;
            strays = 1f / (count + 1);
            Arrays.fill(shares, strays);
        }
        for (int k = 0; k < count; k++) {
            int below = Math.min((int) place(k), votes.points() - 2);
            float part = (float) (place(k) - below);
            for (int vote = 0; vote < votes.count; vote++) {
                float[] likelihood = votes.likelihoods[vote];
                columns[k][vote] = likelihood[below] + part * (likelihood[below + 1] - likelihood[below]);
            }
        }
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            mix();
            float rest = 1;
            for (int k = 0; k < count; k++) {
                float sum = 0;
                for (int vote = 0; vote < votes.count; vote++) {
                    sum += scaled[vote] * columns[k][vote];
                }
                shares[k] = Math.max(Window.ROUNDING, shares[k] * sum);
                rest -= shares[k];
            }
            strays = Math.max(TRIAL_SHARE, rest);
        }
        mix();
    }

    private void mix() {
        Arrays.fill(mixture, strays);
        for (int k = 0; k < count; k++) {
            float share = shares[k];
            float[] column = columns[k];
            for (int vote = 0; vote < votes.count; vote++) {
                mixture[vote] += share * column[vote];
            }
        }
        for (int vote = 0; vote < votes.count; vote++) {
            scaled[vote] = votes.weights[vote] / mixture[vote];
        }
    }

    /** Fisher scoring, with the slopes from the neighbouring points. */
    @Override
    boolean step() {
        double spacing = 2.0 / (votes.points() - 1);
        boolean moving = false;
        for (int k = 0; k < count; k++) {
            int below = Math.max(1, Math.min((int) place(k), votes.points() - 3));
            float part = (float) (place(k) - below);
            double slope = 0;
            double information = Float.MIN_NORMAL;
            double scatter = 0;
            for (int vote = 0; vote < votes.count; vote++) {
                float[] at = votes.likelihoods[vote];
                float rise = (1 - part) * (at[below + 1] - at[below - 1]) + part * (at[below + 2] - at[below]);
                float score = shares[k] * rise / (2 * mixture[vote]);
                float term = votes.weights[vote] * score;
                slope += term;
                information += term * score;
                scatter += term * term;
            }
            errors[k] = spacing * Math.sqrt(scatter) / information;
            move(k, spacing * slope / information, window.beamwidth());
            cosines[k] = Math.max(-1, Math.min(1, cosines[k]));
            moving |= spacing * Math.abs(slope / information) > errors[k];
        }
        return moving;
    }

    @Override
    double propose() {
        Arrays.fill(gains, 0);
        for (int vote = 0; vote < votes.count; vote++) {
            float[] likelihood = votes.likelihoods[vote];
            float weight = votes.weights[vote];
            float rest = (1 - TRIAL_SHARE) * mixture[vote];
            for (int point = 0; point < gains.length; point++) {
                gains[point] += weight * likelihood[point] / (rest + TRIAL_SHARE * likelihood[point]);
            }
        }
        for (int k = 0; k < count; k++) {
            int point = (int) Math.round(place(k));
            Arrays.fill(gains, Math.max(0, point - 1), Math.min(gains.length, point + 2), 0);
        }
        int best = 0;
        for (int point = 1; point < gains.length; point++) {
            best = gains[point] > gains[best] ? point : best;
        }
        return votes.cosine(best);
    }

    @Override
    double height(double cosine) {
        return gains[(int) Math.round((cosine + 1) / 2 * (gains.length - 1))];
    }

    @Override
    void measure(int k, FeatureRow row) {
        Arrays.fill(sums, 0);
        Arrays.fill(bySegment, 0);
        double gain = 0;
        double sure = 0;
        double owned = Float.MIN_NORMAL;
        double rise = 0;
        double meanRise = 0;
        double purity = 0;
        double relief = Math.log(Math.max(TRIAL_SHARE, 1 - shares[k]));
        for (int vote = 0; vote < votes.count; vote++) {
            float weight = votes.weights[vote];
            float mine = shares[k] * columns[k][vote] / mixture[vote];
            double term = weight * (relief - Math.log(Math.max(Window.ROUNDING, 1 - mine)));
            int quarter = window.weights.quarter(votes.bins[vote]);
            gain += term;
            sums[2 * quarter] += (float) term;
            sums[2 * quarter + 1] += weight;
            sure += weight * mine * mine * mine * mine;
            owned += weight * mine;
            rise += weight * mine * votes.rises[vote];
            meanRise += weight * votes.rises[vote];
            purity += weight * mine * votes.purities[vote];
            bySegment[votes.segments[vote]] += weight * mine;
        }
        row.addCompressed(500 * gain);
        for (int quarter = 0; quarter < BinWeights.QUARTERS; quarter++) {
            row.addCompressed(200 * sums[2 * quarter] / sums[2 * quarter + 1]);
        }
        row.addLog(shares[k] + 1e-3);
        row.addLog(sure + 1e-4);
        row.add(rise / owned - meanRise);
        row.add(purity / owned);
        row.add(strays);
        measureTiming(owned, row);
    }

    /** A source has onsets of its own, in which it takes most of the votes. An echo only shares those of another. */
    private void measureTiming(double owned, FeatureRow row) {
        double latest = 0;
        for (int segment = window.latestFrame(); segment < window.segments(); segment++) {
            latest += bySegment[segment];
        }
        row.addLog(latest / owned * window.segments() / (window.segments() - window.latestFrame()) + 0.02);
        Arrays.fill(totals, 1f / window.segments());
        for (int vote = 0; vote < votes.count; vote++) {
            totals[votes.segments[vote]] += votes.weights[vote];
        }
        double best = 0;
        double mean = 0;
        for (int segment = 0; segment < window.segments(); segment++) {
            double share = bySegment[segment] / totals[segment];
            best = Math.max(best, share);
            mean += share * bySegment[segment] / owned;
        }
        row.add(best);
        row.addLog(mean / owned + 1e-3);
    }

    /** Describes the votes as a whole. */
    void addVoteFeatures(FeatureRow row) {
        double rise = 0;
        double purity = 0;
        double pure = 0;
        for (int vote = 0; vote < votes.count; vote++) {
            rise += votes.weights[vote] * votes.rises[vote];
            purity += votes.weights[vote] * votes.purities[vote];
            pure += votes.weights[vote] * Math.log(1.01 - votes.purities[vote]);
        }
        row.addLog(1.001 - rise);
        row.add(purity);
        row.add(pure);
    }

    @Override
    double strength(int k) {
        return shares[k];
    }

    @Override
    double error(int k) {
        return errors[k];
    }
}
