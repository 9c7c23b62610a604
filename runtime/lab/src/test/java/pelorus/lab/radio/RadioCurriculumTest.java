package pelorus.lab.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.estimator.auto.HypothesisJudge;

@Tag("slow")
class RadioCurriculumTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");

    /** The shipped weights were fitted to the scenes of seed 1. */
    private static final long FRESH_SEED = 2;

    /** itests/scripts/auto-table draws enough scenes to need no allowance for the sampling error, and prints them. */
    @Test
    void theShippedPosteriorHoldsInEachBandOnFreshScenes() {
        RadioScore score = RadioScore.of(
                RadioCurriculum.draw(FRESH_SEED, 0, FULL ? 10_000 : 1000),
                new HypothesisJudge(HypothesisJudge.shippedWeights()));
        if (FULL) {
            score.lines().forEach(System.out::println);
        }

        assertThat(score.percent(RadioScore.Result::right)).isGreaterThan(80);
        assertThat(score.coveredPercent()).isBetween(88.0, 99.0);
        for (RadioScore band : score.bands()) {
            double said = band.meanPosteriorPercent();
            double sampling =
                    FULL ? 0 : Math.sqrt(said * (100 - said) / band.results().size());
            assertThat(band.percent(RadioScore.Result::rightCount)).isCloseTo(said, within(5 + sampling));
        }
    }

    @Test
    void aSeedAlwaysGivesTheSameWeights() throws IOException {
        assertThat(train()).isEqualTo(train());
    }

    private static byte[] train() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new RadioCurriculum().train(3, 70, line -> {}).write(bytes);
        return bytes.toByteArray();
    }
}
