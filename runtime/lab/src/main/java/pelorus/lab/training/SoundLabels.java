package pelorus.lab.training;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import pelorus.api.space.Vector3;
import pelorus.estimator.search.Candidates;
import pelorus.estimator.search.Source;
import pelorus.estimator.search.SourceSearch;
import pelorus.lab.scene.Take;
import pelorus.simulator.random.SeededRandom;

/** In a wide band, a candidate is right as far as it is near a source that has not been accepted. */
final class SoundLabels extends Labels {
    /** In the maps' precision: how far off a right direction may be, and a less right one. */
    private static final double CLOSE = 1.25;

    private static final double LOOSE = 3;

    private final SeededRandom random;
    private final double precision;

    /** No direction fits, so any is right for the one source. */
    private final boolean miswired;

    SoundLabels(SourceSearch search, List<Take.Target> targets, boolean miswired, SeededRandom random) {
        super(search, targets);
        this.miswired = miswired;
        this.random = random;
        precision = search.maps().precision();
    }

    @Override
    double rightness(Candidates candidates, int candidate) {
        return remaining.stream()
                .mapToDouble(target -> miswired ? 1 : rightness(candidates.direction(candidate), target))
                .max()
                .orElse(0);
    }

    /** A grid over a disc or a sphere is coarse, so there the first part of the distance is free. */
    private double rightness(double[] direction, Take.Target target) {
        double free = aperture.dimensions() == 1 ? 0 : 1.5 * precision;
        double squares = Math.max(0, Math.pow(distance(direction, target), 2) - free * free) / 2;
        double close = Math.exp(-squares / Math.pow(Math.hypot(CLOSE * precision, target.slack()), 2));
        double loose = 0.05 * Math.exp(-squares / Math.pow(Math.hypot(LOOSE * precision, target.slack()), 2));
        double alike = likeness(direction, target);
        return Math.max(Math.max(close, loose), alike > 0.5 ? Math.exp(10 * (alike - 1)) : 0);
    }

    /** Where the search has gone astray, or has no network yet, the source is put a little off its true direction. */
    @Override
    Take.Target accept(Candidates candidates, float[][] targets, int chosen) {
        Source source = search.next();
        if (chosen >= 0 && (miswired || rightness(source.proposed, nearest(source.proposed)) > 0.02)) {
            Take.Target target = nearest(source.proposed);
            search.accept(chosen);
            return target;
        }
        int first = 0;
        while (!isRight(targets[first])) {
            first++;
        }
        double[] direction = candidates.direction(first);
        Take.Target target = nearest(direction);
        if (!miswired && distance(direction, target) < LOOSE * precision) {
            Vector3 missed = target.direction().plus(random.vector(precision * random.logUniform(0.1, 0.9)), 1);
            direction = aperture.direction(missed.unit());
        }
        System.arraycopy(direction, 0, source.proposed, 0, 3);
        source.proposedDeviation = Double.NaN;
        search.accept(first);
        return target;
    }

    private Take.Target nearest(double[] direction) {
        return Collections.max(
                remaining,
                Comparator.comparingDouble(
                        target -> rightness(direction, target) - 1e-3 * distance(direction, target)));
    }

    /** How right a patch's vote is. It is as good for a source that sounded earlier. */
    double voteTarget(double[] direction) {
        return remaining.stream()
                .mapToDouble(target -> rightness(direction, target))
                .max()
                .orElse(0);
    }
}
