package pelorus.estimator.sound;

import pelorus.estimator.network.FeatureTable;

/** Gives the votes of one segment their directions and probabilities, each in the light of the others. */
final class SegmentPoll {
    /** The consensus chooses among the directions whose shares of a patch differ by less than this, such as aliases. */
    private static final float MARGIN = 0.06f;

    /** From one segment to the next, the earlier consensus keeps this share. */
    private static final float KEPT = 0.5f;

    private final CellScan scan;
    private final VoteWeights weights;
    private final FeatureTable patch = new FeatureTable(1, 24);
    private final float[][] inverseNorms;

    /** For each cell and direction, the share of the patch that a wave from there explains in diffuse sound. */
    private final float[][] shares;

    private final Consensus present;
    private final Consensus earlier;

    SegmentPoll(CellScan scan, OwnSignals own, VoteWeights weights) {
        this.scan = scan;
        this.weights = weights;
        shares = own.waves.map.values; // that map is drawn only after the last segment
        present = new Consensus("present", scan.grid.size());
        earlier = new Consensus("earlier", scan.grid.size());
        inverseNorms = scan.newMap();
        for (int cell = 0; cell < inverseNorms.length; cell++) {
            scan.scan(cell, own.inverseSums[cell], shares[cell]);
            for (int point = 0; point < scan.grid.size(); point++) {
                inverseNorms[cell][point] = 1 / shares[cell][point];
            }
        }
    }

    /** Turns to the next segment. */
    void open(boolean follows) {
        earlier.follow(present, follows ? KEPT : 0);
        earlier.measure();
        present.clear();
    }

    void add(Vote vote, PatchLevels levels) {
        float[] own = shares[vote.cell];
        float[] inverseNorm = inverseNorms[vote.cell];
        scan.scan(vote.cell, vote.sums, own);
        for (int point = 0; point < own.length; point++) {
            own[point] *= inverseNorm[point];
        }
        present.add(own, levels.onset(vote.cell));
    }

    /** Once all are added, and before any is decided. */
    void close() {
        present.measure();
    }

    void decide(Vote vote, PatchLevels levels) {
        float[] own = shares[vote.cell];
        float[] agreed = present.relative;
        float highest = Float.NEGATIVE_INFINITY;
        for (int point = 0; point < agreed.length; point++) {
            if (own[point] + MARGIN * agreed[point] > highest) {
                highest = own[point] + MARGIN * agreed[point];
                vote.point = point;
            }
        }
        vote.share = Math.min(1, own[vote.point]);
        patch.clear()
                .addRow()
                .add("place", scan.cells.frequency(vote.cell))
                .addLog("span", scan.cells.frequency(vote.cell) * scan.aperture.span())
                .add("fewSensors", 1.0 / scan.sensors.length)
                .add("dimensions", scan.aperture.dimensions())
                .addLog("misfit", vote.misfit());
        levels.addPatchFeatures(vote.cell, patch);
        present.addFeatures(vote.point, patch);
        earlier.addFeatures(vote.point, patch);
        vote.probability = (float) weights.probability(patch, scan.grid.direction(vote.point));
    }
}
