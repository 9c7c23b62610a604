package pelorus.lab.training;

import static pelorus.lab.scene.SceneFamily.OPEN;
import static pelorus.lab.scene.SceneFamily.PULSES;
import static pelorus.lab.scene.SceneFamily.ROOM;
import static pelorus.lab.scene.SceneFamily.TEXTBOOK;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pelorus.estimator.network.Network;
import pelorus.estimator.network.Weights;
import pelorus.estimator.search.SourceMeasures;
import pelorus.estimator.search.SourceSearch;
import pelorus.lab.scene.RandomRadioScene;
import pelorus.lab.scene.SceneFamily;
import pelorus.lab.scene.Take;
import pelorus.lab.training.LabelledScene.Lessons;

/** The two sets of weights of {@code auto}, with the scenes that each learns from and how it is fitted to them. */
public enum Model {
    SOUND(44_000, 0.15, 8),
    IQ(90_000, 0.04, 14);

    private static final List<SceneFamily> MIX = List.of(
            ROOM, OPEN, ROOM, OPEN, ROOM, ROOM, OPEN, ROOM, OPEN, ROOM, ROOM, OPEN, PULSES, TEXTBOOK, TEXTBOOK,
            TEXTBOOK, TEXTBOOK, TEXTBOOK);

    private static final Predicate<String> ALL = without();
    private static final List<Predicate<String>> TWO = List.of(ALL, ALL);
    private static final Trainer VOTES = new Trainer(Loss.VOTES, 1, 16, List.of(ALL), 6, 0.1);

    /** Of so many scenes, one teaches the votes, and as many more are drawn for the report. */
    private static final int SCENES_PER_SAMPLE = 24;

    private final int defaultScenes;
    private final double jitter;
    private final int epochs;

    Model(int defaultScenes, double jitter, int epochs) {
        this.defaultScenes = defaultScenes;
        this.jitter = jitter;
        this.epochs = epochs;
    }

    /** As {@code train --only} names it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** How many scenes the shipped weights were fitted to. */
    public int defaultScenes() {
        return defaultScenes;
    }

    /** Scenes of different seeds or numbers are independent. */
    List<Take> takes(long seed, int scene) {
        long own = (seed << 32) + scene;
        return this == IQ
                ? List.of(RandomRadioScene.take(own))
                : MIX.get(Math.floorMod(scene, MIX.size())).takes(own);
    }

    /**
     * Draws scenes and fits the networks. The result depends on the two numbers alone.
     *
     * <p>The first fifth of the scenes is searched along the true directions. A network that is fitted to those then
     * searches the rest, so that the final ones learn from directions as a search really finds them.
     *
     * @param report takes lines on the progress, and on how the model does on scenes that it was not fitted to
     */
    public Weights train(long seed, int scenes, Consumer<String> report) {
        int sample = Math.max(MIX.size(), scenes / SCENES_PER_SAMPLE);
        Optional<Network> votes = this == IQ
                ? Optional.empty()
                : Optional.of(VOTES.fit(
                        gather(label(seed, 0, sample, Optional.empty(), Optional.empty()), Lessons::votes), seed));
        List<Lessons> labelled = new ArrayList<>(label(seed, 0, scenes / 5, votes, Optional.empty()));
        Network first = new Trainer(Loss.COUNT, SourceSearch.OUTPUTS, 32, TWO, 5, jitter)
                .fit(gather(labelled, Lessons::steps), seed);
        labelled.addAll(label(seed, scenes / 5, scenes, votes, Optional.of(first)));
        report.accept("Measured " + scenes + " scenes.");
        List<Predicate<String>> inputs = this == IQ
                ? List.of(ALL, ALL, ALL, ALL)
                : List.of(ALL, without("waves."), without("own."), without("signatures."));
        List<Network> networks = new ArrayList<>(List.of(
                new Trainer(Loss.COUNT, SourceSearch.OUTPUTS, 48, inputs, epochs, jitter)
                        .fit(gather(labelled, Lessons::steps), seed),
                new Trainer(Loss.BEARINGS, SourceMeasures.OUTPUTS, 32, TWO, 15, 0.08)
                        .fit(gather(labelled, Lessons::bearings), seed)));
        votes.ifPresent(networks::add);
        Weights weights = new Weights(networks);
        Evaluation.of(this, weights, seed, sample).lines().forEach(report);
        return weights;
    }

    private static Predicate<String> without(String... measures) {
        return feature -> Stream.of(measures).noneMatch(feature::startsWith);
    }

    private List<Lessons> label(long seed, int from, int to, Optional<Network> votes, Optional<Network> count) {
        return IntStream.range(from, to)
                .parallel()
                .mapToObj(scene -> new LabelledScene(takes(seed, scene), (seed << 32) + scene, votes, count).lessons())
                .toList();
    }

    private static Examples gather(List<Lessons> scenes, Function<Lessons, Examples> part) {
        Examples all = new Examples();
        scenes.forEach(scene -> all.addAll(part.apply(scene)));
        return all;
    }
}
