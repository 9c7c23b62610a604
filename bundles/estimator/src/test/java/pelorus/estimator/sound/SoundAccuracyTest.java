package pelorus.estimator.sound;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;

/** Quick, seeded versions of the figures that {@link SoundStudy} measures in full. */
class SoundAccuracyTest {
    private static final Line EIGHT = Line.even(8, 0.03);

    @ParameterizedTest
    @CsvSource({"4, 0, 340", "4, 3, 340", "16, 3, 30", "100, 3, 3"})
    void noiseAloneGivesASourceInAtMostThreeFramesOfAThousand(int sensors, double gainDb, int frames) {
        Tally tally = new Trials(Line.even(sensors, 0.03), 1).of(frames, scene -> scene.errors(gainDb, 0));

        assertThat(tally.withStrays).isLessThanOrEqualTo(3 * frames / 1000);
    }

    @ParameterizedTest
    @CsvSource({"4, 0.03", "6, 0.1"})
    void diffuseNoiseIsNoSource(int sensors, double spacingM) {
        Tally tally = new Trials(Line.even(sensors, spacingM), 2)
                .of(15, scene -> scene.errors(1, 5).diffuse(20));

        assertThat(tally.withStrays).isZero();
    }

    @Test
    void channelsWithUnevenNoiseAreNoSource() {
        Tally tally = new Trials(EIGHT, 3).played(5, 0, ArrayErrors.NONE.withNoiseSpread(4));

        assertThat(tally.withStrays).isZero();
    }

    @Test
    void onAPerfectArrayTwoStandardErrorsCoverMostBearingsButNotAll() {
        Tally tally = new Trials(Line.even(5, 0.04), 4).random(120, 1, 3, 0, 30, false);

        assertThat(tally.rightShare()).isGreaterThanOrEqualTo(0.95);
        assertThat(tally.coverage()).isBetween(0.90, 0.99);
    }

    @Test
    void errorsOfOneDecibelAndFiveDegreesSpoilNeitherCountNorCoverage() {
        Tally tally = new Trials(EIGHT, 5).random(80, 1, 3, 10, 50, true);

        assertThat(tally.rightShare()).isGreaterThanOrEqualTo(0.95);
        assertThat(tally.coverage()).isGreaterThanOrEqualTo(0.80);
    }

    @Test
    void aSurePosteriorIsRight() {
        Tally tally = new Trials(EIGHT, 6).random(150, 0, 3, -10, 10, false);

        assertThat(tally.sure).isGreaterThanOrEqualTo(tally.frames / 2);
        assertThat((double) tally.sureAndRight / tally.sure).isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void bearingsComeNearTheCramerRaoBound() {
        Line line = Line.even(4, 0.03);

        Tally tally = new Trials(line, 7).of(300, scene -> scene.hiss(60, 10), 60);

        assertThat(tally.rmsErrorDeg() / CramerRao.boundDeg(line, 60, 10, Trials.FRAME_S))
                .isBetween(0.85, 1.2);
    }

    @Test
    void talkersAreCounted() {
        Tally tally = new Trials(EIGHT, 8).talkers(4, 2, 20, ArrayErrors.of(1, 5));

        assertThat(tally.right).isEqualTo(tally.frames);
    }

    @Test
    void aMovingSourceIsOneSource() {
        Tally tally = new Trials(EIGHT, 9)
                .played(3, 40, ArrayErrors.NONE, Emitter.at(60, Sound.WHITE).movingTo(120));

        assertThat(tally.right).isEqualTo(tally.frames);
    }
}
