package pelorus.lab.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.estimator.network.Weights;

@Tag("slow")
class ModelTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");
    /** The shipped weights were fitted to the scenes of seed 1. */
    private static final long FRESH_SEED = 2;

    /** itests/scripts/auto-table draws enough scenes to need no allowance for the sampling error, and prints them. */
    @ParameterizedTest
    @CsvSource({"SOUND, 144, 3600, 0.6", "IQ, 800, 24000, 0.75"})
    void theShippedPosteriorAndErrorsHoldOnFreshScenes(
            Model model, int quickScenes, int fullScenes, double leastRight) {
        int scenes = FULL ? fullScenes : quickScenes;
        Evaluation all = Evaluation.of(model, Weights.shipped(model == Model.SOUND), FRESH_SEED, scenes);
        if (FULL) {
            all.lines().forEach(System.out::println);
        }

        assertThat(all.share(Evaluation.Answer::right)).isGreaterThan(leastRight);
        assertThat(all.where(Evaluation.Answer::right).coverage()).isBetween(0.88, 0.99);
        for (int band = 0; band < Evaluation.BANDS.size() - 1; band++) {
            Evaluation some = all.band(band);
            double said = some.mean(Evaluation.Answer::posterior);
            // The frames of a scene err together, so a band has no more trials than half the scenes.
            double trials = Math.min(some.answers().size(), scenes / 2.0);
            double sampling = FULL ? 0 : 2 * Math.sqrt(said * (1 - said) / trials);
            assertThat(some.share(Evaluation.Answer::countRight)).isCloseTo(said, within(0.06 + sampling));
        }
    }

    @ParameterizedTest
    @CsvSource({"SOUND, 15", "IQ, 70"})
    void aSeedAlwaysGivesTheSameWeights(Model model, int scenes) {
        assertThat(model.train(3, scenes, line -> {}).bytes())
                .isEqualTo(model.train(3, scenes, line -> {}).bytes());
    }
}
