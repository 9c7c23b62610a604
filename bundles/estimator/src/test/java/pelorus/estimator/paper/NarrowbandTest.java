package pelorus.estimator.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pelorus.api.BadInputException;
import pelorus.api.estimate.AngularSpectrum;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.estimate.Estimator;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.PaperScene;
import pelorus.simulator.PaperScene.Signal;

class NarrowbandTest {
    private static PaperScene scene(double... anglesDeg) {
        return new PaperScene()
                .sensors(12)
                .bins(1024)
                .snrDb(15)
                .signal(Signal.NOISE)
                .anglesDeg(anglesDeg);
    }

    @ParameterizedTest
    @EnumSource
    void unevenSpacingIsSteeredAtItsTruePositions(Method method) {
        PaperScene scene = scene(50, 115).positionsWavelengths(0, 0.41, 0.93, 1.3, 1.87, 2.2, 2.71, 3.25);

        assertThat(Rig.anglesDeg(Rig.estimate(method, scene, Map.of("estimator.sources.max", "3"))))
                .containsExactly(new double[] {50, 115}, within(1.0));
    }

    @ParameterizedTest
    @EnumSource
    void deadChannelsLeaveTheOthersInPlace(Method method) {
        PaperScene scene = scene(50, 115).errors(ArrayErrors.NONE.withDead(0, 5));

        Estimate estimate = Rig.estimate(method, scene, Map.of("estimator.sources", "2"));

        assertThat(Rig.anglesDeg(estimate)).containsExactly(new double[] {50, 115}, within(0.5));
        assertThat(estimate.posterior()).isEmpty();
    }

    @Test
    void powerSnrAndFrequencyAreThoseOfTheScene() {
        // Two tones in the middles of bins 0 to 512 and 512 to 1023, which at 16 Hz a bin are at ±4096 Hz.
        PaperScene scene = scene(60, 120).signal(Signal.TONE).snrDb(20).levelsDb(0, -6);

        Estimate estimate = Rig.estimate(Method.MAP_MUSIC, scene, Map.of());

        assertThat(estimate.count()).isEqualTo(2);
        for (int k = 0; k < 2; k++) {
            Bearing source = estimate.sources().get(k);
            assertThat(source.powerDb()).isCloseTo(10 * Math.log10(scene.sourcePower(k)), within(0.2));
            assertThat(source.snrDb()).isCloseTo(20 - 6 * k, within(0.3));
            assertThat(source.peakHz()).isCloseTo(k == 0 ? 4096 : -4096, within(32.0));
        }
        assertThat(estimate.credible()).isTrue();
        assertThat(estimate.posterior()).hasSize(11);
        assertThat(estimate.posterior().get(2)).isGreaterThan(0.99);
        // By hand: the mean of the two SNRs is 62.5, and τ = 1 / (1 + SNR).
        assertThat(estimate.noiseToSignal()).isCloseTo(1 / 63.5, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0, 90, 99", "1, 5, 30, 80, 99"})
    void twoStandardErrorsHoldTheTrueAngle(double gainDb, double phaseDeg, double snrDb, int least, int most) {
        Rig rig = Rig.of(scene(90).bins(256));
        Estimator estimator = rig.estimator(Method.MAP_DTFT);
        int covered = 0;
        for (int seed = 0; seed < 300; seed++) {
            double angleDeg = 30 + 0.401 * seed;
            PaperScene scene = scene(angleDeg).bins(256).snrDb(snrDb).errors(ArrayErrors.of(gainDb, phaseDeg));
            covered += estimator.estimate(rig.spectra(scene.draw(seed).samples())).sources().stream()
                            .anyMatch(source -> Math.abs(source.angleDeg() - angleDeg) <= 2 * source.stdDeg())
                    ? 1
                    : 0;
        }

        assertThat(covered).isBetween(3 * least, 3 * most);
    }

    @Test
    void wideSpacingGivesOneSourceWithItsAlias() {
        // A whole wavelength repeats cos φ every 1: cos 75.5° = 0.25 looks like −0.75, which is 138.6°.
        PaperScene scene = scene(138.6).sensors(8, 1);

        Estimate open = Rig.estimate(Method.MAP_DTFT, scene, Map.of());
        Estimate narrowed = Rig.estimate(Method.MAP_DTFT, scene, Map.of("array.sector", "100:180"));

        assertThat(Rig.anglesDeg(open)).containsExactly(new double[] {75.5}, within(0.2));
        assertThat(open.sources().get(0).aliasesDeg()).hasSize(1);
        assertThat(open.sources().get(0).aliasesDeg().get(0)).isCloseTo(138.6, within(0.3));
        assertThat(Rig.anglesDeg(narrowed)).containsExactly(new double[] {138.6}, within(0.2));
        assertThat(narrowed.sources().get(0).aliasesDeg()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 6", "0.5, 174", "0.3, 0", "0.3, 180"})
    void aSourceNearTheAxisIsCountedOnceAndIsLessSure(double spacingWavelengths, double angleDeg) {
        PaperScene scene = scene(angleDeg).sensors(12, spacingWavelengths).snrDb(25);

        Estimate near = Rig.estimate(Method.MAP_DTFT, scene, Map.of());
        Estimate broadside = Rig.estimate(Method.MAP_DTFT, scene.anglesDeg(90), Map.of());

        assertThat(Rig.anglesDeg(near)).containsExactly(new double[] {angleDeg}, within(2.0));
        assertThat(near.sources().get(0).stdDeg())
                .isGreaterThan(4 * broadside.sources().get(0).stdDeg());
    }

    @ParameterizedTest
    @EnumSource
    void roundingIsNotCountedAsASource(Method method) {
        for (int snrDb = 50; snrDb <= 200; snrDb += 10) {
            Estimate estimate = Rig.estimate(method, scene(71.3).snrDb(snrDb), Map.of("estimator.sources.max", "4"));

            assertThat(Rig.anglesDeg(estimate)).as("%d dB", snrDb).containsExactly(71.3);
        }
    }

    @Test
    void theDisplayPeaksAtTheSourceWithinTheSector() {
        Rig rig = new Rig(scene(70).format(), Map.of("array.sector", "40:100"));

        AngularSpectrum spectrum = rig.estimator(Method.AIC)
                .angularSpectrum(rig.spectra(scene(70).draw(1).samples()));

        int peak = spectrum.levelsDb().indexOf(Collections.max(spectrum.levelsDb()));
        assertThat(spectrum.firstDeg() + peak * spectrum.stepDeg()).isEqualTo(70);
        assertThat(spectrum.firstDeg() + (spectrum.levelsDb().size() - 1) * spectrum.stepDeg())
                .isEqualTo(100);
    }

    @Test
    void countsThatDoNotFitAreRefusedWithTheLimit() {
        assertThatThrownBy(() -> Rig.estimate(Method.AIC, scene(70), Map.of("estimator.sources", "12")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--sources", "11 or less");
        assertThatThrownBy(() -> Rig.estimate(Method.AIC, scene(70), Map.of("estimator.sources.max", "40")))
                .hasMessageContainingAll("--max-sources", "11 or less");
        assertThatThrownBy(() -> Rig.estimate(
                        Method.AIC, scene(70), Map.of("estimator.sources", "3", "estimator.sources.max", "2")))
                .hasMessageContainingAll("--sources", "--max-sources");
    }
}
