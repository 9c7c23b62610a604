package pelorus.estimator.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.network.Network;
import pelorus.numerics.kernel.Kernel;

/**
 * Adds sources one at a time, as the paper does. At each step the candidates have the log odds
 * {@code evidence + network} against stopping, and so has a source that is none of them. With sₖ the probability of
 * stopping after k sources, the count k has the posterior sₖ Π (1 − sⱼ) over j below k. For one thread.
 *
 * <p>The count that is chosen is that of the most probable whole answer, in which each factor 1 − sⱼ is only the
 * probability near the direction that was taken. So a source that may exist, but anywhere, does not become a bearing.
 */
public final class SourceSearch {
    /** The network's outputs: the first is read for a candidate, and the second for the blank row. */
    public static final int OUTPUTS = 2;

    /** Candidates within so many of the maps' precisions are one answer. */
    private static final double NEIGHBOURHOOD = 4;

    private final DirectionMaps maps;
    private final Aperture aperture;
    private final Kernel kernel;
    private final Candidates candidates = new Candidates();
    private final double[] probabilities = new double[Candidates.MOST];
    private final List<Source> sources;
    private final FeatureTable sourceRows;
    private final FeatureTable scenes;
    private final double[] posterior;
    private final double[] nextProbabilities;
    private int accepted;

    public SourceSearch(DirectionMaps maps, int maxSources, Kernel kernel) {
        this.maps = maps;
        this.kernel = kernel;
        aperture = maps.aperture();
        sources = Stream.generate(() -> new Source(maps.fit().bandCount()))
                .limit(maxSources)
                .toList();
        sourceRows = new FeatureTable(maxSources, Candidates.MOST_FEATURES);
        scenes = new FeatureTable(maxSources + 1, Candidates.MOST_FEATURES);
        posterior = new double[maxSources + 2];
        nextProbabilities = new double[maxSources + 1];
    }

    /** With its {@link SourceMeasures}. */
    public static long memoryBytes(int bands, int maxSources) {
        return FeatureTable.memoryBytes(Candidates.MOST + 12L * maxSources, Candidates.MOST_FEATURES)
                + 6 * FeatureTable.memoryBytes(1, Candidates.MOST_FEATURES)
                + maxSources * (8L * bands + 6000);
    }

    public DirectionMaps maps() {
        return maps;
    }

    /** Returns false if the frame holds nothing at all. */
    public boolean begin(Spectra spectra, boolean follows) {
        accepted = 0;
        sourceRows.clear();
        scenes.clear();
        Arrays.fill(posterior, 0);
        Arrays.fill(nextProbabilities, 0);
        return maps.begin(spectra, follows);
    }

    /** Returns the count. More sources than that may have been accepted on the way. */
    int count(Network network) {
        double going = 1;
        double placed = 1;
        double best = -1;
        int count = 0;
        while (true) {
            propose(null);
            double stop = judge(network);
            posterior[accepted] = going * stop;
            going *= 1 - stop;
            if (placed * stop > best) {
                best = placed * stop;
                count = accepted;
            }
            int candidate = choose();
            nextProbabilities[accepted] = candidate < 0 ? 0 : next().probability;
            placed *= nextProbabilities[accepted];
            if (placed <= best) {
                posterior[accepted + 1] = going;
                return count;
            }
            accept(candidate);
        }
    }

    /** The probability of each count. The last that is not 0 stands for that many or more. */
    double[] posterior() {
        return posterior;
    }

    /** Of the likeliest place for one more source after so many. */
    double nextProbability(int count) {
        return nextProbabilities[count];
    }

    /** Accepts the likeliest candidate in a place, however unlikely. Returns false if there is none. */
    boolean force(Network network, Predicate<double[]> place) {
        propose(place);
        judge(network);
        int candidate = choose();
        if (candidate >= 0) {
            accept(candidate);
        }
        return candidate >= 0;
    }

    /** Asks the maps for the next candidates; within a place, if the user has asked for more sources. */
    public Candidates propose(@Nullable Predicate<double[]> place) {
        candidates.clear(place);
        maps.propose(candidates);
        candidates.rows().addRow();
        if (scenes.rows() == accepted) {
            scenes.addRow().addAll("", candidates.scene(), 0);
        }
        return candidates;
    }

    /** Gives each candidate its probability, and returns that of stopping. */
    public double judge(Network network) {
        network.apply(kernel, candidates.scene(), candidates.rows());
        double elsewhere = network.output(candidates.size(), 1);
        double top = Math.max(0, elsewhere);
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            probabilities[candidate] = candidates.evidence(candidate) + network.output(candidate, 0);
            top = Math.max(top, probabilities[candidate]);
        }
        double sum = Math.exp(-top) + Math.exp(elsewhere - top);
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            probabilities[candidate] = Math.exp(probabilities[candidate] - top);
            sum += probabilities[candidate];
        }
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            probabilities[candidate] = probabilities[candidate] / sum + Double.MIN_NORMAL;
        }
        return Math.exp(-top) / sum;
    }

    /**
     * Puts the {@link #next} source at the centre of the most probable neighbourhood. Returns the likeliest candidate
     * in it, or −1 if there is none or no room.
     */
    public int choose() {
        if (candidates.size() == 0 || isFull()) {
            return -1;
        }
        double[] peak = candidates.direction(peak());
        Source source = next();
        Arrays.fill(source.proposed, 0);
        source.probability = 0;
        double squares = 0;
        int likeliest = -1;
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            double distance = aperture.distance(peak, candidates.direction(candidate));
            if (distance < neighbourhood()) {
                source.probability += probabilities[candidate];
                squares += probabilities[candidate] * distance * distance;
                for (int axis = 0; axis < 3; axis++) {
                    source.proposed[axis] +=
                            probabilities[candidate] * candidates.direction(candidate)[axis];
                }
                likeliest =
                        likeliest < 0 || probabilities[candidate] > probabilities[likeliest] ? candidate : likeliest;
            }
        }
        double length = Math.hypot(source.proposed[0], Math.hypot(source.proposed[1], source.proposed[2]));
        for (int axis = 0; axis < 3; axis++) {
            source.proposed[axis] /= length;
        }
        source.proposedDeviation = Math.hypot(Math.sqrt(squares / source.probability), maps.precision() / 2);
        return likeliest;
    }

    /** The candidate with the most probability close around it. */
    private int peak() {
        int peak = 0;
        double highest = -1;
        double width = 3 * maps.precision() * maps.precision();
        for (int candidate = 0; candidate < candidates.size(); candidate++) {
            double sum = 0;
            for (int other = 0; other < candidates.size(); other++) {
                double fall = 1
                        + aperture.squaredDistance(candidates.direction(candidate), candidates.direction(other))
                                / width;
                sum += probabilities[other] / (fall * fall);
            }
            peak = sum > highest ? candidate : peak;
            highest = Math.max(highest, sum);
        }
        return peak;
    }

    /** Takes the {@link #next} source, with a candidate's features. */
    public void accept(int candidate) {
        sourceRows.addRow().addAll("", candidates.rows(), candidate);
        maps.accept(candidates.id(candidate), sources.get(accepted++));
    }

    double neighbourhood() {
        return NEIGHBOURHOOD * maps.precision();
    }

    public boolean isFull() {
        return accepted == sources.size();
    }

    public Source next() {
        return sources.get(accepted);
    }

    public int accepted() {
        return accepted;
    }

    public int capacity() {
        return sources.size();
    }

    Source source(int index) {
        return sources.get(index);
    }

    /** For each accepted source, the features that it had as a candidate. */
    FeatureTable sourceRows() {
        return sourceRows;
    }

    /** The scene's features after each number of sources. */
    FeatureTable scenes() {
        return scenes;
    }
}
