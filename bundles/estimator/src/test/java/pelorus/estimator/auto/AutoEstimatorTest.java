package pelorus.estimator.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pelorus.api.BadInputException;
import pelorus.api.Settings;
import pelorus.api.estimate.Bearing;
import pelorus.api.estimate.Estimate;
import pelorus.api.spectra.Layout;
import pelorus.api.spectra.Spectra;
import pelorus.fixtures.Allocation;
import pelorus.frontend.FftFrontEnds;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.PaperScene;
import pelorus.simulator.PaperScene.Signal;

class AutoEstimatorTest {
    private static PaperScene scene(double... anglesDeg) {
        return new PaperScene().sensors(8).bins(1024).snrDb(20).anglesDeg(anglesDeg);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1, 1e15})
    void measuresPowersAtAnyScale(double scale) {
        PaperScene scene = scene(60, 110).levelsDb(0, -6).scale(scale);

        Estimate estimate = Rig.estimate(scene);

        assertAngles(estimate, 0.2, 60, 110);
        for (int k = 0; k < 2; k++) {
            Bearing source = estimate.sources().get(k);
            assertThat(source.powerDb()).isCloseTo(10 * Math.log10(scene.sourcePower(k)), within(0.2));
            assertThat(source.snrDb()).isCloseTo(20 - 6 * k, within(0.3));
        }
        assertThat(estimate.noisePower() / scene.noisePower()).isCloseTo(1, within(0.05));
        assertThat(estimate.credible()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"TONE, 10", "TONE, 150", "NOISE, 70", "NOISE, 150", "PULSE, 60", "PULSE, 150"})
    void roundingIsNoSource(Signal signal, double snrDb) {
        assertThat(Trials.of(10, scene(50, 85, 130).signal(signal).snrDb(snrDb)).rightPercent())
                .isEqualTo(100);
    }

    @Test
    void takesSensorsAtAnyPositions() {
        assertAngles(
                Rig.estimate(scene(40, 75, 140).positionsWavelengths(0, 0.41, 0.93, 1.2, 2.07, 2.5)), 0.4, 40, 75, 140);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.499_999_999_999_9, 0.5, 0.500_000_000_000_1})
    void roundingOfHalfWaveSpacingChangesNothing(double spacing) {
        assertAngles(
                Rig.estimate(scene(60, 110).positionsWavelengths(0, spacing, 2 * spacing, 3 * spacing, 4 * spacing)),
                0.3,
                60,
                110);
    }

    @Test
    void followsASensorThatDiesAndComesBack() {
        Rig rig = new Rig(scene(60, 110));
        for (ArrayErrors errors : new ArrayErrors[] {ArrayErrors.NONE.withDead(0, 3), ArrayErrors.NONE}) {
            assertAngles(rig.estimate(scene(60, 110).errors(errors).draw(1).samples()), 0.2, 60, 110);
        }
    }

    @Test
    void zerosGiveNoSourceAndLaterFramesAreSound() {
        Rig rig = new Rig(scene(70));

        Estimate silence = rig.estimate(new float[2 * 8 * 1024]);

        assertThat(silence.sources()).isEmpty();
        assertThat(silence.credible()).isFalse();
        assertThat(silence.noiseToSignal()).isEqualTo(1);
        assertAngles(rig.estimate(scene(70).draw(1).samples()), 0.2, 70);
    }

    @Test
    void aDcOffsetIsNoSourceAndHidesNone() {
        ArrayErrors offset = ArrayErrors.NONE.withDcOffset(30);
        float[] common = scene(60).snrDb(0).draw(1).samples();
        for (int i = 0; i < common.length; i++) {
            common[i] += 5000;
        }

        assertThat(Trials.of(20, scene(60).sources(0).errors(offset)).rightPercent())
                .isEqualTo(100);
        assertThat(Trials.of(20, scene(60, 110).snrDb(-3).errors(offset)).rightPercent())
                .isEqualTo(100);
        assertAngles(new Rig(scene(60)).estimate(common), 1.5, 60);
    }

    @Test
    void aDcOffsetDoesNotTakeThePeakFrequency() {
        PaperScene tone = scene(60, 110).signal(Signal.TONE);
        double cleanHz = Rig.estimate(tone).sources().get(0).peakHz();

        Estimate offset = Rig.estimate(tone.errors(ArrayErrors.NONE.withDcOffset(30)));

        assertThat(Math.abs(cleanHz)).isGreaterThan(100);
        assertThat(offset.sources().get(0).peakHz()).isCloseTo(cleanHz, within(10.0));
    }

    @Test
    void faintReflectionsAreNoSources() {
        PaperScene scene = scene(70).sensors(32).snrDb(30).errors(ArrayErrors.NONE.withEcho(-15, 4));

        assertThat(Trials.of(20, scene).rightPercent()).isGreaterThanOrEqualTo(95);
    }

    @Test
    void theEchoLevelDecidesWhetherACoherentCopyCounts() {
        PaperScene scene =
                scene(60, 110).sensors(16).overlap(1).levelsDb(0, -18).snrDb(30);

        assertAngles(Rig.estimate(scene), 0.2, 60);
        assertAngles(Rig.estimate(scene, "estimator.echo.db=25"), 0.2, 60, 110);
    }

    @Test
    void aDelayedCopyIsAnEchoButAnotherSignalIsASource() {
        float[] direct = scene(60).signal(Signal.NOISE).snrDb(40).draw(1).samples();
        PaperScene reflection = scene(120).signal(Signal.NOISE).snrDb(40);
        Rig rig = new Rig(reflection);

        assertAngles(rig.estimate(withDelayed(direct, reflection.draw(1).samples())), 0.2, 60);
        assertAngles(rig.estimate(withDelayed(direct, reflection.draw(2).samples())), 0.2, 60, 120);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.7, 0.9})
    void sourcesThatShareSomeBinsAreNoEchoes(double overlap) {
        assertThat(Trials.of(
                                5,
                                new PaperScene()
                                        .sensors(24)
                                        .overlap(overlap)
                                        .decay(0.9)
                                        .snrDb(25))
                        .rightPercent())
                .isEqualTo(100);
    }

    @Test
    void findsASourceBeneathTheLeakOfAStrongOne() {
        PaperScene scene = scene(60, 110).levelsDb(0, -30).snrDb(50).errors(ArrayErrors.of(1, 5));

        assertThat(Trials.of(40, scene).rightPercent()).isGreaterThanOrEqualTo(90);
        assertAngles(Rig.estimate(scene, "estimator.dynamic.range.db=20"), 1.5, 60);
    }

    @Test
    void equalisesAmplifiersThatDifferWidely() {
        PaperScene scene = scene(55, 100).errors(ArrayErrors.NONE.withAmplifierSpread(5));

        assertThat(Trials.of(30, scene).rightPercent()).isEqualTo(100);
    }

    /** Eight sensors have a beamwidth of 14° at broadside. */
    @Test
    void resolvesDownToTheResolution() {
        assertAngles(Rig.estimate(scene(88, 91).snrDb(30)), 0.2, 88, 91);
        assertAngles(Rig.estimate(scene(88, 89).snrDb(30)), 0.2, 88.5);
        assertAngles(Rig.estimate(scene(88, 89).snrDb(40), "estimator.resolution.beamwidths=0.03"), 0.2, 88, 89);
    }

    @Test
    void separatesOneSourceFewerThanItHasSensors() {
        PaperScene scene = scene().sensors(5);

        assertThat(Trials.of(30, random -> scene.anglesDeg(Trials.spreadAngles(4, random)))
                        .rightPercent())
                .isEqualTo(100);
    }

    @Test
    void aSourceOutsideTheSectorLeavesNoGhostInIt() {
        assertAngles(Rig.estimate(scene(40, 100).levelsDb(0, -15), "array.sector=60:120"), 0.4, 100);
    }

    /** At one wavelength, cosines that differ by 1 have the same steering vector: cos 40° − 1 = cos 103.53°. */
    @Test
    void wideSpacingGivesAliasesUnlessTheSectorRulesThemOut() {
        PaperScene scene = scene(40).sensors(8, 1);

        Bearing ambiguous = Rig.estimate(scene).sources().get(0);

        assertThat(ambiguous.angleDeg()).isCloseTo(103.53, within(0.1));
        assertThat(ambiguous.aliasesDeg().get(0)).isCloseTo(40, within(0.1));
        assertAngles(Rig.estimate(scene, "array.sector=10:80"), 0.1, 40);
    }

    @Test
    void errorsGrowTowardsTheAxis() {
        Estimate estimate = Rig.estimate(scene(0, 30, 90).sensors(16, 0.4));

        assertAngles(estimate, 2, 0, 30, 90);
        assertThat(estimate.sources().stream().map(Bearing::stdDeg).toList())
                .isSortedAccordingTo(Collections.reverseOrder());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 7})
    void aKnownCountIsObeyed(int count) {
        Estimate estimate = Rig.estimate(scene(60, 110).levelsDb(-6, 0), "estimator.sources=" + count);

        assertThat(estimate.count()).isEqualTo(count);
        assertThat(estimate.posterior()).isEmpty();
        assertThat(estimate.credible()).isEqualTo(count == 1 || count == 2);
        assertThat(Arrays.stream(Rig.angles(estimate)).anyMatch(angle -> Math.abs(angle - 110) < 0.5))
                .isEqualTo(count > 0);
    }

    @Test
    void aLimitKeepsTheStrongestAndWarns() {
        Estimate estimate = Rig.estimate(scene(50, 90, 130).levelsDb(0, -5, -1), "estimator.sources.max=2");

        assertAngles(estimate, 0.2, 50, 130);
        assertThat(estimate.posterior()).hasSize(3);
        assertThat(estimate.warnings()).singleElement().asString().contains("estimator.sources.max");
    }

    @Test
    void theFalseAlarmRateIsWhatTheUserSets() {
        PaperScene noise = scene().sources(0).bins(128);

        assertThat(100
                        - Trials.of(1000, noise, "estimator.false.alarm.rate=0.1")
                                .rightPercent())
                .isBetween(3.0, 12.0);
    }

    @Test
    void refusesARateThatIsNoProbability() {
        assertThatThrownBy(() -> new Rig(scene(60), "estimator.false.alarm.rate=5"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("estimator.false.alarm.rate");
    }

    @Test
    void anySceneGivesFiniteNumbersAndAPosteriorThatPeaksAtTheCount() {
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < 300; run++) {
            int sensors = random.nextInt(2, 10);
            PaperScene scene = scene(
                            random.doubles(random.nextInt(1, 7), 0, 180).toArray())
                    .sensors(sensors, Math.pow(10, random.nextDouble(-2, 0.5)))
                    .bins(16 << random.nextInt(5))
                    .overlap(random.nextInt(2))
                    .snrDb(random.nextDouble(-10, 120))
                    .errors(ArrayErrors.of(random.nextInt(4), 20 * random.nextInt(2))
                            .withDcOffset(random.nextInt(2)));

            Estimate estimate =
                    Rig.estimate(scene, run % 4 == 0 ? "estimator.sources=" + (sensors - 1) : "array.sector=20:150");

            assertThat(estimate.toString()).as("run %d", run).doesNotContain("NaN", "Infinity");
            if (run % 4 != 0) {
                assertThat(estimate.posterior().stream().mapToDouble(p -> p).sum())
                        .isCloseTo(1, within(1e-9));
                assertThat(estimate.posterior()).as("run %d", run).allMatch(chance -> chance >= 0);
            }
        }
    }

    @Test
    void allocatesLittleBeyondItsResultAndNoMoreThanItDeclared() {
        PaperScene scene = scene(50, 90, 130).sensors(32).decay(0.5).errors(ArrayErrors.of(1, 5));
        Rig rig = new Rig(scene);
        Spectra spectra = rig.spectra(scene.draw(1).samples());
        Layout layout = new FftFrontEnds().layout(Settings.EMPTY, scene.format());
        AutoFactory factory = new AutoFactory();
        rig.estimator.estimate(spectra);

        assertThat(Allocation.bytesOf(() -> rig.estimator.estimate(spectra))).isLessThan(2048);
        assertThat(Allocation.bytesOf(() -> factory.create("auto", Settings.EMPTY, layout)))
                .isLessThan(factory.memoryBytes("auto", Settings.EMPTY, layout));
    }

    /** Adds the second frame of eight sensors at half its amplitude, three samples late. */
    private static float[] withDelayed(float[] first, float[] second) {
        float[] sum = first.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[(i + 3 * 16) % sum.length] += second[i] / 2;
        }
        return sum;
    }

    private static void assertAngles(Estimate estimate, double toleranceDeg, double... expectedDeg) {
        assertThat(Rig.angles(estimate)).containsExactly(expectedDeg, within(toleranceDeg));
    }
}
