package pelorus.lab.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.estimator.iq.FitChain;
import pelorus.estimator.iq.IqMaps;
import pelorus.estimator.search.Candidates;
import pelorus.estimator.search.SourceSearch;
import pelorus.lab.scene.Take;
import pelorus.simulator.random.SeededRandom;

/**
 * In a narrow band, a wave is a source if it stands for one in the smallest fit of its chain that holds the most
 * sources. The right candidate is the next such wave, in the better of the two readings.
 */
final class IqLabels extends Labels {
    /** A wave within this many beamwidths of a source may stand for it. */
    static final double NEAR_BEAMWIDTHS = 0.4;

    /** So may one that hears this share of what the best beam does, where flaws have bent the source's signature. */
    static final double BEST_BEAM_SHARE = 0.7;

    /** A reading is as good as the other if its squared error is within this factor. */
    private static final double AS_ACCURATE = 1.5;

    private final List<Matching> readings;
    private final SeededRandom random;

    /** The sources by their waves. */
    private record Matching(TreeMap<Integer, Take.Target> sources, double squaredError) {}

    private record Pair(int wave, Take.Target target, double distance) {}

    IqLabels(SourceSearch search, IqMaps maps, List<Take.Target> targets, SeededRandom random) {
        super(search, targets);
        this.random = random;
        readings = Stream.of(maps.chain(0), maps.chain(IqMaps.EQUALISED))
                .map(chain -> IntStream.rangeClosed(0, chain.fullest())
                        .mapToObj(waves -> match(chain, waves))
                        .reduce((best, next) -> next.sources.size() > best.sources.size() ? next : best)
                        .orElseThrow())
                .toList();
    }

    /** Pairs waves with sources, the nearest first. */
    private Matching match(FitChain chain, int waves) {
        List<Pair> pairs = new ArrayList<>();
        for (int wave = 0; wave < waves; wave++) {
            double[] direction = chain.directions(waves)[wave];
            for (Take.Target target : chain.passes(wave) ? remaining : List.<Take.Target>of()) {
                if (distance(direction, target) < NEAR_BEAMWIDTHS * aperture.beamwidth()
                        || likeness(direction, target) > BEST_BEAM_SHARE) {
                    pairs.add(new Pair(wave, target, distance(direction, target)));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        TreeMap<Integer, Take.Target> sources = new TreeMap<>();
        double squaredError = 0;
        for (Pair pair : pairs) {
            if (!sources.containsValue(pair.target) && sources.putIfAbsent(pair.wave, pair.target) == null) {
                squaredError += pair.distance * pair.distance;
            }
        }
        return new Matching(sources, squaredError);
    }

    @Override
    double rightness(Candidates candidates, int candidate) {
        int id = candidates.id(candidate);
        Matching own = readings.get(id / IqMaps.EQUALISED);
        Matching other = readings.get(1 - id / IqMaps.EQUALISED);
        int wave = id % IqMaps.EQUALISED;
        if (!own.sources.containsKey(wave)
                || own.sources.headMap(wave).size() != taken.size()
                || own.sources.size() < other.sources.size()) {
            return 0;
        }
        boolean worse =
                own.sources.size() == other.sources.size() && own.squaredError > AS_ACCURATE * other.squaredError;
        return worse && taken.isEmpty() ? 0.4 : 1;
    }

    @Override
    Take.Target accept(Candidates candidates, float[][] targets, int chosen) {
        int right = chosen >= 0 && isRight(targets[chosen])
                ? chosen
                : random.index(IntStream.range(0, candidates.size())
                        .mapToDouble(row -> targets[row][0])
                        .toArray());
        int id = candidates.id(right);
        search.accept(right);
        return Objects.requireNonNull(
                readings.get(id / IqMaps.EQUALISED).sources.get(id % IqMaps.EQUALISED));
    }
}
