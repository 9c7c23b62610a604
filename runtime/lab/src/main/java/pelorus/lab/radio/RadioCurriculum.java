package pelorus.lab.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import pelorus.estimator.auto.FittedWave;
import pelorus.estimator.auto.Hypothesis;
import pelorus.estimator.auto.HypothesisJudge;
import pelorus.estimator.judge.Network;
import pelorus.estimator.judge.Weights;
import pelorus.lab.training.Curriculum;
import pelorus.lab.training.Examples;
import pelorus.lab.training.Loss;
import pelorus.lab.training.Trainer;

/** Fits the networks of {@code auto} for narrowband input, one after another, to random scenes. */
public final class RadioCurriculum implements Curriculum {
    private static final Trainer LARGE = new Trainer(List.of(64, 32), 4, 12, 0.05, 0.05);
    private static final Trainer SMALL = new Trainer(List.of(16), 3, 20, 0.1, 0.1);

    /** A hypothesis is among the best if its squared error is within this factor of the least. */
    private static final double AS_ACCURATE = 1.5;

    /** Fits of many waves would take most of the time, so on average they give no more rows than this. */
    private static final int ROWS_PER_FIT = 3;

    /** Of so many scenes, one is kept for the networks of the count and the errors. Half as many again are scored. */
    private static final int SCENES_PER_HELD_OUT = 7;

    @Override
    public String name() {
        return "iq";
    }

    @Override
    public int defaultScenes() {
        return 100_000;
    }

    @Override
    public Weights train(long seed, int scenes, Consumer<String> report) {
        int heldOut = scenes / SCENES_PER_HELD_OUT;
        List<Network> networks = fitVerdicts(draw(seed, 0, scenes - heldOut), seed, report);
        // Those networks are surer of the scenes that they were fitted to than of new ones, so these must be others.
        networks.addAll(fitDoubts(draw(seed, scenes - heldOut, heldOut), judge(networks), seed));
        RadioScore.of(draw(seed, scenes, heldOut / 2), judge(networks)).lines().forEach(report);
        return new Weights(HypothesisJudge.FEATURE_VERSION, networks);
    }

    private static List<Network> fitVerdicts(List<RadioExample> examples, long seed, Consumer<String> report) {
        report.accept("Measured " + examples.size() + " scenes.");
        List<Network> networks = new ArrayList<>(List.of(fitWaves(examples, seed)));
        HypothesisJudge judge = judge(networks);
        examples.forEach(example -> judge.judgeWaves(example.hypotheses()));
        networks.add(fitChoice(examples, seed));
        report.accept("Fitted the networks of the waves and of the choice.");
        return networks;
    }

    private static List<Network> fitDoubts(List<RadioExample> examples, HypothesisJudge judge, long seed) {
        int most = HypothesisJudge.MOST_OFFSET;
        Examples counts = new Examples();
        Examples errors = new Examples();
        for (RadioExample example : examples) {
            judge.judgeWaves(example.hypotheses());
            Hypothesis chosen = judge.choose(example.hypotheses());
            int offset = Math.max(-most, Math.min(most, example.trueCount() - chosen.sources()));
            counts.add(judge.countFeatures(example.hypotheses(), chosen), offset + most);
            for (FittedWave wave : chosen.waves()) {
                Double error = example.errors().get(wave);
                if (chosen.showsArrayError() && wave.isSource() && error != null) {
                    errors.add(wave.features(), (float) (error / wave.deviation()));
                }
            }
        }
        return List.of(SMALL.fit(counts, 2 * most + 1, Loss.SOFTMAX, seed), SMALL.fit(errors, 1, Loss.BOUND_95, seed));
    }

    /** Scenes of different seeds or numbers are independent. */
    static List<RadioExample> draw(long seed, int first, int count) {
        return LongStream.range(first, first + count)
                .parallel()
                .mapToObj(number -> RadioExample.of((seed << 32) + number))
                .filter(example -> !example.hypotheses().isEmpty())
                .toList();
    }

    private static HypothesisJudge judge(List<Network> networks) {
        return new HypothesisJudge(new Weights(HypothesisJudge.FEATURE_VERSION, networks));
    }

    private static Network fitWaves(List<RadioExample> examples, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Examples rows = new Examples();
        for (RadioExample example : examples) {
            for (Hypothesis hypothesis : example.hypotheses()) {
                for (FittedWave wave : hypothesis.waves()) {
                    if (hypothesis.isAdmissible()
                            && wave.isEligible()
                            && random.nextInt(hypothesis.waves().size()) < ROWS_PER_FIT) {
                        rows.add(wave.features(), example.errors().containsKey(wave) ? 1 : 0);
                    }
                }
            }
        }
        return LARGE.fit(rows, 1, Loss.LOGISTIC, seed);
    }

    private static Network fitChoice(List<RadioExample> examples, long seed) {
        Examples rows = new Examples();
        for (RadioExample example : examples) {
            List<Hypothesis> admissible = example.hypotheses().stream()
                    .filter(Hypothesis::isAdmissible)
                    .toList();
            double least = admissible.stream()
                    .filter(example::isRight)
                    .mapToDouble(example::squaredError)
                    .min()
                    .orElse(0);
            for (Hypothesis hypothesis : admissible) {
                boolean right = example.isRight(hypothesis);
                boolean best = right && example.squaredError(hypothesis) <= AS_ACCURATE * least;
                rows.add(hypothesis.features(), right ? 1 : 0, best ? 1 : 0);
            }
        }
        return LARGE.fit(rows, HypothesisJudge.CHOICE_OUTPUTS, Loss.LOGISTIC, seed);
    }
}
