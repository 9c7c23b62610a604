package pelorus.estimator.sound;

import static pelorus.estimator.sound.Scalars.square;

import java.util.Arrays;

/**
 * Explains the votes as a mixture of sources and of strays from anywhere. Sources are added one by one, and fitted by
 * expectation and maximisation, while each raises the likelihood by enough.
 */
final class VoteMixture {
    private static final int ROUNDS = 8;
    private static final double FIRST_SHARE = 0.15;
    private static final float TRIAL_SHARE = 0.05f;
    /** Strays are expected before any is seen: so many votes, and this share of all. */
    private static final double PRIOR_STRAYS = 2;

    private static final double PRIOR_STRAY_SHARE = 0.05;
    /** A room's echoes gather up to this share of the evidence that their sources do. */
    private static final double ECHO_SHARE = 0.04;
    /** Echoes from floor and ceiling come within this cosine of their source, and so early that they gather more. */
    private static final double NEAR = 0.2;

    private static final double NEAR_ECHO_SHARE = 0.15;

    private final OnsetVotes votes;
    private final int points;
    private final int[] places;
    private final double[] shares;
    private final double[] claims;
    private final double[] gains;
    private final double[] densities;
    private final float[] support;
    private final SoundCandidates found;
    private double strayShare;

    VoteMixture(OnsetVotes votes, int capacity, int points, int maxSources) {
        this.votes = votes;
        this.points = points;
        places = new int[maxSources];
        shares = new double[maxSources];
        claims = new double[maxSources];
        gains = new double[maxSources];
        densities = new double[capacity];
        support = new float[points];
        found = new SoundCandidates(maxSources + 1);
    }

    /** The sources, and the next candidate, which fell short. */
    SoundCandidates fit(int maxSources, double threshold) {
        found.clear();
        strayShare = 1;
        Arrays.fill(support, 0);
        mix(0);
        double logLikelihood = 0;
        for (int count = 1; count <= maxSources && votes.count() > 0; count++) {
            addSource(count - 1);
            for (int round = 0; round < ROUNDS; round++) {
                mix(count);
                climb(count);
            }
            mix(count);
            double gain = logLikelihood() - logLikelihood;
            double echoShare = isBesideAnother(count - 1) ? NEAR_ECHO_SHARE : ECHO_SHARE;
            gains[count - 1] = gain - Math.max(threshold, echoShare * logLikelihood);
            if (gain <= threshold) {
                describe(count - 1);
                break;
            }
            logLikelihood += gain;
            found.clear();
            for (int source = 0; source < count; source++) {
                describe(source);
            }
        }
        return found;
    }

    private boolean isBesideAnother(int index) {
        for (int source = 0; source < index; source++) {
            if (Math.abs(places[source] - places[index]) * 2.0 / (points - 1) < NEAR) {
                return true;
            }
        }
        return false;
    }

    /** About how much the log likelihood would gain from one more source in a direction, after the last fit. */
    double supportFor(double cosine) {
        return 2 * support[(int) Math.round((cosine + 1) / 2 * (points - 1))];
    }

    /** Starts a source where most votes would rather be than where they are. */
    private void addSource(int index) {
        Arrays.fill(support, 0);
        for (int vote = 0; vote < votes.count(); vote++) {
            float[] likelihood = votes.likelihood(vote);
            float weight = votes.weight(vote);
            float scale = (float) (TRIAL_SHARE / densities[vote]);
            for (int point = 0; point < support.length; point++) {
                // (x − 1) / (x + 1) stands in for half the logarithm of the vote's gain x.
                float change = scale * likelihood[point] - TRIAL_SHARE;
                support[point] += weight * change / (change + 2);
            }
        }

        int best = 0;
        for (int point = 1; point < points; point++) {
            best = support[point] > support[best] ? point : best;
        }
        for (int source = 0; source < index; source++) {
            shares[source] *= 1 - FIRST_SHARE;
        }
        strayShare *= 1 - FIRST_SHARE;
        places[index] = best;
        shares[index] = FIRST_SHARE;
    }

    private void mix(int count) {
        for (int vote = 0; vote < votes.count(); vote++) {
            densities[vote] = strayShare;
            for (int source = 0; source < count; source++) {
                densities[vote] += shares[source] * votes.likelihood(vote)[places[source]];
            }
        }
    }

    private double logLikelihood() {
        double sum = 0;
        for (int vote = 0; vote < votes.count(); vote++) {
            sum += votes.weight(vote) * Math.log(densities[vote]);
        }
        return sum;
    }

    /** Gives each source the votes that it claims, and moves it one point if they pull that way. */
    private void climb(int count) {
        double strays = PRIOR_STRAYS;
        for (int vote = 0; vote < votes.count(); vote++) {
            strays += votes.weight(vote) * (strayShare / densities[vote] + PRIOR_STRAY_SHARE);
        }
        double total = strays;
        for (int source = 0; source < count; source++) {
            int place = places[source];
            double left = 0;
            double here = 0;
            double right = 0;
            for (int vote = 0; vote < votes.count(); vote++) {
                float[] likelihood = votes.likelihood(vote);
                double weight = votes.weight(vote) / densities[vote];
                left += weight * likelihood[Math.max(place - 1, 0)];
                here += weight * likelihood[place];
                right += weight * likelihood[Math.min(place + 1, points - 1)];
            }
            if (Math.max(left, right) > here) {
                places[source] += left > right ? -1 : 1;
            }
            claims[source] = shares[source] * here;
            total += claims[source];
        }
        strayShare = strays / total;
        for (int source = 0; source < count; source++) {
            shares[source] = claims[source] / total;
        }
    }

    /** Places a source between the points, and takes its error from how its bands disagree. */
    private void describe(int source) {
        int middle = Math.max(1, Math.min(points - 2, places[source]));
        double slope = 0;
        double curvature = 0;
        double scatter = 0;
        double bandSlope = 0;
        for (int vote = 0; vote < votes.count(); vote++) {
            float[] likelihood = votes.likelihood(vote);
            double claim = votes.weight(vote) * shares[source] * likelihood[places[source]] / densities[vote];
            double left = Math.log(likelihood[middle - 1] / likelihood[middle]);
            double right = Math.log(likelihood[middle + 1] / likelihood[middle]);
            bandSlope += claim * (right - left) / 2;
            curvature -= claim * (left + right);
            if (vote + 1 == votes.count() || votes.band(vote + 1) != votes.band(vote)) {
                slope += bandSlope;
                scatter += square(bandSlope);
                bandSlope = 0;
            }
        }
        double step = 2.0 / (points - 1);
        double place = curvature > 0 ? middle + Scalars.clamp(slope / curvature, -1, 1) : places[source];
        double error = curvature > 0 ? step * Math.sqrt(Math.max(scatter, curvature)) / curvature : step;
        found.add(place * step - 1, Math.min(1, error), gains[source]);
    }
}
