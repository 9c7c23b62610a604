package pelorus.lab.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pelorus.estimator.sound.SoundJudge;
import pelorus.lab.room.SceneFamily;

@Tag("slow")
class SoundCurriculumTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");

    /** The shipped weights were fitted to the scenes of seed 1. */
    private static final long FRESH_SEED = 2;

    /** itests/scripts/auto-table draws enough scenes to need no allowance for the sampling error, and prints them. */
    @Test
    void theShippedDoubtsHoldOnFreshScenes() {
        int scenes = FULL ? 2700 : 108;
        SoundExam exam = SoundCurriculum.examine(SoundJudge.shipped(), FRESH_SEED, scenes);
        if (FULL) {
            exam.lines().forEach(System.out::println);
        }

        assertThat(exam.coverage(answer -> answer.family() == SceneFamily.ROOM)).isBetween(0.88, 0.99);
        for (int band = 0; band < SoundExam.BANDS.size() - 1; band++) {
            double said = exam.mean(SoundExam.inBand(band), SoundExam.Answer::posterior);
            // The frames of a scene err together, so a band is worth about as many trials as half the scenes.
            double sampling = FULL ? 0 : 2 * Math.sqrt(said * (1 - said) / (scenes / 2.0));
            assertThat(exam.countRightShare(SoundExam.inBand(band))).isCloseTo(said, within(0.05 + sampling));
        }
    }

    @Test
    void aSeedAlwaysGivesTheSameWeights() throws IOException {
        assertThat(train()).isEqualTo(train());
    }

    private static byte[] train() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SoundCurriculum().train(3, 15, line -> {}).write(bytes);
        return bytes.toByteArray();
    }
}
