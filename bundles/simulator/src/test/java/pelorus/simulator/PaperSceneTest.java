package pelorus.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperSceneTest {
    @Test
    void theDefaultsAreThePapers() {
        // By hand: 4096 / 5 = 819 bins apart, 820 wide; 170 / 5 = 34 degrees apart; 100 * 820 / 4096 = 20.02.
        PaperFrame frame = new PaperScene().draw(1);

        assertThat(frame.anglesDeg()).containsExactly(10, 44, 78, 112, 146);
        assertThat(frame.noisePower()).isCloseTo(20.01953125, within(1e-9));
        assertThat(filledBins(frame.amplitudes()[2])).hasSize(820).startsWith(1638);
    }

    @Test
    void overlapDecayAndSeparationFollowThePaper() {
        PaperFrame frame = new PaperScene()
                .sensors(4)
                .overlap(0.999)
                .decay(0.9)
                .separationDeg(4)
                .draw(1);

        assertThat(frame.anglesDeg()).containsExactly(10, 14, 18, 22, 26);
        assertThat(filledBins(frame.amplitudes()[4])).hasSize(820).startsWith(4);
        assertThat(frame.amplitudes()[4][8]).isCloseTo(0.28f, within(1e-6f));
    }

    @Test
    void aBinOfTheSamplesIsTheSteeringVectorTimesTheAmplitude() {
        // At 60 degrees and half a wave, sensor d (from 1) has the phase d * 90 degrees: j, -1, -j.
        float[] samples = new PaperScene()
                .sensors(3)
                .bins(64)
                .anglesDeg(60, 120)
                .snrDb(200)
                .draw(1)
                .samples();
        double[] bin = new double[6];
        for (int n = 0; n < 64; n++) {
            double phase = -2 * Math.PI * 5 * n / 64;
            for (int i = 0; i < 6; i += 2) {
                bin[i] += (samples[6 * n + i] * Math.cos(phase) - samples[6 * n + i + 1] * Math.sin(phase)) / 64;
                bin[i + 1] += (samples[6 * n + i] * Math.sin(phase) + samples[6 * n + i + 1] * Math.cos(phase)) / 64;
            }
        }

        assertThat(bin).containsExactly(new double[] {0, 1, -1, 0, 0, -1}, within(1e-5));
    }

    @Test
    void noiseAloneHasUnitPowerInEachBin() {
        float[] samples = new PaperScene().sensors(16).sources(0).draw(3).samples();

        assertThat(2 * Levels.meanSquare(samples, 0, 1) / 4096).isCloseTo(1, withinPercentage(2));
    }

    @ParameterizedTest
    @EnumSource(PaperScene.Signal.class)
    void everyKindOfSignalHasTheStatedPower(PaperScene.Signal kind) {
        PaperScene scene = new PaperScene().sensors(2).sources(1).snrDb(100).signal(kind);

        assertThat(2 * Levels.meanSquare(scene.draw(5).samples(), 0, 1)).isCloseTo(4096, withinPercentage(6));
    }

    @Test
    void framesOfOneSeedRepeatAndDifferFromEachOther() {
        PaperScene scene = new PaperScene().sensors(4).bins(32).driftDeg(2).anglesDeg(50);

        assertThat(scene.draw(7, 1).samples()).isEqualTo(scene.draw(7, 1).samples());
        assertThat(scene.draw(7, 1).samples()).isNotEqualTo(scene.draw(8, 1).samples());
        assertThat(scene.draw(7, 3).anglesDeg()).containsExactly(56);
    }

    @Test
    void gainErrorsShowInTheSamplesAndADeadChannelIsZero() {
        PaperScene scene = new PaperScene()
                .sensors(4)
                .sources(1)
                .bins(64)
                .snrDb(150)
                .errors(ArrayErrors.of(3, 30).withDead(2));
        float[] samples = scene.draw(2).samples();

        for (int d = 0; d < 4; d++) {
            double power = Levels.meanSquare(samples, 2 * d, 8) + Levels.meanSquare(samples, 2 * d + 1, 8);
            assertThat(Math.sqrt(power / 64))
                    .isCloseTo(scene.flaws(2).channels().get(d).gain(), within(1e-4));
        }
        assertThat(Levels.meanSquare(samples, 4, 8)).isZero();
    }

    private static int[] filledBins(float[] row) {
        return IntStream.range(0, row.length / 2).filter(m -> row[2 * m] != 0).toArray();
    }
}
