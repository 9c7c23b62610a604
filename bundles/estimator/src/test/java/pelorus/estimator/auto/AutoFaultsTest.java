package pelorus.estimator.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.estimate.Estimate;
import pelorus.estimator.array.EstimateWarnings;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.PaperScene;
import pelorus.simulator.PaperScene.Signal;

/** Faulty equipment and scenes beyond the array, where a sure wrong answer would be the worst. */
class AutoFaultsTest {
    private static PaperScene scene(int sensors, double... anglesDeg) {
        return new PaperScene()
                .sensors(sensors)
                .bins(1024)
                .signal(Signal.NOISE)
                .snrDb(30)
                .anglesDeg(anglesDeg);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 8, 32})
    void aSoundArrayDrawsNoWarning(int sensors) {
        Trials trials = Trials.of(10, scene(sensors, 60, 110).errors(ArrayErrors.of(0.5, 5)));

        assertThat(trials.percent(
                        trial -> trial.right() && trial.estimate().warnings().isEmpty()))
                .isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void asManySourcesAsSensorsDrawAWarningAndNoCertainty(int sensors) {
        double[] anglesDeg = new double[sensors];
        for (int source = 0; source < sensors; source++) {
            anglesDeg[source] = 55 + 20 * source;
        }

        Estimate estimate = Rig.estimate(scene(sensors, anglesDeg));

        assertThat(estimate.warnings()).contains(EstimateWarnings.AT_LIMIT);
        assertThat(estimate.posterior().get(estimate.count())).isLessThan(0.95);
    }

    /** A receiver a quarter or a half turn off, and an antenna that is unplugged. */
    @ParameterizedTest
    @CsvSource({"4, 1, 0, 1", "5, 2, 0, -1", "8, 3, 0, 1", "5, 1, -1, 0", "8, 5, -1, 0", "5, 2, 0, 0"})
    void oneFaultyChannelMakesNoFurtherSourceAndDrawsAWarning(int sensors, int channel, float re, float im) {
        PaperScene scene = scene(sensors, 70);
        float[] samples = scene.draw(1).samples();
        for (int at = 2 * channel; at < samples.length; at += 2 * sensors) {
            float was = samples[at];
            samples[at] = was * re - samples[at + 1] * im;
            samples[at + 1] = was * im + samples[at + 1] * re;
        }
        float[] noise = scene(sensors)
                .sources(0)
                .scale(Math.sqrt(scene.noisePower()))
                .draw(2)
                .samples();
        for (int at = 0; at < samples.length; at++) {
            samples[at] += 3 * noise[at];
        }

        Estimate estimate = new Rig(scene, "frontend.repair=false").estimate(samples);

        assertThat(estimate.count()).isEqualTo(1);
        assertThat(estimate.warnings()).contains(EstimateWarnings.MISFIT);
    }

    /** Eight sensors have a beamwidth of 14° at broadside, and so a resolution of 1.4°. */
    @Test
    void aMergedPairDrawsAWarning() {
        Estimate estimate = Rig.estimate(scene(8, 88, 89));

        assertThat(Rig.angles(estimate)).containsExactly(new double[] {88.5}, within(0.2));
        assertThat(estimate.warnings()).containsExactly(EstimateWarnings.MERGED);
    }

    /** Q that is 3.6% too large leaves an image 35 dB down, at 180° less the angle. */
    @ParameterizedTest
    @CsvSource({"4, 50", "5, 60", "8, 105", "16, 140"})
    void theImageOfAnUnbalancedReceiverIsNoSource(int sensors, double angleDeg) {
        PaperScene scene = scene(sensors, angleDeg).snrDb(45);
        float[] samples = scene.draw(1).samples();
        for (int at = 1; at < samples.length; at += 2) {
            samples[at] *= 1.036f;
        }

        assertThat(Rig.angles(new Rig(scene).estimate(samples))).containsExactly(new double[] {angleDeg}, within(0.2));
    }

    /** A quarter of a second of a KrakenSDR, in which the smallest flaw is significant. */
    @Test
    void aVeryLongFrameHasNoGhosts() {
        PaperScene scene = scene(5, 60, 110)
                .bins(1 << 19)
                .levelsDb(0, -10)
                .errors(ArrayErrors.of(1, 5).withNoiseSpread(0.5));

        assertThat(Rig.angles(Rig.estimate(scene))).containsExactly(new double[] {60, 110}, within(3.0));
    }
}
