package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import pelorus.estimator.network.FeatureTable;
import pelorus.numerics.kernel.PlainKernel;

/**
 * Each patch that grows louder votes once, for the direction that explains most of it in diffuse sound. A patch seldom
 * holds two sources, so votes tell apart sources that are closer than a beamwidth, or more than the sensors. A vote
 * that an accepted source explains nearly as well counts less.
 */
final class Votes {
    /**
     * The histograms of what is unexplained: weighted by the probability p, by p⁴, for segments in which the accepted sources
     * are quiet, for the latest frame, and for patches that no louder one came just before. The last is of all votes.
     */
    static final List<String> HISTOGRAMS =
            List.of("votes.", "sureVotes.", "loneVotes.", "latestVotes.", "leadingVotes.", "allVotes.");

    private static final int MOST = 8192;
    private static final long BUDGET_BYTES = 2 << 20;

    /** About so many patches vote. */
    private static final double VOTING = 0.4;

    /** Votes whose weight has fallen below this are dropped. */
    private static final float FORGOTTEN = 0.1f;

    /** Within a frame a source moves by at most this, as a cosine. */
    static final double FARTHEST_MOVE = 0.5;

    /** In squared steps of the grid, the variance that rounding to it gives a place. */
    private static final double LEAST_SCATTER = 1.0 / 12;

    /** For each histogram and direction, as a share of all votes, explained or not. */
    final float[][] histograms;

    private final CellScan scan;
    private final OwnSignals own;
    private final SegmentPoll poll;
    private final double[] totals = new double[HISTOGRAMS.size()];
    private final double[] places = new double[3];
    private final double[] products = new double[3];
    private final Vote[] ring;
    private int first;
    private int count;
    private double deviation;

    Votes(CellScan scan, OwnSignals own, VoteWeights weights, int windowSegments) {
        this.scan = scan;
        this.own = own;
        poll = new SegmentPoll(scan, own, weights);
        histograms = new float[HISTOGRAMS.size()][scan.grid.size()];
        ring = new Vote[capacity(scan, windowSegments)];
        Arrays.setAll(ring, index -> new Vote(scan.terms()));
    }

    private static int capacity(CellScan scan, int windowSegments) {
        double wanted = VOTING * scan.cells.count() * Math.max(scan.cells.layout.snapshots(), windowSegments);
        return (int)
                Math.min(wanted + scan.cells.count(), Math.min(MOST, (double) BUDGET_BYTES / Vote.bytes(scan.terms())));
    }

    static long memoryBytes(CellScan scan, int windowSegments) {
        return capacity(scan, windowSegments) * Vote.bytes(scan.terms());
    }

    private Vote vote(int index) {
        return ring[first + index - (first + index < ring.length ? 0 : ring.length)];
    }

    /** Keeps a share of each vote's weight. */
    void age(float kept) {
        for (int index = 0; index < count; index++) {
            vote(index).age *= Math.min(kept, Math.nextDown(1f));
        }
        while (count > 0 && vote(0).age < FORGOTTEN) {
            dropOldest();
        }
    }

    private void dropOldest() {
        first = (first + 1) % ring.length;
        count--;
    }

    /**
     * Lets a segment's patches vote. In one that follows no other, all do.
     *
     * @param sums for each cell, of u uᴴ
     * @param energies for each cell, uᴴ Γ u with its floor
     */
    void add(float[][] sums, float[] energies, PatchLevels levels, boolean follows) {
        poll.open(follows);
        int voting = 0;
        for (int cell = 0; cell < sums.length; cell++) {
            if (!follows || levels.grows(cell)) {
                poll.add(nextVote(cell, sums[cell], energies[cell], levels), levels);
                voting++;
            }
        }
        poll.close();
        for (int index = count - voting; index < count; index++) {
            poll.decide(vote(index), levels);
        }
    }

    private Vote nextVote(int cell, float[] sums, float energy, PatchLevels levels) {
        if (count == ring.length) {
            dropOldest();
        }
        Vote vote = vote(count++);
        for (int term = 0; term < sums.length; term++) {
            vote.sums[term] = sums[term] / energy;
        }
        vote.cell = cell;
        vote.energy = levels.inputEnergy(cell);
        vote.segment = levels.segmentsSeen();
        vote.lead = levels.lead(cell);
        vote.age = 1;
        return vote;
    }

    /** Counts the votes with no source accepted. */
    void begin() {
        for (int index = 0; index < count; index++) {
            vote(index).unexplained = 1;
        }
        tally();
        for (int histogram = 0; histogram < totals.length; histogram++) {
            totals[histogram] = 1 + sum(histogram);
        }
        divideByTotals();
    }

    /** Takes each cell's sums of a aᴴ. */
    void accept(float[][] waves) {
        normalise(waves);
        for (int index = 0; index < count; index++) {
            Vote vote = vote(index);
            vote.unexplained = Math.min(vote.unexplained, 1 - vote.explained(waves));
        }
        tally();
        divideByTotals();
    }

    /** Writes the energy of the latest frame's votes that a wave explains, for each cell. */
    void sumExplained(float[][] waves, double[] energies) {
        normalise(waves);
        Arrays.fill(energies, 0);
        for (int index = count - 1; index >= 0 && vote(index).age == 1; index--) {
            energies[vote(index).cell] += vote(index).energy * vote(index).explained(waves);
        }
    }

    /** Adds each vote's energy to a history, with the part of it that a wave explains. */
    void trace(float[][] waves, Bursts bursts) {
        normalise(waves);
        for (int index = count - 1; index >= 0; index--) {
            bursts.add(
                    vote(count - 1).segment - vote(index).segment,
                    vote(index).energy,
                    vote(index).explained(waves));
        }
    }

    /**
     * From 0 to 1, the correlation with time of the places of the latest frame's votes near a direction. A source that
     * moves fills the covariance as two close ones do, but only its votes pass from one side to the other.
     */
    double trend(double[] direction) {
        Arrays.fill(places, 0);
        Arrays.fill(products, 0);
        double votes = 0;
        double times = 0;
        double squaredTimes = 0;
        double squaredPlaces = 0;
        for (int index = count - 1; index >= 0 && vote(index).age == 1; index--) {
            double[] own = scan.grid.direction(vote(index).point);
            double weight = scan.aperture.distance(direction, own) < FARTHEST_MOVE ? vote(index).probability : 0;
            double time = (double) (vote(index).segment - vote(count - 1).segment);
            votes += weight;
            times += weight * time;
            squaredTimes += weight * time * time;
            for (int axis = 0; axis < 3; axis++) {
                double place = scan.aperture.offset(direction, own, axis) * scan.aperture.weight(axis);
                places[axis] += weight * place;
                products[axis] += weight * place * time;
                squaredPlaces += weight * place * place;
            }
        }
        double squaredCovariance = 0;
        double variance = votes * (squaredPlaces + LEAST_SCATTER * votes * scan.precision * scan.precision);
        for (int axis = 0; axis < 3; axis++) {
            squaredCovariance += Math.pow(votes * products[axis] - times * places[axis], 2);
            variance -= places[axis] * places[axis];
        }
        deviation = Math.sqrt(variance) / votes;
        return Math.sqrt(squaredCovariance / (variance * (votes * squaredTimes - times * times) + 1e-9));
    }

    /** The part of those places' standard deviation that time explains. */
    double drift(double[] direction) {
        return trend(direction) * deviation;
    }

    /** Turns a wave's sums into those whose dot product with a vote's is the share that it explains. */
    private void normalise(float[][] waves) {
        for (int cell = 0; cell < waves.length; cell++) {
            float norm = scan.product(waves[cell], own.inverseSums[cell]);
            for (int term = 0; term < scan.terms() - 1; term++) {
                waves[cell][term] *= 2 / (norm * scan.pairCounts[term / 2]);
            }
            waves[cell][scan.terms() - 1] = 1 / norm;
        }
    }

    private void tally() {
        for (float[] histogram : histograms) {
            Arrays.fill(histogram, 0);
        }
        // An echo sounds with its source, or just after it. So each segment is judged with half of those before it.
        float all = 0;
        float left = 0;
        for (int start = 0, end = 0; start < count; start = end, all /= 2, left /= 2) {
            for (; end < count && vote(end).segment == vote(start).segment; end++) {
                float square = vote(end).probability * vote(end).probability;
                all += square;
                left += square * vote(end).unexplained;
            }
            float lone = left / (all + Float.MIN_NORMAL);
            for (int index = start; index < end; index++) {
                count(vote(index), lone * lone * lone * lone);
            }
        }
    }

    private void count(Vote vote, float lone) {
        float square = vote.probability * vote.probability;
        float left = vote.age * vote.unexplained;
        histograms[0][vote.point] += left * vote.probability;
        histograms[1][vote.point] += left * square * square;
        histograms[2][vote.point] += left * square * lone;
        histograms[3][vote.point] += vote.age == 1 ? left * square : 0;
        histograms[4][vote.point] += left * vote.probability * vote.lead;
        histograms[5][vote.point] += vote.age * square;
    }

    private void divideByTotals() {
        for (int histogram = 0; histogram < totals.length; histogram++) {
            PlainKernel.scale(histograms[histogram], (float) (1 / totals[histogram]));
        }
    }

    private double sum(int histogram) {
        float sum = 0;
        for (float share : histograms[histogram]) {
            sum += share;
        }
        return sum;
    }

    void addSceneFeatures(FeatureTable table) {
        table.add("voteProbability", totals[0] / (count + 1));
        for (int histogram = 0; histogram < totals.length; histogram++) {
            table.add(HISTOGRAMS.get(histogram), "total", Math.log(totals[histogram]))
                    .add(HISTOGRAMS.get(histogram), "left", sum(histogram));
        }
    }
}
