package pelorus.lab.training;

import java.util.ArrayList;
import java.util.List;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.search.Candidates;
import pelorus.estimator.search.SourceSearch;
import pelorus.lab.scene.Take;

/** The right choices along one path of a {@link SourceSearch} through a frame whose sources are known. */
abstract class Labels {
    /** Naming a source that is there, but not its place, is worth this much. */
    static final float UNPLACED = 0.02f;

    final SourceSearch search;
    final Aperture aperture;

    /** Those not accepted yet, and the one behind each accepted source. */
    final List<Take.Target> remaining;

    final List<Take.Target> taken = new ArrayList<>();

    Labels(SourceSearch search, List<Take.Target> targets) {
        this.search = search;
        aperture = search.maps().aperture();
        remaining = new ArrayList<>(targets);
    }

    /** How right a candidate is, from 0 to 1. */
    abstract double rightness(Candidates candidates, int candidate);

    /** Accepts a right candidate, which is the search's own choice if that is one and not −1. Returns its source. */
    abstract Take.Target accept(Candidates candidates, float[][] targets, int chosen);

    /** As {@link Loss#COUNT} takes them. */
    final float[][] targets(Candidates candidates) {
        float[][] targets = new float[candidates.size() + 1][];
        boolean placed = false;
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            targets[candidate] =
                    new float[] {(float) rightness(candidates, candidate), (float) candidates.evidence(candidate)};
            placed |= isRight(targets[candidate]);
        }
        targets[candidates.size()] = new float[] {isDone() ? 0 : placed ? UNPLACED : 1, isDone() ? 1 : 0};
        return targets;
    }

    static boolean isRight(float[] target) {
        return target[0] > 0.25;
    }

    /** Returns false at the end of the path. */
    final boolean advance(Candidates candidates, float[][] targets, int chosen) {
        if (targets[candidates.size()][0] != UNPLACED || search.isFull()) {
            return false;
        }
        Take.Target target = accept(candidates, targets, chosen);
        remaining.remove(target);
        taken.add(target);
        return true;
    }

    private boolean isDone() {
        return remaining.stream().noneMatch(Take.Target::required);
    }

    final double distance(double[] direction, Take.Target target) {
        return aperture.distance(direction, aperture.direction(target.direction()));
    }

    final double likeness(double[] direction, Take.Target target) {
        return target.likeness().applyAsDouble(aperture.vector(direction));
    }
}
