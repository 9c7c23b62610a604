package pelorus.estimator.sound;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;

/** Scenes in the open, built apart from the simulator that training uses. itests/scripts/auto-table prints the figures. */
@Tag("slow")
class SoundAccuracyTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");
    private static final Line EIGHT = Line.even(8, 0.03);

    @ParameterizedTest
    @CsvSource({"4, 0, 340", "4, 3, 340", "16, 3, 30", "100, 3, 3"})
    void noiseAloneGivesASourceInAtMostThreeFramesOfAThousand(int sensors, double gainDb, int frames) {
        Tally tally = new Trials(Line.even(sensors, 0.03), 1)
                .of(FULL ? 10 * frames : frames, scene -> scene.errors(gainDb, 0));

        print("noise on " + sensors + " sensors, gains of " + gainDb + " dB", tally);
        assertThat(tally.withStrays).isLessThanOrEqualTo(3 * tally.frames / 1000);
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
    void onAPerfectArrayTheStandardErrorIsAtMostTwiceTooWide() {
        Tally tally = new Trials(Line.even(5, 0.04), 4).random(FULL ? 500 : 120, 1, 3, 0, 30, false);
        double tooWide = Math.sqrt(tally.bearings / tally.squaredScoreSum);

        print("a perfect array", tally + "  std over error " + tooWide);

        assertThat(tally.rightShare()).isGreaterThanOrEqualTo(0.95);
        assertThat(tally.coverage()).isGreaterThanOrEqualTo(0.90);
        assertThat(tooWide).isLessThan(2);
    }

    @Test
    void errorsOfOneDecibelAndFiveDegreesKeepTheCountAndMostOfTheCoverage() {
        Tally tally = new Trials(EIGHT, 5).random(FULL ? 500 : 80, 1, 3, 10, 50, true);

        print("errors of 1 dB and 5 degrees", tally);

        assertThat(tally.rightShare()).isGreaterThanOrEqualTo(0.95);
        assertThat(tally.coverage()).isGreaterThanOrEqualTo(0.80);
    }

    @Test
    void nearTheDetectionLimitThePosteriorDoesNotOverstate() {
        Tally tally = new Trials(EIGHT, 6).random(150, 0, 3, -10, 10, false);

        print("0 to 3 sources at -10 to 10 dB", tally);
        assertThat(tally.rightCounts).as("the range crosses the limit").isLessThan(tally.frames);
        assertThat(tally.posteriorSum / tally.frames).isBetween(0.5, (double) tally.rightCounts / tally.frames + 0.05);
    }

    @Test
    void bearingsComeNearTheCramerRaoBound() {
        Line line = Line.even(4, 0.03);

        Tally tally = new Trials(line, 7).of(300, scene -> scene.hiss(60, 10), 60);

        double ratio = tally.rmsErrorDeg() / CramerRao.boundDeg(line, 60, 10, Trials.FRAME_S);
        print("error over the Cramér-Rao bound", ratio);
        assertThat(ratio).isBetween(0.85, 1.2);
    }

    @Test
    void talkersAreCounted() {
        Tally tally = new Trials(EIGHT, 8).talkers(4, 2, 20, ArrayErrors.of(1, 5));

        assertThat(tally.right).isEqualTo(tally.frames);
    }

    @Test
    void twoSourcesOfLowNoiseOnFourMicrophonesAreNotTakenForTheBackground() {
        Sound low = new Sound.Noise(300, 3000);

        Tally tally = new Trials(Line.even(4, 0.04), 10)
                .played(3, 25, ArrayErrors.NONE, Emitter.at(35, low), Emitter.at(86, low));

        assertThat(tally.right).isEqualTo(tally.frames);
    }

    @Test
    void aMovingSourceIsOneSource() {
        Tally tally = new Trials(EIGHT, 9)
                .played(3, 40, ArrayErrors.NONE, Emitter.at(60, Sound.WHITE).movingTo(120));

        assertThat(tally.right).isEqualTo(tally.frames);
    }

    private static void print(String row, Object figures) {
        if (FULL) {
            System.out.println("sound, " + row + ": " + figures);
        }
    }
}
