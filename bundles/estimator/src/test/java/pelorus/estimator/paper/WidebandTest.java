package pelorus.estimator.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.simulator.Emitter;
import pelorus.simulator.Sound;
import pelorus.simulator.SoundScene;

class WidebandTest {
    @ParameterizedTest
    @EnumSource
    void twoNoisesAreCountedAndLocatedOnAnUnevenArray(Method method) {
        SoundScene scene = new SoundScene()
                .positionsM(0, 0.035, 0.08, 0.11, 0.17, 0.2, 0.26, 0.29)
                .snrDb(25)
                .add(Emitter.at(55, Sound.WHITE))
                .add(Emitter.at(120, Sound.WHITE));

        Estimate estimate = Rig.estimate(method, scene, Map.of("estimator.sources.max", "3"));

        assertThat(Rig.anglesDeg(estimate)).containsExactly(new double[] {55, 120}, within(1.0));
    }

    @Test
    void powersComeFromTheBinsBeforeTheyAreNormalised() {
        SoundScene scene = new SoundScene()
                .noiseDb(-50)
                .add(Emitter.at(70, new Sound.Noise(1000, 5000)).withPowerDb(-30));

        Estimate estimate = Rig.estimate(Method.MAP_DTFT, scene, Map.of());

        // By hand: the band holds 6700 of the noise's 8000 Hz, in bins of 31.25 Hz, and 8 sensors gain 9 dB.
        assertThat(estimate.count()).isEqualTo(1);
        assertThat(estimate.sources().get(0).powerDb()).isCloseTo(-30, within(0.4));
        assertThat(estimate.sources().get(0).snrDb()).isCloseTo(20 + 9.03 + 0.77, within(0.4));
        assertThat(estimate.noisePower()).isCloseTo(1e-5 * 31.25 / 8000, within(2e-9));
        assertThat(estimate.sources().get(0).aliasesDeg()).isEmpty();
    }

    @Test
    void aToneAboveTheAliasingLimitHasItsFrequencyAndItsAlias() {
        // At 3430 Hz, 10 cm is one wavelength: cos 75.5° = 0.25 looks like −0.75, which is 138.6°.
        SoundScene scene = new SoundScene().sensors(6, 0.1).snrDb(30).add(Emitter.at(75.5, new Sound.Tone(3430)));

        Estimate estimate =
                Rig.estimate(Method.MAP_DTFT, scene, Map.of("estimator.sources", "1", "frontend.band", "3200:3700"));

        Bearing tone = estimate.sources().get(0);
        assertThat(tone.peakHz()).isCloseTo(3430, within(2.0));
        assertThat(tone.aliasesDeg()).hasSize(1);
        double aliasDeg = tone.aliasesDeg().get(0);
        assertThat(new double[] {Math.min(tone.angleDeg(), aliasDeg), Math.max(tone.angleDeg(), aliasDeg)})
                .containsExactly(new double[] {75.5, 138.6}, within(1.0));
        assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("--sector"));
    }
}
