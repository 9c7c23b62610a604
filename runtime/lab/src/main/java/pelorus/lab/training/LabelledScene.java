package pelorus.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pelorus.api.spectra.FrontEnd;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.estimator.array.Aperture;
import pelorus.estimator.iq.IqMaps;
import pelorus.estimator.network.FeatureTable;
import pelorus.estimator.network.Network;
import pelorus.estimator.search.AutoOptions;
import pelorus.estimator.search.Candidates;
import pelorus.estimator.search.DirectionMaps;
import pelorus.estimator.search.Source;
import pelorus.estimator.search.SourceMeasures;
import pelorus.estimator.search.SourceSearch;
import pelorus.estimator.sound.SoundMaps;
import pelorus.estimator.sound.VoteWeights;
import pelorus.frontend.FftFrontEnds;
import pelorus.lab.scene.Take;
import pelorus.numerics.kernel.Kernel;
import pelorus.numerics.kernel.Kernels;
import pelorus.simulator.random.SeededRandom;

/** Passes the takes of one simulated scene through the real front end and search, and keeps what they teach. */
final class LabelledScene {
    /** Of a run of frames, about so many give examples. The others only fill the window. */
    private static final int FRAMES_USED = 4;

    private static final int VOTES_KEPT = 100;

    /** A source within so many lengths of the array is near, and beyond twice that far. */
    private static final double NEAR_SPANS = 1.5;

    /** A source that was not found is merged with one that lies within so many beamwidths. */
    private static final double MERGED_BEAMWIDTHS = 0.6;

    private static final double MOVED_BEAMWIDTHS = 0.02;

    private final Examples votes = new Examples();
    private final Examples steps = new Examples();
    private final Examples bearings = new Examples();

    private final Kernel kernel = Kernels.forThisMachine();
    private final FftFrontEnds frontEnds = new FftFrontEnds();
    private final SeededRandom random;
    private final Optional<Network> voteNetwork;
    private final Optional<Network> countNetwork;
    private VoteWeights unweighted = (patch, direction) -> 0;

    /** All that is kept of a scene, as its samples and maps would fill the heap. */
    record Lessons(Examples votes, Examples steps, Examples bearings) {}

    /** Without a network for the votes, sound gives examples of votes alone. Bearings need a network for the count. */
    LabelledScene(List<Take> takes, long seed, Optional<Network> voteNetwork, Optional<Network> countNetwork) {
        random = new SeededRandom(~seed);
        this.voteNetwork = voteNetwork.map(Network::copy);
        this.countNetwork = countNetwork.map(Network::copy);
        takes.forEach(this::play);
    }

    Lessons lessons() {
        return new Lessons(votes, steps, bearings);
    }

    private void play(Take take) {
        Layout layout = frontEnds.layout(take.settings(), take.format());
        FrontEnd frontEnd = frontEnds.create(take.settings(), take.format());
        AutoOptions options = AutoOptions.from(take.settings(), layout);
        VoteWeights weights = voteNetwork
                .map(network -> VoteWeights.of(network, kernel))
                .orElse((patch, direction) -> unweighted.probability(patch, direction));
        DirectionMaps maps = layout.wideband()
                ? new SoundMaps(layout, options, Aperture.of(layout), weights, kernel)
                : new IqMaps(layout, options, Aperture.of(layout));
        SourceSearch search = new SourceSearch(maps, options.maxSources(layout.sensors(), layout.wideband()), kernel);
        SourceMeasures measures = new SourceMeasures(search, options, kernel);
        for (Take.Frame frame : take.frames()) {
            Spectra spectra = take.spectra(frontEnd, frame);
            SoundLabels sound = new SoundLabels(search, frame.targets(), take.miswired(), random);
            unweighted = (patch, direction) -> keepVote(patch, direction, sound, take, spectra);
            boolean used = random.chance((double) FRAMES_USED / take.frames().size());
            if (spectra.sensors() < layout.sensors()) {
                return;
            }
            if (search.begin(spectra, true) && used && (voteNetwork.isPresent() || !layout.wideband())) {
                Labels labels = maps instanceof IqMaps iq ? new IqLabels(search, iq, frame.targets(), random) : sound;
                int count = follow(labels);
                if (countNetwork.isPresent() && count > 0) {
                    keepBearings(measures, labels, count, take.miswired());
                }
            }
        }
    }

    private double keepVote(FeatureTable patch, double[] direction, SoundLabels labels, Take take, Spectra spectra) {
        double patches = 20.0 * spectra.snapshotCount() * take.frames().size();
        if (!take.miswired() && random.chance(VOTES_KEPT / patches)) {
            votes.add(FeatureTable.NONE, patch, new float[] {(float) labels.voteTarget(direction)});
        }
        return 0;
    }

    /** Goes the right way to its end. Returns how many sources the search would have taken along it. */
    private int follow(Labels labels) {
        SourceSearch search = labels.search;
        int count = Integer.MAX_VALUE;
        while (true) {
            Candidates candidates = search.propose(null);
            float[][] targets = labels.targets(candidates);
            steps.add(candidates.scene(), candidates.rows(), targets);
            int chosen = -1;
            if (countNetwork.isPresent()) {
                count = search.judge(countNetwork.get()) > 0.5 ? Math.min(count, search.accepted()) : count;
                chosen = search.choose();
            }
            if (!labels.advance(candidates, targets, chosen)) {
                return Math.min(count, search.accepted());
            }
        }
    }

    private void keepBearings(SourceMeasures measures, Labels labels, int count, boolean miswired) {
        List<Source> sources = measures.measure(count);
        Aperture aperture = labels.aperture;
        List<Take.Target> missed = Stream.concat(labels.taken.stream().skip(count), labels.remaining.stream())
                .filter(Take.Target::required)
                .toList();
        List<float[]> targets = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Source source = sources.get(index);
            Take.Target target = labels.taken.get(index);
            double[] truth = aperture.direction(target.direction());
            // An alias is no error of measurement.
            boolean measured = !miswired
                    && (labels.distance(source.proposed, target) < 0.3
                            || labels.likeness(source.proposed, target) < 0.5);
            boolean merged = missed.stream()
                    .anyMatch(other -> labels.distance(truth, other)
                            < Math.min(MERGED_BEAMWIDTHS * aperture.beamwidth(), 0.25)
                                    + labels.search.maps().precision());
            // In one covariance a source that moves cannot be told from a close pair, so both get the pair's warning.
            merged |= labels instanceof IqLabels && target.slack() > MOVED_BEAMWIDTHS * aperture.beamwidth();
            double spans = target.distanceSpans();
            for (int parameter = 0; parameter < aperture.parameters(); parameter++) {
                double[] tangent = new double[3];
                aperture.tangent(source.fitted, parameter, tangent);
                float[] row = new float[SourceMeasures.OUTPUTS];
                row[SourceMeasures.FITTED_BOUND] = measured && source.wave >= 0
                        ? (float) (miss(aperture, source.fitted, truth, tangent) / source.fittedDeviations[parameter])
                        : Float.NaN;
                row[SourceMeasures.PROPOSED_BOUND] = measured
                        ? (float) (miss(aperture, source.proposed, truth, tangent) / source.proposedDeviation)
                        : Float.NaN;
                row[SourceMeasures.MISFIT] = miswired ? 1 : 0;
                row[SourceMeasures.MERGED] = merged ? 1 : 0;
                row[SourceMeasures.NEAR] = spans < NEAR_SPANS ? 1 : spans > 2 * NEAR_SPANS ? 0 : Float.NaN;
                targets.add(row);
            }
        }
        if (sources.stream().allMatch(source -> Double.isFinite(source.proposedDeviation))) {
            bearings.add(measures.scene(), measures.rows(), targets.toArray(float[][]::new));
        }
    }

    /** A direction beyond the sphere is reported on it, unless its alias lies within. */
    private static double miss(Aperture aperture, double[] direction, double[] truth, double[] tangent) {
        double radius = Math.max(1, aperture.radius(direction));
        double[] reported =
                Arrays.stream(direction).map(value -> value / radius).toArray();
        return Math.min(
                Math.abs(aperture.offset(direction, truth, tangent)),
                Math.abs(aperture.offset(reported, truth, tangent)));
    }
}
