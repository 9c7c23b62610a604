package pelorus.estimator.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.estimator.array.EstimateWarnings;

class SoundEstimatorTest {
    private static final Line EIGHT = Line.even(8, 0.04);
    private static final double SECONDS = 0.5;

    private final SplittableRandom random = new SplittableRandom(11);

    @Test
    void eachSourceGetsItsOwnPowerAndSnr() {
        Scene scene = scene(EIGHT).hiss(60, 20).hiss(110, 10);

        Estimate estimate = hear(EIGHT, scene);

        assertAngles(estimate, 0.3, 60, 110);
        assertThat(estimate.sources().get(0).powerDb()).isCloseTo(10 * Math.log10(scene.power(20)), within(0.5));
        assertThat(estimate.sources().get(1).snrDb()).isCloseTo(10, within(0.5));
        // 215 bins of 31.25 Hz share the band's noise.
        assertThat(estimate.noisePower() * 215 / Scene.NOISE_POWER).isCloseTo(1, within(0.1));
        assertThat(estimate.credible()).isTrue();
        // The weaker one could be a late echo of the stronger, which half a second does not rule out.
        assertThat(estimate.posterior().get(2)).isGreaterThan(0.5);
    }

    @Test
    void tonesGetTheirFrequenciesBetweenTheBins() {
        Estimate estimate = hear(EIGHT, scene(EIGHT).tone(62, 20, 440).tone(118, 15, 1210));

        assertAngles(estimate, 2, 62, 118);
        assertThat(estimate.sources().get(0).peakHz()).isCloseTo(440, within(2.0));
        assertThat(estimate.sources().get(1).peakHz()).isCloseTo(1210, within(2.0));
    }

    @Test
    void aToneIsFoundThoughTheOthersPushItsFirstGuessAside() {
        assertAngles(
                hear(EIGHT, scene(EIGHT).tone(50, 20, 1000).tone(90, 20, 1500).tone(130, 20, 2200)), 1, 50, 90, 130);
    }

    @Test
    void theSkirtsOfAToneWithoutNoiseAreNoSources() {
        assertAngles(
                new Listener(EIGHT, SECONDS)
                        .hear(scene(EIGHT).tone(60, 40, 1010).samples(0)),
                0.1,
                60);
    }

    @Test
    void aSourceTwentyDecibelsUnderAnotherIsFound() {
        Line line = Line.even(16, 0.04);

        assertAngles(hear(line, scene(line).hiss(60, 30).hiss(110, 10)), 0.2, 60, 110);
    }

    @Test
    void aDelayedCopyIsAnEchoAndNoSource() {
        assertAngles(hear(EIGHT, scene(EIGHT).echoed(60, 25, 110, -3, 0.008)), 0.3, 60);
    }

    @Test
    void theRecordOfOnePingKeepsItsEcho() {
        Line line = Line.even(16, 0.04);
        float[] samples =
                new Scene(line, 0.08, random).echoed(60, 25, 110, -3, 0.008).samples();

        assertAngles(new Listener(line, 0.08).hear(samples), 1, 60, 110);
    }

    @ParameterizedTest
    @ValueSource(doubles = {45, 60, 125})
    void fourMicrophonesHearSteadyNoiseAsLoudAsTheBackground(double angleDeg) {
        Line line = Line.even(4, 0.04);

        // A source's SNR is that of all four together, which is 6 dB more than at one.
        assertAngles(hear(line, scene(line).diffuse(20).hiss(angleDeg, 26)), 5, angleDeg);
    }

    @Test
    void faintNoiseFromABroadPatchOfARoomIsNoSource() {
        Scene scene = scene(EIGHT).diffuse(10);
        for (int angleDeg = 95; angleDeg <= 125; angleDeg += 2) {
            scene.hiss(angleDeg, 2);
        }

        assertThat(hear(EIGHT, scene).sources()).isEmpty();
    }

    @Test
    void aToneThatWideSpacingAliasesIsMarkedAndTheSectorSettlesIt() {
        // At 3430 Hz, 10 cm is one wavelength, so cos 40° = 0.766 looks like −0.234, which is 103.5°.
        Line line = Line.even(6, 0.1);
        Scene scene = scene(line).tone(40, 20, 3430);

        Estimate anywhere = hear(line, scene);
        Estimate inSector = hear(line, scene, "array.sector", "0:80");

        assertAngles(anywhere, 0.3, 103.5);
        assertThat(anywhere.sources().get(0).aliasesDeg())
                .singleElement()
                .satisfies(alias -> assertThat(alias).isCloseTo(40, within(0.5)));
        assertAngles(inSector, 0.5, 40);
        assertThat(inSector.sources().get(0).aliasesDeg()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {3600, 4100, 4700, 5300, 6100})
    void aWhineInAllChannelsMayBeElectricalWhicheverAliasTheSearchFinds(double hz) {
        Line line = Line.even(6, 0.1);

        assertThat(hear(line, scene(line).tone(90, 25, hz)).warnings()).contains(EstimateWarnings.ELECTRICAL);
        assertThat(hear(line, scene(line).tone(75, 25, hz)).warnings()).doesNotContain(EstimateWarnings.ELECTRICAL);
    }

    @Test
    void aWideSourceHasNoAliasOnTheSameArray() {
        Line line = Line.even(6, 0.1);

        Estimate estimate = hear(line, scene(line).hiss(40, 20));

        assertAngles(estimate, 0.2, 40);
        assertThat(estimate.sources().get(0).aliasesDeg()).isEmpty();
    }

    @Test
    void aLoudSourceOutsideTheSectorLeavesNoGhostInside() {
        assertAngles(hear(EIGHT, scene(EIGHT).hiss(50, 30).hiss(120, 15), "array.sector", "90:180"), 0.3, 120);
    }

    @Test
    void theLimitKeepsTheStrongestSources() {
        Estimate estimate =
                hear(EIGHT, scene(EIGHT).hiss(50, 10).hiss(90, 25).hiss(130, 20), "estimator.sources.max", "2");

        assertAngles(estimate, 0.3, 90, 130);
        assertThat(estimate.posterior()).hasSize(3);
    }

    @Test
    void theDynamicRangeHidesFaintSources() {
        assertAngles(hear(EIGHT, scene(EIGHT).hiss(50, 25).hiss(120, 10), "estimator.dynamic.range.db", "10"), 0.3, 50);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 7})
    void aKnownCountIsAlwaysReported(int count) {
        Estimate estimate =
                hear(EIGHT, scene(EIGHT).hiss(60, 20).hiss(110, 15), "estimator.sources", String.valueOf(count));

        assertThat(estimate.count()).isEqualTo(count);
        assertThat(estimate.posterior()).isEmpty();
        assertThat(estimate.sources())
                .filteredOn(source -> Math.abs(source.angleDeg() - 60) < 0.5)
                .hasSize(Math.min(count, 1));
        assertThat(estimate.credible()).isEqualTo(count == 1 || count == 2);
    }

    @Test
    void bearingsThatAreAddedToMakeUpACountLeaveTheSourcesAsTheyAre() {
        for (int draw = 0; draw < 5; draw++) {
            Estimate seven = hear(EIGHT, scene(EIGHT).hiss(60, 20).hiss(110, 15), "estimator.sources", "7");

            Map.of(60, 20, 110, 15)
                    .forEach((angleDeg, snrDb) -> assertThat(seven.sources()).anySatisfy(source -> {
                        assertThat(source.angleDeg()).isCloseTo(angleDeg, within(0.2));
                        assertThat(source.stdDeg()).isLessThan(0.2);
                        assertThat(source.snrDb()).isCloseTo(snrDb, within(0.5));
                    }));
        }
    }

    @Test
    void hydrophonesNeedOnlyTheirSpeedAndBand() {
        Line line = new Line(List.of(0.0, 0.3, 0.7, 1.2, 1.5), 1500, 48000);

        assertAngles(hear(line, scene(line).hiss(35, 15).hiss(100, 15), "frontend.band", "500:6000"), 0.3, 35, 100);
    }

    @Test
    void twoSensorsLocateOneSource() {
        Line line = Line.even(2, 0.08);

        assertAngles(hear(line, scene(line).hiss(60, 10)), 0.5, 60);
    }

    @Test
    void theStandardErrorGrowsNearTheEndOfTheAxis() {
        double broadside =
                hear(EIGHT, scene(EIGHT).hiss(90, 10)).sources().get(0).stdDeg();
        double nearEnd = hear(EIGHT, scene(EIGHT).hiss(10, 10)).sources().get(0).stdDeg();

        // 1 / sin 10° = 5.8.
        assertThat(nearEnd / broadside).isBetween(3.0, 15.0);
    }

    @Test
    void aLargeArrayPartsSourcesTwoAndAHalfDegreesApart() {
        Line line = Line.even(32, 0.04);

        assertAngles(hear(line, scene(line).hiss(89, 25).hiss(91.5, 25)), 0.5, 89, 91.5);
    }

    @Test
    void aCountAtTheArraysLimitDrawsAWarning() {
        Line line = Line.even(2, 0.08);

        assertThat(hear(line, scene(line).hiss(60, 20)).warnings()).contains(EstimateWarnings.AT_LIMIT);
        assertThat(hear(EIGHT, scene(EIGHT).hiss(60, 20)).warnings()).isEmpty();
    }

    @Test
    void aSignatureThatFitsNoDirectionDrawsAWarning() {
        Estimate estimate = hear(EIGHT, scene(EIGHT).hiss(40, 30), "array.channels", "0,4,2,3,1,7,6,5");

        assertThat(estimate.warnings()).contains(EstimateWarnings.MISFIT);
    }

    @Test
    void aPairThatTheArrayCannotPartIsMostlyTwoOrDrawsAWarning() {
        assertThat(Stream.generate(() -> hear(EIGHT, scene(EIGHT).hiss(88, 25).hiss(92, 25)))
                        .limit(40))
                .filteredOn(
                        estimate -> estimate.count() == 2 || estimate.warnings().contains(EstimateWarnings.MERGED))
                .hasSizeGreaterThanOrEqualTo(30);
    }

    @Test
    void aRecordOfAHundredSamplesHasABearing() {
        Estimate estimate = new Listener(EIGHT, 0, "frame.length", "all")
                .hear(scene(EIGHT).hiss(60, 30).samples(), 0, 100);

        assertAngles(estimate, 3, 60);
    }

    @Test
    void aSourceThatStopsIsGoneInTheNextFrameDespiteTheHistory() {
        Listener listener = new Listener(EIGHT, 0.25);
        for (int frame = 0; frame < 8; frame++) {
            assertAngles(
                    listener.hearNext(scene(EIGHT).hiss(60, 10).hiss(120, 10).samples(), 0, 4000), 2, 60, 120);
        }

        assertAngles(listener.hearNext(scene(EIGHT).hiss(120, 10).samples(), 0, 4000), 2, 120);
        assertThat(listener.hearNext(scene(EIGHT).samples(), 0, 4000).sources()).isEmpty();
    }

    @Test
    void aFrameThatFollowsNoOtherForgetsTheHistory() {
        float[] faint = scene(EIGHT).hiss(60, -6).samples();
        Listener listener = new Listener(EIGHT, 0.25);
        for (int frame = 0; frame < 4; frame++) {
            listener.hearNext(scene(EIGHT).hiss(60, -6).samples(), 0, 4000);
        }
        Estimate afresh = new Listener(EIGHT, 0.25).hear(faint, 0, 4000);

        assertThat(listener.hearNext(faint, 0, 4000)).isNotEqualTo(afresh);
        assertThat(listener.hear(faint, 0, 4000)).isEqualTo(afresh);
    }

    private Scene scene(Line line) {
        return new Scene(line, SECONDS, random);
    }

    private static Estimate hear(Line line, Scene scene, String... keysAndValues) {
        return new Listener(line, SECONDS, keysAndValues).hear(scene.samples());
    }

    private static void assertAngles(Estimate estimate, double toleranceDeg, double... anglesDeg) {
        assertThat(estimate.sources().stream().mapToDouble(Bearing::angleDeg).toArray())
                .containsExactly(anglesDeg, within(toleranceDeg));
    }
}
