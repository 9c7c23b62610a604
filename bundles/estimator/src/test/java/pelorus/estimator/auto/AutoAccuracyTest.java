package pelorus.estimator.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pelorus.estimator.auto.Trials.Trial;
import pelorus.simulator.ArrayErrors;
import pelorus.simulator.PaperScene;
import pelorus.simulator.PaperScene.Signal;

/** The table of docs/figures.md, with few runs. itests/scripts/auto-table makes it in full, and prints it. */
@Tag("slow")
class AutoAccuracyTest {
    private static final boolean FULL = Boolean.getBoolean("pelorus.full");
    private static final String ONLY_IN_FULL = "itests/scripts/auto-table runs this row";

    @ParameterizedTest
    @CsvSource({
        "100, 0, 34, 0, -5",
        "100, 0.999, 34, 0, -5",
        "100, 1, 34, 0, -5",
        "15, 0, 34, 0, -5",
        "15, 0.999, 34, 0, -5",
        "100, 0, 4, 0, -5",
        "100, 0.999, 4, 0, -5",
        "100, 0, 34, 0.5, -5",
        "100, 0.999, 34, 0.5, -5",
        "100, 0, 34, 0.9, 10",
        "100, 0.999, 34, 0.9, 10"
    })
    void countsEverySceneOfThePaper(int sensors, double overlap, double stepDeg, double decay, double lowestSnrDb) {
        PaperScene scene = new PaperScene()
                .sensors(sensors)
                .overlap(overlap)
                .separationDeg(stepDeg)
                .decay(decay);
        for (double snrDb : FULL ? new double[] {-5, 0, 10, 20, 40} : new double[] {lowestSnrDb, 40}) {
            if (snrDb >= lowestSnrDb) {
                double right = Trials.of(runs(3, 100), scene.snrDb(snrDb)).rightPercent();

                print(
                        "paper: %d sensors, overlap %s, %s° apart, decay %s, %s dB: %.1f%% right",
                        sensors, overlap, stepDeg, decay, snrDb, right);
                assertThat(right).as("at %s dB", snrDb).isGreaterThanOrEqualTo(95);
            }
        }
    }

    /** The whole band alone gives about two thirds. */
    @ParameterizedTest
    @CsvSource({"0", "0.999"})
    void findsSourcesAtMinusTenDecibelsByTheirSpectra(double overlap) {
        double right = Trials.of(
                        runs(15, 300), new PaperScene().overlap(overlap).snrDb(-10))
                .rightPercent();

        print("faint: overlap %s, -10 dB: %.1f%% right", overlap, right);
        assertThat(right).isGreaterThanOrEqualTo(85);
    }

    @ParameterizedTest
    @CsvSource({
        "4, 256, 0, 2000",
        "4, 256, 1, 2000",
        "4, 256, 4, 2000",
        "8, 1024, 0, 0",
        "8, 1024, 4, 0",
        "15, 128, 0, 1000",
        "15, 128, 4, 1000",
        "32, 1024, 1, 0",
        "100, 512, 0, 0",
        "100, 512, 4, 0"
    })
    void seldomSeesASourceInNoise(int sensors, int bins, double gainSpreadDb, int quickRuns) {
        assumeTrue(FULL || quickRuns > 0, ONLY_IN_FULL);
        PaperScene scene = new PaperScene()
                .sensors(sensors)
                .bins(bins)
                .sources(0)
                .errors(ArrayErrors.NONE.withAmplifierSpread(gainSpreadDb));
        double alarms = 100 - Trials.of(runs(quickRuns, 10_000), scene).rightPercent();

        print("noise: %d sensors, %d bins, gains ±%s dB: a source in %.2f%%", sensors, bins, gainSpreadDb, alarms);
        assertThat(alarms).isLessThan(0.301);
    }

    @ParameterizedTest
    @CsvSource({"5, 1, 0", "5, 2, 0", "5, 3, 0", "5, 2, 1", "8, 2, 0", "8, 3, 1", "16, 2, 0", "100, 5, 0"})
    void countsAndCoversOnAnImperfectArray(int sensors, int sources, double overlap) {
        for (double snrDb : FULL ? new double[] {10, 30, 50} : new double[] {10, 50}) {
            PaperScene scene = new PaperScene()
                    .sensors(sensors)
                    .bins(1024)
                    .overlap(overlap)
                    .snrDb(snrDb)
                    .errors(ArrayErrors.of(1, 5));
            Trials trials = Trials.of(
                    runs(sensors > 16 ? 6 : 400, 400), random -> scene.anglesDeg(Trials.spreadAngles(sources, random)));

            print(
                    "1 dB, 5°: %d sensors, %d sources, overlap %s, %s dB: %.1f%% right, %.1f%% covered",
                    sensors, sources, overlap, snrDb, trials.rightPercent(), trials.coveredPercent());
            assertThat(trials.rightPercent()).as("at %s dB", snrDb).isGreaterThanOrEqualTo(95);
            assertThat(trials.coveredPercent()).as("at %s dB", snrDb).isGreaterThanOrEqualTo(80);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 0, 0", "5, 0, 30", "16, 0, 0", "16, 1, 0", "16, 0, 40", "100, 0, 0", "100, 0, 20"})
    void reachesTheCramerRaoBoundAndSaysSo(int sensors, double overlap, double snrDb) {
        assumeTrue(FULL || sensors < 100, ONLY_IN_FULL);
        double[] angles = {47.3, 88.1, 121.7};
        PaperScene scene = new PaperScene()
                .sensors(sensors)
                .bins(1024)
                .anglesDeg(angles)
                .overlap(overlap)
                .snrDb(snrDb)
                .signal(overlap == 0 ? Signal.NOISE : Signal.PULSE);
        Trials trials = Trials.of(runs(100, 1000), scene);
        double ratio = trials.errorOver(CramerRao.boundsDeg(sensors, 1024, snrDb, overlap, angles));

        print(
                "bound: %d sensors, overlap %s, %s dB: %.2f times, %.1f%% covered",
                sensors, overlap, snrDb, ratio, trials.coveredPercent());
        assertThat(ratio).isBetween(0.8, 1.2);
        assertThat(trials.coveredPercent()).isBetween(90.0, 99.0);
    }

    @ParameterizedTest
    @CsvSource({"8, 1024, 3, -15, 10, 90", "16, 1024, 5, -15, 5, 90", "100, 4096, 5, -15, 0, 85"})
    void isRightWhenItIsSure(int sensors, int bins, int most, double lowDb, double highDb, double leastPercent) {
        assumeTrue(FULL || sensors < 100, ONLY_IN_FULL);
        PaperScene scene = new PaperScene().sensors(sensors).bins(bins);
        Trials trials = Trials.of(runs(250, 1000), random -> {
            int count = random.nextInt(most + 1);
            PaperScene drawn = count == 0 ? scene.sources(0) : scene.anglesDeg(Trials.spreadAngles(count, random));
            return drawn.snrDb(random.nextDouble(lowDb, highDb));
        });
        double sure = trials.percent(Trial::sure);
        double right = trials.where(Trial::sure).rightPercent();

        print(
                "posterior: %d sensors, 0 to %d sources, %s to %s dB: %.1f%% right; %.1f%% sure, of them %.1f%% right",
                sensors, most, lowDb, highDb, trials.rightPercent(), sure, right);
        assertThat(trials.rightPercent()).as("the range crosses the threshold").isLessThan(90);
        assertThat(sure).isGreaterThanOrEqualTo(40);
        assertThat(right).isGreaterThanOrEqualTo(leastPercent);
    }

    private static int runs(int quick, int full) {
        return FULL ? full : quick;
    }

    private static void print(String format, Object... values) {
        if (FULL) {
            System.out.println(String.format(Locale.ROOT, format, values));
        }
    }
}
