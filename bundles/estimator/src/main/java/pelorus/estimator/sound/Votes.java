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
     * The histograms: of what is unexplained, weighted by p, by p⁴, by onsets, for the latest frame
     * and for patches that no louder one came just before; and of all.
     */
    static final List<String> HISTOGRAMS =
            List.of("votes.", "sureVotes.", "onsetVotes.", "latestVotes.", "leadingVotes.", "allVotes.");

    private static final int MOST = 8192;
    private static final long BUDGET_BYTES = 2 << 20;

    /** About so many patches vote. */
    private static final double VOTING = 0.4;

    /** The share of a patch that even its own direction leaves unexplained. */
    private static final float MISFIT = 0.03f;

    /** Where a patch has aliases, the whole band's map chooses among those whose shares differ by less than this. */
    private static final float ALIAS_MARGIN = 0.06f;
    /** Votes whose weight has fallen below this are dropped. */
    private static final float FORGOTTEN = 0.1f;

    /** For each histogram and direction, as a share of all votes, explained or not. */
    final float[][] histograms;

    private final CellScan scan;
    private final OwnSignals own;
    private final VoteWeights weights;
    private final FeatureTable patch = new FeatureTable(1, 24);
    private final float[][] inverseNorms;
    private final float[] shares;
    private final float[] bonuses;
    private final float[] wave;
    private final float[] totals = new float[HISTOGRAMS.size()];
    private final Vote[] ring;
    private int first;
    private int count;

    private static final class Vote {
        /** Of u uᴴ, over the patch's whitened energy. */
        final float[] sums;

        int cell;
        int point;
        float share;
        float probability;
        float onset;
        double energy;
        long segment;
        float lead;
        float age;
        float unexplained;

        Vote(int terms) {
            sums = new float[terms];
        }
    }

    Votes(CellScan scan, OwnSignals own, VoteWeights weights, int windowSegments) {
        this.scan = scan;
        this.own = own;
        this.weights = weights;
        histograms = new float[HISTOGRAMS.size()][scan.grid.size()];
        shares = new float[scan.paddedPoints()];
        bonuses = new float[scan.grid.size()];
        wave = new float[scan.terms()];
        ring = new Vote[capacity(scan, windowSegments)];
        Arrays.setAll(ring, index -> new Vote(scan.terms()));
        inverseNorms = scan.newMap();
        for (int cell = 0; cell < inverseNorms.length; cell++) {
            scan.scan(cell, own.inverseSums[cell], shares);
            for (int point = 0; point < scan.grid.size(); point++) {
                inverseNorms[cell][point] = 1 / shares[point];
            }
        }
    }

    private static int capacity(CellScan scan, int windowSegments) {
        double wanted =
                VOTING * scan.cells.count() * Math.max(scan.cells.layout().snapshots(), windowSegments);
        return (int) Math.min(wanted + scan.cells.count(), Math.min(MOST, (double) BUDGET_BYTES / voteBytes(scan)));
    }

    private static long voteBytes(CellScan scan) {
        return 76 + (long) Float.BYTES * scan.terms();
    }

    static long memoryBytes(CellScan scan, int windowSegments) {
        return capacity(scan, windowSegments) * voteBytes(scan);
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

    /** Takes the latest frame's map, before its patches vote. */
    void prefer(CellMap map) {
        for (int point = 0; point < bonuses.length; point++) {
            bonuses[point] = ALIAS_MARGIN * map.relative(point);
        }
    }

    private void dropOldest() {
        first = (first + 1) % ring.length;
        count--;
    }

    /**
     * Lets a patch vote.
     *
     * @param sums of u uᴴ
     * @param energy uᴴ Γ u, with its floor
     * @param steadiness the squared cosine between the patch and the one before it
     */
    void add(int cell, float[] sums, float energy, float steadiness, PatchLevels levels) {
        if (count == ring.length) {
            dropOldest();
        }
        Vote vote = vote(count++);
        for (int term = 0; term < sums.length; term++) {
            vote.sums[term] = sums[term] / energy;
        }
        scan.scan(cell, vote.sums, shares);
        float[] inverseNorm = inverseNorms[cell];
        for (int point = 0; point < shares.length; point++) {
            shares[point] *= inverseNorm[point];
        }
        vote.cell = cell;
        vote.onset = levels.onset(cell);
        vote.energy = levels.inputEnergy(cell);
        vote.segment = levels.segmentsSeen();
        vote.lead = levels.lead(cell);
        vote.age = 1;
        describe(vote, steadiness);
        levels.addPatchFeatures(cell, patch);
        vote.probability = (float) weights.probability(patch, scan.grid.direction(vote.point));
    }

    private void describe(Vote vote, float steadiness) {
        int points = scan.grid.size();
        int best = 0;
        float highest = 0;
        float sum = 0;
        float aliased = scan.cells.frequency(vote.cell) * scan.aperture.span() > 1 ? 1 : 0;
        for (int point = 0; point < points; point++) {
            sum += shares[point];
            if (shares[point] + aliased * bonuses[point] > highest) {
                highest = shares[point] + aliased * bonuses[point];
                best = point;
            }
        }
        vote.point = best;
        vote.share = Math.min(1, shares[best]);
        float nearlyAsGood = 1 + MISFIT - 1.5f * (1 + MISFIT - vote.share);
        int rivals = 0;
        for (int point = 0; point < points; point++) {
            rivals += shares[point] > nearlyAsGood ? 1 : 0;
        }
        patch.clear()
                .addRow()
                .add("place", scan.cells.frequency(vote.cell))
                .addLog("span", scan.cells.frequency(vote.cell) * scan.aperture.span())
                .add("fewSensors", 1.0 / scan.sensors.length)
                .add("dimensions", scan.aperture.dimensions())
                .addLog("misfit", 1 + MISFIT - vote.share)
                .add("meanShare", sum / points)
                .addLog("rivals", (rivals + 0.5) / points)
                .add("steadiness", steadiness);
    }

    /** Counts the votes with no source accepted. */
    void begin() {
        for (int index = 0; index < count; index++) {
            vote(index).unexplained = 1;
        }
        tally();
    }

    /** Takes each cell's sums of a aᴴ. */
    void accept(float[][] waves) {
        normalise(waves);
        for (int index = 0; index < count; index++) {
            Vote vote = vote(index);
            vote.unexplained = Math.min(vote.unexplained, 1 - explained(vote, waves));
        }
        tally();
    }

    /** Writes the energy of the latest frame's votes that a wave explains, for each cell. */
    void sumExplained(float[][] waves, double[] energies) {
        normalise(waves);
        Arrays.fill(energies, 0);
        for (int index = count - 1; index >= 0 && vote(index).age == 1; index--) {
            energies[vote(index).cell] += vote(index).energy * explained(vote(index), waves);
        }
    }

    /** Adds each vote's energy to a history, with the part of it that a wave explains. */
    void trace(float[][] waves, Bursts bursts) {
        normalise(waves);
        for (int index = count - 1; index >= 0; index--) {
            bursts.add(
                    vote(count - 1).segment - vote(index).segment, vote(index).energy, explained(vote(index), waves));
        }
    }

    /** The correlation with time of how much better one wave explains the latest frame's votes than another does. */
    double trend(float[][] waves, float[][] otherWaves) {
        normalise(waves);
        normalise(otherWaves);
        double votes = 0;
        double times = 0;
        double leads = 0;
        double squaredTimes = 0;
        double squaredLeads = 0;
        double products = 0;
        for (int index = count - 1; index >= 0 && vote(index).age == 1; index--, votes++) {
            double time = (double) (vote(index).segment - vote(count - 1).segment);
            double lead = explained(vote(index), waves) - explained(vote(index), otherWaves);
            times += time;
            leads += lead;
            squaredTimes += time * time;
            squaredLeads += lead * lead;
            products += time * lead;
        }
        return (votes * products - times * leads)
                / Math.sqrt((votes * squaredTimes - times * times) * (votes * squaredLeads - leads * leads));
    }

    /** Turns a wave's sums into those whose dot product with a vote's is the share that it explains. */
    private void normalise(float[][] waves) {
        for (int cell = 0; cell < waves.length; cell++) {
            float norm = scan.product(waves[cell], own.inverseSums[cell]);
            for (int term = 0; term < wave.length - 1; term++) {
                waves[cell][term] *= 2 / (norm * scan.pairCounts[term / 2]);
            }
            waves[cell][wave.length - 1] = 1 / norm;
        }
    }

    private static float explained(Vote vote, float[][] waves) {
        float[] factors = waves[vote.cell];
        float share = 0;
        for (int term = 0; term < factors.length; term++) {
            share += factors[term] * vote.sums[term];
        }
        float ratio = (1 + MISFIT - vote.share) / (1 + MISFIT - (share < vote.share ? share : vote.share));
        return ratio * ratio * ratio * ratio;
    }

    private void tally() {
        for (float[] histogram : histograms) {
            Arrays.fill(histogram, 0);
        }
        Arrays.fill(totals, 1);
        for (int index = 0; index < count; index++) {
            Vote vote = vote(index);
            float weight = vote.age * vote.probability;
            float square = vote.probability * vote.probability;
            count(0, vote.point, weight, vote.unexplained);
            count(1, vote.point, weight * square * vote.probability, vote.unexplained);
            count(2, vote.point, weight * vote.probability * vote.onset * vote.onset, vote.unexplained);
            count(3, vote.point, vote.age == 1 ? square : 0, vote.unexplained);
            count(4, vote.point, weight * vote.lead, vote.unexplained);
            count(5, vote.point, weight * vote.probability, 1);
        }
        for (int histogram = 0; histogram < totals.length; histogram++) {
            PlainKernel.scale(histograms[histogram], 1 / totals[histogram]);
        }
    }

    private void count(int histogram, int point, float weight, float unexplained) {
        totals[histogram] += weight;
        histograms[histogram][point] += weight * unexplained;
    }

    void addSceneFeatures(FeatureTable table) {
        table.add("voteProbability", totals[0] / (count + 1));
        for (int histogram = 0; histogram < totals.length; histogram++) {
            float left = 0;
            for (float share : histograms[histogram]) {
                left += share;
            }
            table.add(HISTOGRAMS.get(histogram), "total", Math.log(totals[histogram]))
                    .add(HISTOGRAMS.get(histogram), "left", left);
        }
    }
}
